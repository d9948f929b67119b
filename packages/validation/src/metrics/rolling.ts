import {
  type Duration,
  type Numbers,
  TesmoError,
  checkArgument,
  checkSameLength,
  numbersOf,
  take,
  toInstants,
  toMilliseconds,
} from "@tesmo/core-series";
import { timeWindows, windowMeans } from "@tesmo/timeseries-ops";
import { correlationP } from "../statistics/correlation.js";
import { completeRows } from "../statistics/complete-rows.js";
import { warnOfOtherTimes } from "../statistics/paired-times.js";
import { windowCorrelations } from "../statistics/window-correlations.js";

const WHERE = "rollingPrRmsd";

function ascendingTimes(timestamps: ArrayLike<number | Date>): Float64Array {
  const time = toInstants(timestamps, `${WHERE}: timestamps`);
  for (let row = 1; row < time.length; row++) {
    if (time[row] < time[row - 1]) {
      throw new TesmoError("INVALID_DATA", `${WHERE}: timestamps decrease at row ${row}; sort the rows by time first`);
    }
  }
  return time;
}

/**
 * Pearson's r, its p-value and the RMSD of the complete rows in a window at each row. A value has no effect outside
 * its own windows, and a constant window has `r` NaN.
 *
 * @param timestamps Epoch milliseconds or dates, which must not decrease.
 * @param windowSize w, in days or as text such as `"12h"`.
 * @param center True takes the times in [t − w, t + w], so w is the half width. False takes (t − w, t], without the
 * later rows of the same time.
 * @param minPeriods With fewer complete rows in the window, all three are NaN.
 * @example rollingPrRmsd([0, 1000, 2000], [1, 2, 3], [1, 2, 5], "1s", true, 2).rmsd // [0, 1.155, 1.414]
 */
export function rollingPrRmsd(
  timestamps: ArrayLike<number | Date>,
  x: Numbers,
  y: Numbers,
  windowSize: Duration,
  center: boolean,
  minPeriods: number,
): { r: Float64Array; p: Float64Array; rmsd: Float64Array } {
  const time = ascendingTimes(timestamps);
  const columns = [numbersOf(x, `${WHERE}: x`), numbersOf(y, `${WHERE}: y`)];
  checkSameLength(WHERE, time, ...columns);
  warnOfOtherTimes(WHERE, [x, y]);
  const width = toMilliseconds(windowSize, `${WHERE}: windowSize`);
  checkArgument(WHERE, "center", center, "true or false");
  checkArgument(WHERE, "minPeriods", minPeriods, "an integer from 0");

  const rows = completeRows(columns);
  const [times, a, b] = [time, ...columns].map((column) => (rows ? take(column, rows) : column));
  const windows = center ? timeWindows(times, time, width, width) : timeWindows(times, time, width, 0, "open");
  const { starts, ends } = windows;
  if (!center) {
    for (let row = 0, seen = 0; row < time.length; row++) {
      if (!rows || rows[seen] === row) seen++;
      ends[row] = seen;
    }
  }

  const squares = new Float64Array(times.length);
  for (let i = 0; i < squares.length; i++) squares[i] = (a[i] - b[i]) * (a[i] - b[i]);
  const rmsd = windowMeans(squares, windows, minPeriods);
  const r = windowCorrelations(a, b, windows);
  const p = new Float64Array(time.length);
  for (let row = 0; row < time.length; row++) {
    const n = ends[row] - starts[row];
    if (n < minPeriods) r[row] = NaN;
    p[row] = correlationP(r[row], n);
    rmsd[row] = Math.sqrt(rmsd[row]);
  }
  return { r, p, rmsd };
}
