import { type Numbers, type Rules, checkArgument, checkOptions, numbersOf } from "@tesmo/core-series";
import { samplesOf } from "../statistics/sample.js";
import { FITS, SCALING_METHODS, SCALING_RULES, type ScalingMethod, type ScalingOptions, checkScaling } from "./fits.js";
import { fitData, risingRegression } from "./fitting.js";
import { applyMapping } from "./mapping.js";

/**
 * A scaling method: `src` in the units of `ref`.
 *
 * @inline
 */
export type ScalingFunction = (src: Numbers, ref: Numbers, options?: ScalingOptions) => Float64Array;

/** Fits a method and applies it to all of `source`. The options must have been checked. */
export function scaleValues(
  method: ScalingMethod,
  source: Float64Array,
  reference: Float64Array,
  options: ScalingOptions,
  mayPair = true,
): Float64Array {
  const data = fitData(source, reference, options.combineInvalid ?? true, mayPair);
  return applyMapping(FITS[method](data, options), source, data.source);
}

function run(
  where: string,
  method: ScalingMethod,
  src: Numbers,
  ref: Numbers,
  options: ScalingOptions,
  takes?: (keyof ScalingOptions)[],
) {
  const rules = takes && Object.fromEntries(takes.map((name) => [name, SCALING_RULES[name]]));
  if (rules) checkOptions(where, options, rules as Rules<ScalingOptions>);
  checkScaling(where, method, options);
  return scaleValues(method, numbersOf(src, `${where}: src`), numbersOf(ref, `${where}: ref`), options);
}

/** `src` on the line that takes its minimum and maximum to those of `ref`. `combineInvalid` defaults to true. */
export function minMax(src: Numbers, ref: Numbers, options: Pick<ScalingOptions, "combineInvalid"> = {}): Float64Array {
  return run("minMax", "min_max", src, ref, options, ["combineInvalid"]);
}

/** `src` with the mean and standard deviation of `ref`. `combineInvalid` defaults to true. */
export function meanStd(
  src: Numbers,
  ref: Numbers,
  options: Pick<ScalingOptions, "combineInvalid"> = {},
): Float64Array {
  return run("meanStd", "mean_std", src, ref, options, ["combineInvalid"]);
}

/** `src` on the line of {@link linregParams}. Different lengths throw. */
export function linreg(src: Numbers, ref: Numbers): Float64Array {
  return run("linreg", "linreg", src, ref, {});
}

/**
 * The regression of `ref` on `src`, on their complete rows: slope |cov / σ²src|, through both means. The slope is never
 * negative, so that scaling cannot turn a negative correlation into a good one. NaN for a constant `src`.
 */
export function linregParams(src: Numbers, ref: Numbers): { slope: number; intercept: number } {
  const [x, y] = samplesOf("linregParams", src, ref);
  return risingRegression(x, y);
}

/** `slope · src + intercept`; NaN where `src` is not finite. */
export function linregStoredParams(src: Numbers, slope: number, intercept: number): Float64Array {
  checkArgument("linregStoredParams", "slope", slope, "a number or NaN");
  checkArgument("linregStoredParams", "intercept", intercept, "a number or NaN");
  return numbersOf(src, "linregStoredParams").map((value) =>
    Number.isFinite(value) ? slope * value + intercept : NaN,
  );
}

/**
 * `src` with the distribution of `ref`: a `CDFMatching` fitted and applied. The defaults here are `minobs: 20`,
 * `linearEdgeScaling: true` and `combineInvalid: true`, with which fewer than 40 rows mean one bin, and so `linreg`.
 */
export function cdfMatch(src: Numbers, ref: Numbers, options: ScalingOptions = {}): Float64Array {
  return run("cdfMatch", "cdf_match", src, ref, options);
}

/** An older name of {@link cdfMatch}. */
export const cdfBetaMatch = cdfMatch;

/**
 * The older CDF match: linear between and beyond knots at `percentiles` (by default 0, 5, 10, 30, 50, 70, 90, 95 and
 * 100), each at the position level · (n − 1) / 100. Of knots with one source value only the first is kept.
 */
export function linCdfMatch(
  src: Numbers,
  ref: Numbers,
  options: Pick<ScalingOptions, "percentiles" | "combineInvalid" | "minVal" | "maxVal"> = {},
): Float64Array {
  return run("linCdfMatch", "lin_cdf_match", src, ref, options, ["percentiles", "combineInvalid", "minVal", "maxVal"]);
}

/** The scaling functions by pytesmo's names. */
export function getScalingMethodLut(): Record<ScalingMethod, ScalingFunction> {
  return {
    linreg,
    mean_std: meanStd,
    min_max: minMax,
    cdf_match: cdfMatch,
    cdf_beta_match: cdfMatch,
    lin_cdf_match: linCdfMatch,
  };
}

/** The scaling function of a name. An unknown one throws. */
export function getScalingFunction(method: ScalingMethod): ScalingFunction {
  checkArgument("getScalingFunction", "method", method, SCALING_METHODS);
  return getScalingMethodLut()[method];
}
