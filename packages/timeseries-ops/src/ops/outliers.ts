import { createRequire } from "node:module";
import type * as Statistics from "simple-statistics";
import {
  type Numbers,
  checkArgument,
  checkOptions,
  combine,
  mean,
  numbersOf,
  quantileOfSorted,
  variance,
} from "@tesmo/core-series";

/** The side of the cutoff on which a value is flagged. Comparisons are strict. */
export type Direction = "greater" | "less";

/** The options of {@link zScoresTest} and {@link modifiedZScoresTest}. */
export interface ScoreTestOptions {
  /** Default 3. Scores are signed, so low outliers need a negative cutoff and `"less"`. */
  cutoff?: number;
  /** Default `"greater"`. */
  direction?: Direction;
}

/** The options of {@link iqrTest}. */
export interface IqrTestOptions {
  /** The fence: Q3 + 1.5·IQR for `"upper"`, the default, and Q1 − 1.5·IQR for `"lower"`. */
  limit?: "upper" | "lower";
  /** Default `"greater"`, with either fence. */
  direction?: Direction;
}

const DIRECTIONS = ["greater", "less"];
/** The MAD of a standard normal variable, as Iglewicz and Hoaglin (1993) round it. */
const NORMAL_MAD = 0.6745;

/** simple-statistics, which loads on first use so that importing tesmo takes no longer. */
const statistics = () => createRequire(import.meta.url)("simple-statistics") as typeof Statistics;

/** A linearly interpolated quantile. The library's refuses an empty array, and is NaN beside an infinite value. */
function quantile(values: Float64Array, probability: number): number {
  if (values.length === 0 || !values.every(Number.isFinite)) return quantileOfSorted(values.toSorted(), probability);
  return statistics().quantile(values as unknown as number[], probability);
}

function flags(values: Float64Array, cutoff: number, direction: Direction = "greater"): Float64Array {
  return combine(values, cutoff, direction === "greater" ? (a, b) => (a > b ? 1 : 0) : (a, b) => (a < b ? 1 : 0));
}

function scoreTest(
  where: string,
  x: Numbers,
  options: ScoreTestOptions,
  scoresOf: (values: Float64Array) => Float64Array,
): Float64Array {
  const { cutoff = 3, direction } = checkOptions(where, options, { cutoff: "a number", direction: DIRECTIONS });
  const values = numbersOf(x, `${where}: x`);
  return values.includes(NaN) ? new Float64Array(values.length) : flags(scoresOf(values), cutoff, direction);
}

/** 1 where x lies beyond `cutoff`, else 0, also for NaN. */
export function thresholdTest(x: Numbers, cutoff: number, direction: Direction = "greater"): Float64Array {
  checkArgument("thresholdTest", "cutoff", cutoff, "a number or NaN");
  checkArgument("thresholdTest", "direction", direction, DIRECTIONS);
  return flags(numbersOf(x, "thresholdTest: x"), cutoff, direction);
}

/** Flags by the score (x − mean)/σ, where σ divides by n; scores are 0 if σ is. One NaN makes all flags 0. */
export function zScoresTest(x: Numbers, options: ScoreTestOptions = {}): Float64Array {
  return scoreTest("zScoresTest", x, options, (values) => {
    const { zScore } = statistics();
    // The library's mean of a constant may miss it in the last digit, which would give each value a score of ±1.
    const deviation = Math.sqrt(variance(values, 0));
    return combine(values, mean(values), (value, centre) => (deviation === 0 ? 0 : zScore(value, centre, deviation)));
  });
}

/**
 * Flags by the score 0.6745·(x − median)/MAD, where MAD is the median of |x − median|; scores are 0 if MAD is. One NaN
 * makes all flags 0.
 */
export function modifiedZScoresTest(x: Numbers, options: ScoreTestOptions = {}): Float64Array {
  return scoreTest("modifiedZScoresTest", x, options, (values) => {
    const centre = quantile(values, 0.5);
    const distances = combine(values, centre, (value) => Math.abs(value - centre));
    const mad = quantile(distances, 0.5);
    return combine(values, centre, (value) => (mad === 0 ? 0 : (NORMAL_MAD * (value - centre)) / mad));
  });
}

/** Flags by one of Tukey's fences, with linearly interpolated quartiles. One NaN makes all flags 0. */
export function iqrTest(x: Numbers, options: IqrTestOptions = {}): Float64Array {
  const { limit, direction } = checkOptions("iqrTest", options, { limit: ["upper", "lower"], direction: DIRECTIONS });
  const values = numbersOf(x, "iqrTest: x");
  if (values.includes(NaN)) return new Float64Array(values.length);
  const [lower, upper] = [quantile(values, 0.25), quantile(values, 0.75)];
  const reach = 1.5 * (upper - lower);
  return flags(values, limit === "lower" ? lower - reach : upper + reach, direction);
}
