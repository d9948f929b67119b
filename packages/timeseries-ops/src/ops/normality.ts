import { type Numbers, TesmoError, checkOptions, numbersOf } from "@tesmo/core-series";
import { shapiroWilk } from "./shapiro-wilk.js";

/** The options of {@link normalityAssumptionTest}. With both minima at 0 it is the bare Shapiro-Wilk test. */
export interface NormalityOptions {
  /** The most values to accept. Default 5000, up to which the p-value's approximation holds. */
  maxDataPoints?: number;
  /** The least p-value that passes. Default 0.05. */
  minPValue?: number;
  /** The least W that passes. Default 0.5. */
  minW?: number;
}

/** The outcome of a Shapiro-Wilk test. */
export interface NormalityResult {
  /** At most 1, and near it for normal data. */
  w: number;
  /** The chance of so low a W from independent normal values. */
  pValue: number;
}

/**
 * Asserts that values look normal, by the Shapiro-Wilk test in Royston's approximation (1995, AS R94).
 *
 * @throws {TesmoError} if they do not, or are too many, fewer than 3, not all finite or all equal.
 */
export function normalityAssumptionTest(x: Numbers, options: NormalityOptions = {}): NormalityResult {
  const where = "normalityAssumptionTest";
  const {
    maxDataPoints = 5000,
    minPValue = 0.05,
    minW = 0.5,
  } = checkOptions(where, options, {
    maxDataPoints: "a number from 0",
    minPValue: "a number from 0",
    minW: "a number from 0",
  });
  const values = numbersOf(x, `${where}: x`);
  const n = values.length;
  if (n > maxDataPoints) {
    throw new TesmoError(
      "LIMIT_EXCEEDED",
      `${where} got ${n} values, but maxDataPoints is ${maxDataPoints}; test a sample`,
    );
  }
  const refusal = (problem: string): TesmoError => new TesmoError("INVALID_DATA", `${where}: ${problem}`);
  if (n < 3) throw refusal(`the test needs 3 values or more, not ${n}`);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw refusal(`item ${bad} is ${values[bad]}; drop the values that are not finite`);
  const sorted = values.toSorted();
  if (sorted[0] === sorted[n - 1]) throw refusal(`all values are ${sorted[0]}, so they have no distribution to test`);
  const { w, pValue } = shapiroWilk(sorted);
  if (pValue < minPValue)
    throw refusal(`the data is not normal: p = ${pValue.toPrecision(3)} is below minPValue ${minPValue}`);
  if (w < minW) throw refusal(`the data is not normal: W = ${w.toPrecision(4)} is below minW ${minW}`);
  return { w, pValue };
}
