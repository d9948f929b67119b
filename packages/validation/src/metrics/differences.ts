import { type Numbers, checkOptions, extent, mean, median } from "@tesmo/core-series";
import { ratio } from "../statistics/correlation.js";
import * as formulas from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";

/**
 * The divisor of a mean square.
 *
 * @inline
 */
export interface DdofOptions {
  /** The divisor is n − ddof; NaN unless that is positive. Default 0. */
  ddof?: number;
}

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

const ddofOf = (where: string, options: DdofOptions): number =>
  checkOptions(where, options, { ddof: "a number from 0" }).ddof ?? 0;

/**
 * The mean of x − y: positive when `x` is higher.
 *
 * @example bias([2, 4], [1, 1]) // 2
 */
export function bias(x: Numbers, y: Numbers): number {
  return Pair.of("bias", x, y).moments.bias;
}

/** The average absolute difference: the mean of |x − y|. */
export function aad(x: Numbers, y: Numbers): number {
  return mean(Pair.of("aad", x, y).differences.map(Math.abs));
}

/** The median of |x − y|, not centred. */
export function mad(x: Numbers, y: Numbers): number {
  return median(Pair.of("mad", x, y).differences.map(Math.abs));
}

/** The residual sum of squares: Σ(x − y)². NaN for no rows. */
export function rss(x: Numbers, y: Numbers): number {
  return formulas.rss(Pair.of("rss", x, y).moments);
}

/** The mean squared difference: Σ(x − y)² / n. */
export function msd(x: Numbers, y: Numbers): number {
  return formulas.msd(Pair.of("msd", x, y).moments);
}

/** The root mean square difference: √(Σ(x − y)² / (n − ddof)). */
export function rmsd(x: Numbers, y: Numbers, options: DdofOptions = {}): number {
  return formulas.rmsd(Pair.of("rmsd", x, y).moments, ddofOf("rmsd", options));
}

/** {@link rmsd} over the range of both series together; NaN if that is 0. */
export function nrmsd(x: Numbers, y: Numbers, options: DdofOptions = {}): number {
  const pair = Pair.of("nrmsd", x, y);
  const ends = [...extent(pair.x.values), ...extent(pair.y.values)];
  return ratio(formulas.rmsd(pair.moments, ddofOf("nrmsd", options)), Math.max(...ends) - Math.min(...ends));
}

/** The unbiased RMSD, which is the standard deviation of x − y, with divisor n − ddof (Entekhabi et al. 2010). */
export function ubrmsd(x: Numbers, y: Numbers, options: DdofOptions = {}): number {
  return formulas.ubrmsd(Pair.of("ubrmsd", x, y).moments, ddofOf("ubrmsd", options));
}

/** The part of the mean squared difference that imperfect correlation causes: 2(σx σy − cov), at least 0. */
export function mseCorr(x: Numbers, y: Numbers): number {
  return formulas.mseCorr(Pair.of("mseCorr", x, y).moments);
}

/** The part of the mean squared difference that different means cause: bias². */
export function mseBias(x: Numbers, y: Numbers): number {
  return formulas.mseBias(Pair.of("mseBias", x, y).moments);
}

/** The part of the mean squared difference that different spreads cause: (σx − σy)². */
export function mseVar(x: Numbers, y: Numbers): number {
  return formulas.mseVar(Pair.of("mseVar", x, y).moments);
}

/** The mean squared difference as the sum of its three parts, with σ and cov divided by n − ddof. */
export function mse(x: Numbers, y: Numbers, options: DdofOptions = {}): MseParts {
  const { moments } = Pair.of("mse", x, y);
  const ddof = ddofOf("mse", options);
  const mseCorr = formulas.mseCorr(moments, ddof);
  const mseBias = moments.n > ddof ? formulas.mseBias(moments) : NaN;
  const mseVar = formulas.mseVar(moments, ddof);
  return { mse: mseCorr + mseBias + mseVar, mseCorr, mseBias, mseVar };
}

/** {@link mse} with divisor n. */
export function mseDecomposition(x: Numbers, y: Numbers): MseParts {
  return mse(x, y);
}
