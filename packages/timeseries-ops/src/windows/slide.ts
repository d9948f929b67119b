import { kernels } from "../generated/kernels.js";
import { type Windows, widestWindow } from "./windows.js";

/** For each window its result, which means nothing if it has no values, and the count of its values. */
export interface WindowSummaries {
  readonly results: Float64Array;
  readonly counts: Int32Array;
}

/** Room for an accumulator of the window kernel that saves up to `numbers` numbers. */
export const accumulatorSpace = (numbers: number): { bytes: number } => ({ bytes: 8 * (4 + numbers) });

/** Summarises the values in each window, NaN skipped, in time that does not grow with the windows' width. */
export function slide(
  summary: "windowSums" | "windowMeans" | "windowExtremes" | "windowDeviations",
  values: Float64Array,
  windows: Windows,
  ...settings: number[]
): WindowSummaries {
  const { starts, ends } = windows;
  const results = new Float64Array(starts.length);
  const counts = new Int32Array(starts.length);
  const widest = widestWindow(windows);
  const scratch = [{ bytes: 4 * widest }, accumulatorSpace(2 * widest)];
  kernels.call(
    summary,
    values,
    { from: starts, to: counts },
    ends,
    starts.length,
    { to: results },
    ...scratch,
    ...settings,
  );
  return { results, counts };
}
