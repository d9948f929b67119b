import { Floats, Ints } from "../../core-series/assembly/arrays";

/** Ascending times. */
@unmanaged
export class Times extends Floats {
  /** The first row, from `row` on, whose time is after `limit`, or with `orAt` at it. */
  @inline
  firstAfter(length: i32, row: i32, limit: f64, orAt: bool): i32 {
    // Four rows are counted at once, since the end of a loop over single rows is always mispredicted.
    const limits = f64x2.splat(limit);
    while (row + 4 <= length) {
      const low = v128.load(this.address(row));
      const high = v128.load(this.address(row), 16);
      const passed = orAt
        ? v128.shuffle<i32>(f64x2.lt(low, limits), f64x2.lt(high, limits), 0, 2, 4, 6)
        : v128.shuffle<i32>(f64x2.le(low, limits), f64x2.le(high, limits), 0, 2, 4, 6);
      const count = popcnt(i32x4.bitmask(passed));
      if (count < 4) return row + count;
      row += 4;
    }
    while (row < length && (orAt ? this[row] < limit : this[row] <= limit)) row++;
    return row;
  }
}

/** For each of the ascending `centres`, the rows from `before` it to `after` it. */
export function timeWindows(
  time: Times,
  length: i32,
  centres: Floats,
  count: i32,
  before: f64,
  after: f64,
  includesLeftEdge: bool,
  starts: Ints,
  ends: Ints,
): void {
  // Each search starts from the result of the one before it, which keeps the processor waiting. So the first and the
  // second half of the centres are searched side by side. With an odd count, both take the middle one.
  let start = 0;
  let end = 0;
  let laterStart = 0;
  let laterEnd = 0;
  for (let i = 0, later = count >> 1; later < count; i++, later++) {
    starts[i] = start = time.firstAfter(length, start, centres[i] - before, includesLeftEdge);
    ends[i] = end = time.firstAfter(length, end, centres[i] + after, false);
    starts[later] = laterStart = time.firstAfter(length, laterStart, centres[later] - before, includesLeftEdge);
    ends[later] = laterEnd = time.firstAfter(length, laterEnd, centres[later] + after, false);
  }
}
