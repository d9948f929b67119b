import { type Numbers, checkOptions, extent, mean, median } from "@tesmo/core-series";
import { biasInterval, ubrmsdInterval } from "../statistics/analytical-intervals.js";
import { ratio } from "../statistics/correlation.js";
import * as formulas from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import { error, pairMetric } from "./entry.js";

/**
 * The divisor of a mean square.
 *
 * @inline
 */
export interface DdofOptions {
  /** The divisor is n − ddof; NaN unless that is positive. Default 0. */
  ddof?: number;
}

export const ddofOf = (where: string, options: DdofOptions): number =>
  checkOptions(where, options, { ddof: "a number from 0" }).ddof ?? 0;

/**
 * The mean of x − y: positive when `x` is higher.
 *
 * @example bias([2, 4], [1, 1]) // 2
 */
export function bias(x: Numbers, y: Numbers): number {
  return Pair.of("bias", x, y).moments.bias;
}

/**
 * The average absolute difference: the mean of |x − y|.
 *
 * @example aad([1, 2, 3, 4], [1, 3, 2, 8]) // 1.5
 */
export function aad(x: Numbers, y: Numbers): number {
  return mean(Pair.of("aad", x, y).differences.map(Math.abs));
}

/**
 * The median of |x − y|, not centred.
 *
 * @example mad([1, 2, 3, 4], [1, 3, 2, 8]) // 1
 */
export function mad(x: Numbers, y: Numbers): number {
  return median(Pair.of("mad", x, y).differences.map(Math.abs));
}

/**
 * The root mean square difference: √(Σ(x − y)² / (n − ddof)).
 *
 * @example rmsd([1, 2, 3, 4], [1, 3, 2, 8]) // 2.121
 */
export function rmsd(x: Numbers, y: Numbers, options: DdofOptions = {}): number {
  return formulas.rmsd(Pair.of("rmsd", x, y).moments, ddofOf("rmsd", options));
}

/**
 * {@link rmsd} over the range of both series together; NaN if that is 0.
 *
 * @example nrmsd([1, 2, 3, 4], [1, 3, 2, 8]) // 0.303
 */
export function nrmsd(x: Numbers, y: Numbers, options: DdofOptions = {}): number {
  const pair = Pair.of("nrmsd", x, y);
  const ends = [...extent(pair.x.values), ...extent(pair.y.values)];
  return ratio(formulas.rmsd(pair.moments, ddofOf("nrmsd", options)), Math.max(...ends) - Math.min(...ends));
}

/**
 * The unbiased RMSD, which is the standard deviation of x − y, with divisor n − ddof (Entekhabi et al. 2010).
 *
 * @example ubrmsd([1, 2, 3, 4], [1, 3, 2, 8]) // 1.871
 */
export function ubrmsd(x: Numbers, y: Numbers, options: DdofOptions = {}): number {
  return formulas.ubrmsd(Pair.of("ubrmsd", x, y).moments, ddofOf("ubrmsd", options));
}

export const BIAS = pairMetric({
  names: ["bias"],
  column: "BIAS",
  label: "BIAS",
  meaning: "The mean of the first dataset minus the mean of the second: positive where the first is higher.",
  kind: "signed",
  unit: "data",
  noise: 1e-13,
  swapped: "negated",
  compute: bias,
  ofMoments: formulas.bias,
  interval: biasInterval,
});

export const AAD = pairMetric({
  names: ["aad"],
  column: "aad",
  ...error("Mean absolute difference", "The average size of the differences.", "data"),
  compute: aad,
});

export const MAD = pairMetric({
  names: ["mad"],
  column: "mad",
  ...error("Median absolute difference", "The middle size of the differences, which outliers do not disturb.", "data"),
  compute: mad,
});

export const RMSD = pairMetric({
  names: ["rmsd"],
  column: "RMSD",
  ...error("RMSD", "Root-mean-square difference, bias included.", "data"),
  compute: rmsd,
  ofMoments: formulas.rmsd,
});

export const NRMSD = pairMetric({
  names: ["nrmsd"],
  column: "nrmsd",
  ...error("Normalised RMSD", "Root-mean-square difference over the range of both datasets."),
  compute: nrmsd,
});

export const UBRMSD = pairMetric({
  names: ["ubrmsd"],
  column: "urmsd",
  ...error("Unbiased RMSD", "Root-mean-square difference after each mean is taken off.", "data"),
  compute: ubrmsd,
  ofMoments: formulas.ubrmsd,
  interval: ubrmsdInterval,
});
