const BUCKETS = 1024;

/** Turns ranges of UTF-8 into strings. Flags and station names repeat, so a range seen before gives the same string. */
export class TextPool {
  private readonly starts = new Int32Array(BUCKETS);
  private readonly lengths = new Int32Array(BUCKETS);
  private readonly texts = new Array<string>(BUCKETS).fill("");

  constructor(private readonly bytes: Buffer) {}

  text(start: number, end: number): string {
    const { bytes } = this;
    const length = end - start;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    const bucket = hash & (BUCKETS - 1);
    if (this.lengths[bucket] === length) {
      const known = this.starts[bucket];
      let same = 0;
      while (same < length && bytes[known + same] === bytes[start + same]) same++;
      if (same === length) return this.texts[bucket];
    }
    this.starts[bucket] = start;
    this.lengths[bucket] = length;
    return (this.texts[bucket] = bytes.toString("utf8", start, end));
  }
}
