import { type Numbers, checkOptions, mean } from "@tesmo/core-series";
import { samplesOf } from "../statistics/sample.js";
import { type TripleMetrics, collocateSamples } from "../statistics/triple.js";
import {
  VALIDITY_RULES,
  type ValidityOptions,
  checkMinCorrelation,
  isValidTriple,
} from "../statistics/triple-validity.js";

/**
 * Which of three series sets the units.
 *
 * @inline
 */
export interface ReferenceOptions {
  /** 0, 1 or 2. Default 0. */
  refInd?: number;
}

/**
 * Triple collocation (Stoffelen 1998; Gruber et al. 2016): the random error of each of three records of one quantity,
 * none of which need be true. It assumes that each is linear in the truth, with errors that are independent of the
 * truth and of each other.
 *
 * With covariances C (divisor n − 1), series i has the signal variance s = Cij Cik / Cjk. Then
 * `snr` = −10 log₁₀ ||Cii / s| − 1| and `errStd` = |beta| √(Cii − s).
 *
 * `valid` tells whether these figures can be true: the product of the three covariances is above 0, no error variance
 * is below 0, and each correlation is at least `minCorrelation` in size. The figures are given either way.
 *
 * @returns All NaN, and not valid, for fewer than three rows, or if two series have no covariance.
 * @example tcolMetrics([1, 3, 2, 4, 7], [0, 3, 4, 4, 6], [2, 1, 3, 6, 6]).errStd // [0.614, 1.170, 1.819]
 */
export function tcolMetrics(
  x: Numbers,
  y: Numbers,
  z: Numbers,
  options: ReferenceOptions & ValidityOptions = {},
): TripleMetrics & { valid: boolean } {
  const where = "tcolMetrics";
  const { refInd = 0 } = checkOptions(where, options, { refInd: [0, 1, 2], ...VALIDITY_RULES });
  checkMinCorrelation(where, options);
  const samples = samplesOf(where, x, y, z);
  return { ...collocateSamples(samples, refInd), valid: isValidTriple(samples, options) };
}

/**
 * The older form of {@link tcolMetrics}, whose `snr` is NaN where the ratio of variances comes out negative.
 *
 * @example tcolSnr([1, 3, 2, 4, 7], [0, 3, 4, 4, 6], [2, 1, 3, 6, 6]).snr // [11.161, 5.559, 1.724]
 */
export function tcolSnr(x: Numbers, y: Numbers, z: Numbers, options: ReferenceOptions = {}): TripleMetrics {
  const { refInd = 0 } = checkOptions("tcolSnr", options, { refInd: [0, 1, 2] });
  return collocateSamples(samplesOf("tcolSnr", x, y, z), refInd, true);
}

/**
 * The errors of three series that are already in the same units: √|mean((x − y)(x − z))| for `x`, and so on.
 *
 * @example tcolError([1, 3, 2, 4, 7], [0, 3, 4, 4, 6], [2, 1, 3, 6, 6]) // { x: 0.632, y: 0.894, z: 1.342 }
 */
export function tcolError(x: Numbers, y: Numbers, z: Numbers): { x: number; y: number; z: number } {
  const [a, b, c] = samplesOf("tcolError", x, y, z).map(({ values }) => values);
  const error = (own: Float64Array, second: Float64Array, third: Float64Array): number =>
    Math.sqrt(Math.abs(mean(own.map((value, i) => (value - second[i]) * (value - third[i])))));
  return { x: error(a, b, c), y: error(b, a, c), z: error(c, a, b) };
}
