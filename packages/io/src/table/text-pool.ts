const SLOTS = 1024;

/** Turns ranges of UTF-8 into strings. Flags and station names repeat, so a range seen before gives the same string. */
export class TextPool {
  private readonly starts = new Int32Array(SLOTS);
  private readonly lengths = new Int32Array(SLOTS);
  private readonly texts = new Array<string>(SLOTS).fill("");

  constructor(private readonly bytes: Buffer) {}

  text(start: number, end: number): string {
    const { bytes } = this;
    const length = end - start;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    const slot = hash & (SLOTS - 1);
    if (this.lengths[slot] === length) {
      const known = this.starts[slot];
      let same = 0;
      while (same < length && bytes[known + same] === bytes[start + same]) same++;
      if (same === length) return this.texts[slot];
    }
    this.starts[slot] = start;
    this.lengths[slot] = length;
    return (this.texts[slot] = bytes.toString("utf8", start, end));
  }
}
