export { addScaled, scale } from "./scale-frame.js";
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
