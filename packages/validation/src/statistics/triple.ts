import type { Sample } from "./sample.js";

/**
 * A number for each of three series, in their order.
 *
 * @inline
 */
export type Three = [number, number, number];

/** What triple collocation tells of three series. */
export interface TripleMetrics<Each = Three> {
  /** The ratio of signal variance to error variance, in dB. */
  snr: Each;
  /** The standard deviation of the random error, in the reference's units; NaN if its variance comes out negative. */
  errStd: Each;
  /** The factor that brings a series into the reference's units. */
  beta: Each;
}

/** The covariances of every two of two or more samples, with divisor n − 1. */
export function covarianceMatrix(samples: readonly Sample[]): number[][] {
  const matrix = samples.map(() => samples.map(() => NaN));
  samples.forEach((a, i) => {
    for (let j = i + 1; j < samples.length && a.size > 1; j++) {
      const { n, squaresX, squaresY, products } = a.momentsWith(samples[j]);
      matrix[i][i] = squaresX / (n - 1);
      matrix[j][j] = squaresY / (n - 1);
      matrix[i][j] = matrix[j][i] = products / (n - 1);
    }
  });
  return matrix;
}

/** The part of series i's variance that it shares with the other two, from their covariances. The rest is its error. */
export function signalVariance(c: number[][], i: number): number {
  const j = (i + 1) % 3;
  const k = (i + 2) % 3;
  return (c[i][j] * c[i][k]) / c[j][k];
}

/**
 * Triple collocation in covariance notation (Gruber et al. 2016), from the covariances of n rows.
 *
 * @param signedSnr Leaves `snr` NaN where the error or signal variance is negative, in place of using its size.
 */
export function tripleCollocation(c: number[][], n: number, reference: number, signedSnr = false): TripleMetrics {
  const result: TripleMetrics = { snr: [NaN, NaN, NaN], errStd: [NaN, NaN, NaN], beta: [NaN, NaN, NaN] };
  if (n < 3 || c[0][1] === 0 || c[0][2] === 0 || c[1][2] === 0) return result;
  for (let i = 0; i < 3; i++) {
    const signal = signalVariance(c, i);
    const third = 3 - i - reference;
    const beta = i === reference ? 1 : c[reference][third] / c[i][third];
    const noiseToSignal = signedSnr ? c[i][i] / signal - 1 : Math.abs(Math.abs(c[i][i] / signal) - 1);
    result.beta[i] = beta;
    result.errStd[i] = Math.sqrt(c[i][i] - signal) * Math.abs(beta);
    result.snr[i] = noiseToSignal === 0 ? NaN : -10 * Math.log10(noiseToSignal);
  }
  return result;
}

/** {@link tripleCollocation} of three samples. */
export const collocateSamples = (samples: readonly Sample[], reference: number, signedSnr = false): TripleMetrics =>
  tripleCollocation(covarianceMatrix(samples), samples[0].size, reference, signedSnr);
