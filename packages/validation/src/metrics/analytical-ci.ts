import { type Numbers, TesmoError, checkOptions } from "@tesmo/core-series";
import type { Bounds } from "../statistics/analytical-intervals.js";
import {
  type Autocorrelation,
  checkAutocorrelation,
  effectiveSize,
  lag1,
  persistence,
} from "../statistics/autocorrelation.js";
import { Pair } from "../statistics/pair.js";
import { samplesOf } from "../statistics/sample.js";
import { type Metric, PAIR_METRICS, resolveMetric } from "./by-name.js";

/** How wide an interval is to be. */
export interface IntervalOptions {
  /** One minus the confidence level; half of it is in each tail. Default 0.05. */
  alpha?: number;
  /**
   * Corrects for persistence from row to row. `true` takes the geometric mean of the series' lag-1 autocorrelations; a
   * number from 0 to below 1 is used as it is. Default false: the rows count as independent.
   */
  autocorrelation?: Autocorrelation;
}

/**
 * Whether {@link withAnalyticalCi} takes this metric: `bias`, `ubrmsd` and the three correlations.
 *
 * @example hasAnalyticalCi("rmsd") // false
 */
export function hasAnalyticalCi(metric: Metric): boolean {
  return resolveMetric(metric, "hasAnalyticalCi").interval !== undefined;
}

/**
 * A metric with its confidence interval by formula: Student's t for `bias`, χ² for `ubrmsd`, Fisher's z for the
 * correlations. The formulas take `nEff` rows: n, or n(1 − ρ)/(1 + ρ) with `autocorrelation`, which errs on the wide
 * side. With too few rows for a formula the bounds are NaN.
 *
 * @example withAnalyticalCi("bias", [2, 4, 6], [1, 2, 3]) // { value: 2, lower: -0.484, upper: 4.484, nEff: 3 }
 */
export function withAnalyticalCi(
  metric: Metric,
  x: Numbers,
  y: Numbers,
  options: IntervalOptions = {},
): Bounds & { value: number; nEff: number } {
  const where = "withAnalyticalCi";
  checkOptions(where, options, { alpha: "a number between 0 and 1", autocorrelation: "anything" });
  checkAutocorrelation(where, options.autocorrelation);
  const { compute, interval } = resolveMetric(metric, where);
  if (!interval) {
    const known = PAIR_METRICS.flatMap((entry) => (entry.interval ? entry.names[0] : [])).join(", ");
    throw new TesmoError("INVALID_ARGUMENT", `${where} has formulas only for ${known}; use withBootstrappedCi`);
  }
  const pair = Pair.of(where, x, y);
  const nEff = effectiveSize(pair.x.size, persistence([pair.x, pair.y], options.autocorrelation));
  const bounds = interval(pair, nEff, options.alpha ?? 0.05);
  return { value: compute(pair.x.values, pair.y.values), ...bounds, nEff };
}

/**
 * The correlation of each value with the next: Σ(vᵢ − mean)(vᵢ₊₁ − mean) / Σ(vᵢ − mean)², over the finite values with
 * the gaps closed up. NaN if they are constant or fewer than two.
 *
 * @example lag1Autocorrelation([1, 2, 3, 4]) // 0.25
 */
export function lag1Autocorrelation(values: Numbers): number {
  return lag1(samplesOf("lag1Autocorrelation", values)[0]);
}
