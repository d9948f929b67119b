import { type WindowSummaries, slide } from "./slide.js";
import type { Windows } from "./windows.js";

export function windowMinima(values: Float64Array, windows: Windows): WindowSummaries {
  return slide("windowExtremes", values, windows, -1);
}

export function windowMaxima(values: Float64Array, windows: Windows): WindowSummaries {
  return slide("windowExtremes", values, windows, 1);
}

/** Standard deviations with the divisor n − 1; NaN for one value. */
export function windowDeviations(values: Float64Array, windows: Windows): WindowSummaries {
  return slide("windowDeviations", values, windows);
}
