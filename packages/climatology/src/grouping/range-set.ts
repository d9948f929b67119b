import { upperBound } from "@tesmo/core-series";

/** Two numbers and all between them. */
export type Range = [first: number, last: number];

/** A union of closed ranges. A look-up next to the one before it costs two comparisons, and any other a search. */
export class RangeSet {
  private readonly firsts: number[] = [];
  private readonly lasts: number[] = [];
  /** The stretch of the last look-up, from `from` up to `to`. Within it, the set holds the values up to `last`. */
  private from = Infinity;
  private to = -Infinity;
  private last = NaN;

  constructor(ranges: Range[]) {
    for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
      this.firsts.push(first);
      // The furthest end so far, which spares merging the ranges that overlap.
      this.lasts.push(Math.max(last, this.lasts.at(-1) ?? last));
    }
  }

  get isEmpty(): boolean {
    return this.firsts.length === 0;
  }

  has(value: number): boolean {
    if (!(value >= this.from && value < this.to)) {
      const next = upperBound(this.firsts, value);
      this.from = next > 0 ? this.firsts[next - 1] : -Infinity;
      this.last = next > 0 ? this.lasts[next - 1] : -Infinity;
      this.to = next < this.firsts.length ? this.firsts[next] : Infinity;
    }
    return value <= this.last;
  }
}
