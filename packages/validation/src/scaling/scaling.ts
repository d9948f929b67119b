/**
 * One series in the units of another. Every finite value is mapped, also where the reference is missing; the result
 * is all NaN if the fitted source is constant or either side has no value. No method reverses the order of values.
 *
 * @module
 */
export { type AddScaledOptions, addScaled, scale } from "./scale-frame.js";
export {
  cdfBetaMatch,
  cdfMatch,
  getScalingFunction,
  getScalingMethodLut,
  linCdfMatch,
  linreg,
  linregParams,
  linregStoredParams,
  meanStd,
  minMax,
} from "./scale-values.js";
