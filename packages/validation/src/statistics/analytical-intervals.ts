import { chiSquareQuantile, normalQuantile, studentQuantile } from "@tesmo/core-series";
import { pearsonR, ubrmsd } from "./formulas.js";
import type { Pair } from "./pair.js";

/** The bounds of a confidence interval. */
export interface Bounds {
  lower: number;
  upper: number;
}

const NO_BOUNDS: Bounds = Object.freeze({ lower: NaN, upper: NaN });

/** An interval around a correlation whose Fisher z has the given variance. */
export function fisherBounds(r: number, variance: number, alpha: number): Bounds {
  const margin = normalQuantile(1 - alpha / 2) * Math.sqrt(variance);
  return { lower: Math.tanh(Math.atanh(r) - margin), upper: Math.tanh(Math.atanh(r) + margin) };
}

/** A metric's interval by formula. `m` is the number of independent rows. */
export type IntervalFormula = (pair: Pair, m: number, alpha: number) => Bounds;

export const biasInterval: IntervalFormula = ({ moments }, m, alpha) => {
  if (m < 2) return NO_BOUNDS;
  const margin = (studentQuantile(1 - alpha / 2, m - 1) * ubrmsd(moments, 1)) / Math.sqrt(m);
  return { lower: moments.bias - margin, upper: moments.bias + margin };
};

export const ubrmsdInterval: IntervalFormula = ({ moments }, m, alpha) => {
  if (m < 2) return NO_BOUNDS;
  const bound = (q: number): number => ubrmsd(moments, 1) * Math.sqrt((m - 1) / chiSquareQuantile(q, m - 1));
  return { lower: bound(1 - alpha / 2), upper: bound(alpha / 2) };
};

export const pearsonInterval: IntervalFormula = ({ moments }, m, alpha) =>
  m < 4 ? NO_BOUNDS : fisherBounds(pearsonR(moments), 1 / (m - 3), alpha);

/** After Bonett and Wright 2000. */
export const spearmanInterval: IntervalFormula = ({ rho }, m, alpha) =>
  m < 4 ? NO_BOUNDS : fisherBounds(rho, (1 + rho ** 2 / 2) / (m - 3), alpha);

/** After Fieller, Hartley and Pearson 1957. */
export const kendallInterval: IntervalFormula = ({ kendall }, m, alpha) =>
  m < 5 ? NO_BOUNDS : fisherBounds(kendall.tau, 0.437 / (m - 4), alpha);
