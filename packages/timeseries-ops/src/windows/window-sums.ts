import { slide } from "./slide.js";
import type { Windows } from "./windows.js";

/** The sum and the count of the values in each window, NaN skipped. No value outside a window affects its sum. */
export function windowSums(values: Float64Array, windows: Windows): { sums: Float64Array; counts: Int32Array } {
  const { results, counts } = slide("sum", values, windows);
  return { sums: results, counts };
}

/** The mean of each window, NaN skipped; NaN for a window with no values, or fewer than `least`. */
export function windowMeans(values: Float64Array, windows: Windows, least = 1): Float64Array {
  return slide("mean", values, windows, least).results;
}
