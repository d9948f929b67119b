import { TesmoError, centredProductSum, show } from "@tesmo/core-series";
import { ratio } from "./correlation.js";
import type { Sample } from "./sample.js";

/**
 * `true` estimates the lag-1 autocorrelation from the data; a number from 0 to below 1 gives it.
 *
 * @inline
 */
export type Autocorrelation = boolean | number;

export function checkAutocorrelation(where: string, value: Autocorrelation | undefined): void {
  if (value === undefined || typeof value === "boolean" || (typeof value === "number" && value >= 0 && value < 1))
    return;
  const expected = "true, false or a number from 0 to below 1";
  throw new TesmoError("INVALID_OPTION", `${where}: autocorrelation must be ${expected}, not ${show(value)}`);
}

export function lag1({ values, mean, squares }: Sample): number {
  return ratio(centredProductSum(values.subarray(0, -1), mean, values.subarray(1), mean), squares);
}

/** The lag-1 autocorrelation to correct for: the geometric mean of the samples' own, each at least 0. */
export function persistence(samples: readonly Sample[], autocorrelation: Autocorrelation = false): number {
  if (autocorrelation !== true) return Number(autocorrelation);
  return samples.reduce((product, sample) => product * (Math.max(0, lag1(sample)) || 0), 1) ** (1 / samples.length);
}

/** How many independent rows carry as much information as n rows of an AR(1) process. */
export function effectiveSize(n: number, rho: number): number {
  return (n * (1 - rho)) / (1 + rho);
}

/** The block length for a bootstrap of n rows of an AR(1) process (Gruber et al. 2020). */
export function blockLengthFor(n: number, rho: number): number {
  const length = Math.round(((Math.sqrt(6) * rho) / (1 - rho * rho)) ** (2 / 3) * Math.cbrt(n));
  return Math.max(1, Math.min(length, Math.round(0.8 * n)));
}
