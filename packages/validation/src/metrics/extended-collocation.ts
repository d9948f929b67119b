import { type DataFrame, TesmoError, checkArgument, checkOptions, columnPosition, show } from "@tesmo/core-series";
import { keyedRecord, numericColumnsOf } from "./numeric-columns.js";
import { ratio } from "../statistics/correlation.js";
import { completeSamples } from "../statistics/sample.js";
import { covarianceMatrix } from "../statistics/triple.js";

/** What is known of the errors in {@link ecol}. */
export interface EcolOptions {
  /** Pairs of columns whose errors may be correlated. Their error covariance is estimated. Default none. */
  correlated?: readonly (readonly [string, string])[];
  /** Two columns and the known covariance of their errors, which is taken off theirs. */
  errCov?: readonly [string, string, number];
  /** Gives the sizes of variances that come out negative. `err_corr` is not affected. Default true. */
  absEst?: boolean;
}

const WHERE = "ecol";

/** The positions of the two different columns with which an option's entry of `length` items begins. */
function positionsOf(entry: readonly unknown[], length: number, names: readonly string[], form: string): number[] {
  if (!Array.isArray(entry) || entry.length !== length || entry[0] === entry[1]) {
    throw new TesmoError("INVALID_OPTION", `${WHERE}: ${form} with two different columns, not ${show(entry)}`);
  }
  return entry.slice(0, 2).map((name) => columnPosition({ names }, String(name), WHERE));
}

/** The estimates Caj Cbk / Cjk of the covariance of two signals, from covariances that no correlated error spoils. */
function signalEstimates(c: number[][], clean: (i: number, j: number) => boolean, a: number, b: number): number[] {
  const others = [...c.keys()].filter((i) => i !== a && i !== b);
  return others.flatMap((j) =>
    others
      .filter((k) => k !== j && clean(a, j) && clean(b, k) && clean(j, k))
      .map((k) => ratio(c[a][j] * c[b][k], c[j][k])),
  );
}

/**
 * Extended collocation (Gruber et al. 2016): triple collocation for three or more numeric columns, some of whose errors
 * may be correlated. Rows with a gap in any of them are dropped, and covariances have the divisor n − 1.
 *
 * @returns For each column the variances `sig_<a>` and `err_<a>` of signal and error, in its own units, and `snr_<a>`
 * in dB. For each pair of `correlated`, `err_cov_<a>_<b>` and `err_corr_<a>_<b>`. All NaN for fewer than three rows.
 * @throws {TesmoError} if `correlated` leaves too few independent columns to estimate one of these.
 * @example ecol(new DataFrame({ a: [1, 3, 2, 4, 7], b: [0, 3, 4, 4, 6], c: [2, 1, 3, 6, 6] })).err_b // 1.044
 */
export function ecol(frame: DataFrame, options: EcolOptions = {}): Record<string, number> {
  checkOptions(WHERE, options, { correlated: "a list", errCov: "a list", absEst: "true or false" });
  const { correlated = [], errCov, absEst = true } = options;
  const { names, columns } = numericColumnsOf(frame, 3, WHERE);
  const pairs = correlated.map((pair) => positionsOf(pair, 2, names, "each of correlated must be [a, b]"));
  const samples = completeSamples(columns);
  const c = covarianceMatrix(samples);
  if (errCov) {
    const [a, b] = positionsOf(errCov, 3, names, "errCov must be [a, b, covariance]");
    checkArgument(WHERE, "the covariance of errCov", errCov[2], "a number");
    c[a][b] = c[b][a] = c[a][b] - errCov[2];
  }

  const clean = (i: number, j: number): boolean => !pairs.some((pair) => pair.includes(i) && pair.includes(j));
  const signalCovariance = (a: number, b: number): number => {
    const estimates = signalEstimates(c, clean, a, b);
    if (estimates.length === 0) {
      const what =
        a === b ? `the signal of ${show(names[a])}` : `the error covariance of ${show([names[a], names[b]])}`;
      throw new TesmoError(
        "INVALID_DATA",
        `${WHERE} has too few independent columns for ${what}; add one, or list fewer correlated pairs`,
      );
    }
    return samples[0].size < 3 ? NaN : estimates.reduce((total, estimate) => total + estimate) / estimates.length;
  };
  const signal = names.map((_, a) => signalCovariance(a, a));
  const error = names.map((_, a) => c[a][a] - signal[a]);
  const size = (variance: number): number => (absEst ? Math.abs(variance) : variance);
  const keys = ["sig", "err", "snr"].flatMap((figure) => names.map((name) => `${figure}_${name}`));
  const snr = signal.map((variance, a) => 10 * Math.log10(size(ratio(variance, error[a]))));
  const values = [...signal.map(size), ...error.map(size), ...snr];
  for (const [a, b] of pairs) {
    const covariance = c[a][b] - signalCovariance(a, b);
    keys.push(`err_cov_${names[a]}_${names[b]}`, `err_corr_${names[a]}_${names[b]}`);
    values.push(covariance, ratio(covariance, Math.sqrt(error[a] * error[b])));
  }
  return keyedRecord(keys, values, WHERE);
}
