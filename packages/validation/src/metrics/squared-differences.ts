import type { Numbers } from "@tesmo/core-series";
import * as formulas from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import { type DdofOptions, ddofOf } from "./differences.js";
import { error, pairMetric } from "./entry.js";

/** The mean squared difference and the three parts that sum to it. */
export interface MseParts {
  mse: number;
  /** From imperfect correlation: 2(σx σy − cov). */
  mseCorr: number;
  /** From different means: bias². */
  mseBias: number;
  /** From different spreads: (σx − σy)². */
  mseVar: number;
}

/**
 * The residual sum of squares: Σ(x − y)². NaN for no rows.
 *
 * @example rss([1, 2, 3, 4], [1, 3, 2, 8]) // 18
 */
export function rss(x: Numbers, y: Numbers): number {
  return formulas.rss(Pair.of("rss", x, y).moments);
}

/**
 * The mean squared difference: Σ(x − y)² / n.
 *
 * @example msd([1, 2, 3, 4], [1, 3, 2, 8]) // 4.5
 */
export function msd(x: Numbers, y: Numbers): number {
  return formulas.msd(Pair.of("msd", x, y).moments);
}

/**
 * The part of the mean squared difference that imperfect correlation causes: 2(σx σy − cov), at least 0.
 *
 * @example mseCorr([1, 2, 3, 4], [1, 3, 2, 8]) // 1.021
 */
export function mseCorr(x: Numbers, y: Numbers): number {
  return formulas.mseCorr(Pair.of("mseCorr", x, y).moments);
}

/**
 * The part of the mean squared difference that different means cause: bias².
 *
 * @example mseBias([1, 2, 3, 4], [1, 3, 2, 8]) // 1
 */
export function mseBias(x: Numbers, y: Numbers): number {
  return formulas.mseBias(Pair.of("mseBias", x, y).moments);
}

/**
 * The part of the mean squared difference that different spreads cause: (σx − σy)².
 *
 * @example mseVar([1, 2, 3, 4], [1, 3, 2, 8]) // 2.479
 */
export function mseVar(x: Numbers, y: Numbers): number {
  return formulas.mseVar(Pair.of("mseVar", x, y).moments);
}

/**
 * The mean squared difference as the sum of its three parts, with σ and cov divided by n − ddof.
 *
 * @example mse([1, 2, 3, 4], [1, 3, 2, 8]) // { mse: 4.5, mseCorr: 1.021, mseBias: 1, mseVar: 2.479 }
 */
export function mse(x: Numbers, y: Numbers, options: DdofOptions = {}): MseParts {
  const { moments } = Pair.of("mse", x, y);
  const ddof = ddofOf("mse", options);
  const mseCorr = formulas.mseCorr(moments, ddof);
  const mseBias = moments.n > ddof ? formulas.mseBias(moments) : NaN;
  const mseVar = formulas.mseVar(moments, ddof);
  return { mse: mseCorr + mseBias + mseVar, mseCorr, mseBias, mseVar };
}

/**
 * {@link mse} with divisor n.
 *
 * @example mseDecomposition([1, 2, 3, 4], [1, 3, 2, 8]).mseBias // 1
 */
export function mseDecomposition(x: Numbers, y: Numbers): MseParts {
  return mse(x, y);
}

const squaredError = (label: string, meaning: string) => ({ ...error(label, meaning, "data squared"), noise: 1e-26 });

export const RSS = pairMetric({
  ...squaredError("Residual sum of squares", "The sum of the squared differences, which grows with the rows."),
  names: ["rss", "RSS"],
  column: "RSS",
  compute: rss,
  ofMoments: formulas.rss,
});

export const MSD = pairMetric({
  ...squaredError("Mean squared difference", "The square of the RMSD."),
  names: ["msd"],
  column: "mse",
  compute: msd,
  ofMoments: formulas.msd,
});

export const MSE_CORR = pairMetric({
  ...squaredError("MSE from correlation", "The part of the mean squared difference that imperfect correlation causes."),
  names: ["mse_corr"],
  column: "mse_corr",
  compute: mseCorr,
  ofMoments: formulas.mseCorr,
});

export const MSE_BIAS = pairMetric({
  ...squaredError("MSE from bias", "The part of the mean squared difference that different means cause."),
  names: ["mse_bias"],
  column: "mse_bias",
  compute: mseBias,
  ofMoments: formulas.mseBias,
});

export const MSE_VAR = pairMetric({
  ...squaredError("MSE from spread", "The part of the mean squared difference that different spreads cause."),
  names: ["mse_var"],
  column: "mse_var",
  compute: mseVar,
  ofMoments: formulas.mseVar,
});
