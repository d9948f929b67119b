// Whether the figures of a triple collocation can be true.
import { TesmoError, formatNumber } from "@tesmo/core-series";
import { correlation } from "./correlation.js";
import type { Sample } from "./sample.js";
import { covarianceMatrix, signalVariance } from "./triple.js";

/**
 * When a triple is valid.
 *
 * @inline
 */
export interface ValidityOptions {
  /** A valid triple has no correlation that is smaller than this in size. From 0 to 1; default 0.1. */
  minCorrelation?: number;
}

export const VALIDITY_RULES = { minCorrelation: "a number from 0" } as const;

/** Throws on a `minCorrelation` that no triple could reach. */
export function checkMinCorrelation(where: string, { minCorrelation = 0 }: ValidityOptions): void {
  if (minCorrelation > 1)
    throw new TesmoError("INVALID_OPTION", `${where}: minCorrelation must be from 0 to 1, not ${minCorrelation}`);
}

const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

/**
 * The rules that three samples break, in words. A triple is valid, and the list empty, if the product of its
 * covariances is above 0, no error variance is below 0, and each correlation is at least `minCorrelation` in size.
 */
export function brokenRules(
  samples: readonly Sample[],
  { minCorrelation = 0.1 }: ValidityOptions,
  names: readonly string[] = ["x", "y", "z"],
): string[] {
  if (samples[0].size < 3) return ["it has fewer than three complete rows"];
  const c = covarianceMatrix(samples);
  const broken: string[] = [];
  // The signs are multiplied, since the product of three small covariances can underflow to 0.
  if (Math.sign(c[0][1]) * Math.sign(c[0][2]) * Math.sign(c[1][2]) > 0) {
    for (let i = 0; i < 3; i++)
      if (!(c[i][i] >= signalVariance(c, i))) broken.push(`the error variance of ${names[i]} is below 0`);
  } else broken.push("the product of its three covariances is not above 0");
  for (const [i, j] of PAIRS) {
    const r = correlation(c[i][j], c[i][i], c[j][j]);
    if (Math.abs(r) < minCorrelation) {
      const found = `the correlation of ${names[i]} and ${names[j]} is ${formatNumber(r, 3)}`;
      broken.push(`${found}, weaker than minCorrelation ${minCorrelation}`);
    }
  }
  return broken;
}

/** Whether three samples break none of the rules of {@link brokenRules}. */
export const isValidTriple = (samples: readonly Sample[], options: ValidityOptions): boolean =>
  brokenRules(samples, options).length === 0;
