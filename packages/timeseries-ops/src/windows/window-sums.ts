import type { Windows } from "./windows.js";

/**
 * The sum and the count of the values in each window, NaN skipped, in time that does not grow with the windows' width.
 *
 * Nothing is ever subtracted, so a value of 1e17 or Infinity leaves no trace once it is out of the window. Each window
 * is cut at a pivot: the part before it is read from sums made backwards from the pivot, the part after it is a
 * running sum. When a window's start reaches the pivot, the pivot moves to that window's end.
 */
export function windowSums(
  values: Float64Array,
  { starts, ends }: Windows,
): { sums: Float64Array; counts: Int32Array } {
  const sums = new Float64Array(starts.length);
  const counts = new Int32Array(starts.length);
  const sumToPivot = new Float64Array(values.length + 1);
  const countToPivot = new Int32Array(values.length + 1);
  let pivot = 0;
  let next = 0;
  let sum = 0;
  let count = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    const end = ends[i];
    if (start >= end) continue;
    if (start >= pivot) {
      sum = count = 0;
      for (let row = end - 1; row >= start; row--) {
        if (!Number.isNaN(values[row])) {
          sum += values[row];
          count++;
        }
        sumToPivot[row] = sum;
        countToPivot[row] = count;
      }
      pivot = next = end;
      sum = count = 0;
    }
    for (; next < end; next++) {
      if (Number.isNaN(values[next])) continue;
      sum += values[next];
      count++;
    }
    sums[i] = sumToPivot[start] + sum;
    counts[i] = countToPivot[start] + count;
  }
  return { sums, counts };
}

/** The mean of each window, NaN skipped; NaN for a window with no values, or fewer than `least`. */
export function windowMeans(values: Float64Array, windows: Windows, least = 1): Float64Array {
  const { sums, counts } = windowSums(values, windows);
  for (let i = 0; i < sums.length; i++) sums[i] = counts[i] >= least ? sums[i] / counts[i] : NaN;
  return sums;
}
