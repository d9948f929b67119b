import { kernels } from "../generated/kernels.js";
import { type Windows, widestWindow } from "./windows.js";

/** For each window its result, which means nothing if it has no values, and the count of its values. */
export interface WindowSummaries {
  readonly results: Float64Array;
  readonly counts: Int32Array;
}

/** Room for an accumulator of the window kernel that saves up to `numbers` numbers. */
export const accumulatorSpace = (numbers: number): { bytes: number } => ({ bytes: 8 * (4 + numbers) });

/** In the order of `Summary` in assembly/window-summaries.ts. */
const SUMMARIES = ["sum", "mean", "min", "max", "std"] as const;

/**
 * Summarises the values in each window, NaN skipped, in time that does not grow with the windows' width. No value
 * outside a window affects it. `std` has the divisor n − 1, and a `mean` of fewer values than `least` is NaN.
 */
export function slide(
  summary: (typeof SUMMARIES)[number],
  values: Float64Array,
  windows: Windows,
  least = 1,
): WindowSummaries {
  const { starts, ends } = windows;
  const results = new Float64Array(starts.length);
  const counts = new Int32Array(starts.length);
  const widest = widestWindow(windows);
  const scratch = [{ bytes: 4 * widest }, accumulatorSpace(2 * widest)];
  const arrays = [{ from: starts, to: counts }, ends, { to: results }];
  kernels.call("slide", SUMMARIES.indexOf(summary), least, values, starts.length, ...arrays, ...scratch);
  return { results, counts };
}

/** The mean of each window, NaN skipped; NaN for a window with no values, or fewer than `least`. */
export function windowMeans(values: Float64Array, windows: Windows, least = 1): Float64Array {
  return slide("mean", values, windows, least).results;
}
