// Each scaling method as a function from the data to its mapping.
import { type Rules, TesmoError, checkOptions, extent, show, suggest, valueAtPosition } from "@tesmo/core-series";
import type { Sample } from "../statistics/sample.js";
import { CDF_RULES, type CdfOptions, checkLevels, fitKnots } from "./cdf-knots.js";
import { type FitData, risingRegression } from "./fitting.js";
import { type Mapping, clamped, line, piecewiseLinear } from "./mapping.js";

/** The options of all scaling methods. Each method reads its own. */
export interface ScalingOptions extends CdfOptions {
  /** The least result; lower ones are raised to it. */
  minVal?: number;
  /** The greatest result. */
  maxVal?: number;
}

export const SCALING_RULES: Rules<ScalingOptions> = { ...CDF_RULES, minVal: "a number", maxVal: "a number" };

/** The levels at which pytesmo's older CDF matching sets its knots. */
export const COARSE_PERCENTILES = [0, 5, 10, 30, 50, 70, 90, 95, 100];

/** The options with the defaults of `cdfMatch`, which are not those of `CDFMatching`. */
export function withCdfMatchDefaults<Options extends CdfOptions>(options: Options): Options {
  const { minobs = 20, linearEdgeScaling = true, combineInvalid = true } = options;
  return { ...options, minobs, linearEdgeScaling, combineInvalid };
}

const cdfMatch = (data: FitData, options: ScalingOptions): Mapping =>
  clamped(piecewiseLinear(fitKnots(data, withCdfMatchDefaults(options))), options.minVal, options.maxVal);

export const FITS = {
  linreg({ source, reference, paired }) {
    if (!paired) {
      throw new TesmoError(
        "LENGTH_MISMATCH",
        `linreg pairs by position, but got ${source.size} and ${reference.size} values`,
      );
    }
    const [x, y] = paired();
    return line(risingRegression(x, y).slope, x.mean, y.mean);
  },
  mean_std({ source, reference }) {
    const variance = ({ squares, size }: Sample): number => squares / size;
    return line(Math.sqrt(variance(reference) / variance(source)), source.mean, reference.mean);
  },
  min_max({ source, reference }) {
    const [fromMin, fromMax] = extent(source.values);
    const [toMin, toMax] = extent(reference.values);
    return line((toMax - toMin) / (fromMax - fromMin), fromMin, toMin);
  },
  cdf_match: cdfMatch,
  cdf_beta_match: cdfMatch,
  lin_cdf_match({ source, reference }, { percentiles = COARSE_PERCENTILES, minVal, maxVal }) {
    // Dividing last lands a whole position exactly on its value, so that repeated knots are equal.
    const knots = ({ sorted, size }: Sample) =>
      Array.from(percentiles, (level) => valueAtPosition(sorted.values, (level * (size - 1)) / 100));
    return clamped(piecewiseLinear({ xPerc: knots(source), yPerc: knots(reference) }), minVal, maxVal);
  },
} satisfies Record<string, (data: FitData, options: ScalingOptions) => Mapping>;

/**
 * pytesmo's name of a scaling method.
 *
 * @useDeclaredType
 */
export type ScalingMethod = keyof typeof FITS;

export const SCALING_METHODS = Object.keys(FITS) as ScalingMethod[];

/** Throws on an unknown method, or an option that no method has or that has a wrong value. */
export function checkScaling(where: string, method: ScalingMethod, options: ScalingOptions = {}): void {
  if (!SCALING_METHODS.includes(method)) {
    throw new TesmoError(
      "INVALID_OPTION",
      `${where}: unknown scaling method ${show(method)}. ${suggest(method, SCALING_METHODS)}`,
    );
  }
  checkLevels(where, checkOptions(where, options, SCALING_RULES));
}

/** One sample in the units of another of the same rows; nothing if there is no mapping. */
export function scaleSample(
  method: ScalingMethod,
  source: Sample,
  reference: Sample,
  options: ScalingOptions = {},
): Sample | undefined {
  return FITS[method]({ source, reference, paired: () => [source, reference] }, options)?.(source);
}
