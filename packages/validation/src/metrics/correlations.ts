import { type Numbers, TesmoError, checkArgument, checkOptions, sum } from "@tesmo/core-series";
import {
  type Bounds,
  fisherBounds,
  kendallInterval,
  pearsonInterval,
  spearmanInterval,
} from "../statistics/analytical-intervals.js";
import { correlation, correlationP } from "../statistics/correlation.js";
import * as formulas from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import { pairMetric, score } from "./entry.js";

/**
 * Pearson's linear correlation: cov / (σx σy). NaN for a constant series or fewer than two rows.
 *
 * @example pearsonR([1, 2, 3, 4], [1, 3, 2, 8]) // 0.830
 */
export function pearsonR(x: Numbers, y: Numbers): number {
  return formulas.pearsonR(Pair.of("pearsonR", x, y).moments);
}

/**
 * Spearman's rank correlation: {@link pearsonR} of the ranks, equal values sharing their mean rank.
 *
 * @example spearmanR([1, 2, 3, 4], [1, 3, 2, 8]) // 0.8
 */
export function spearmanR(x: Numbers, y: Numbers): number {
  return Pair.once("spearmanR", x, y, (pair) => pair.rho);
}

/**
 * Kendall's tau-b: concordant minus discordant pairs, over the geometric mean of the pairs untied in x and in y.
 *
 * @example kendallTau([1, 2, 3, 4], [1, 3, 2, 8]) // 0.667
 */
export function kendallTau(x: Numbers, y: Numbers): number {
  return Pair.once("kendallTau", x, y, (pair) => pair.kendall.tau);
}

/**
 * {@link pearsonR} and its two-sided p-value, by Student's t on n − 2 degrees of freedom.
 *
 * @example pearsonTest([1, 2, 3, 4], [1, 3, 2, 8]) // { r: 0.830, p: 0.170 }
 */
export function pearsonTest(x: Numbers, y: Numbers): { r: number; p: number } {
  const { moments } = Pair.of("pearsonTest", x, y);
  const r = formulas.pearsonR(moments);
  return { r, p: correlationP(r, moments.n) };
}

/**
 * {@link spearmanR} and its two-sided p-value, by Student's t on n − 2 degrees of freedom; p is NaN for two rows.
 *
 * @example spearmanTest([1, 2, 3, 4], [1, 3, 2, 8]) // { rho: 0.8, p: 0.2 }
 */
export function spearmanTest(x: Numbers, y: Numbers): { rho: number; p: number } {
  return Pair.once("spearmanTest", x, y, ({ rho, rhoP }) => ({ rho, p: rhoP }));
}

/**
 * {@link kendallTau} and its two-sided p-value. That is exact if nothing is tied and either n ≤ 33 or at most one pair
 * goes against the rest; otherwise it is from the normal law with the variance corrected for ties.
 *
 * @example kendallTest([1, 2, 3, 4], [1, 3, 2, 8]) // { tau: 0.667, p: 0.333 }
 */
export function kendallTest(x: Numbers, y: Numbers): { tau: number; p: number } {
  return Pair.once("kendallTest", x, y, (pair) => pair.kendall);
}

/**
 * The `c` percent interval (default 95) of a Pearson correlation of n rows, by Fisher's z. NaN for n < 4.
 *
 * @example pearsonConf(0.5, 103) // { lower: 0.339, upper: 0.632 }
 */
export function pearsonConf(r: number, n: number, options: { c?: number } = {}): Bounds {
  const { c = 95 } = checkOptions("pearsonConf", options, { c: "a number above 0" });
  checkArgument("pearsonConf", "r", r, "a number or NaN");
  checkArgument("pearsonConf", "n", n, "a number from 0");
  if (c >= 100) throw new TesmoError("INVALID_OPTION", `pearsonConf: c is a percentage below 100, not ${c}`);
  return fisherBounds(r, n < 4 ? NaN : 1 / (n - 3), 1 - c / 100);
}

/** The count, Σxy, Σx, Σy, Σx² and Σy² of all rows so far. */
export type RunningSums = Record<"nOld" | "sumXiYi" | "sumXi" | "sumYi" | "sumX2" | "sumY2", number>;

/**
 * Pearson's r of data that arrives in parts: pass each call the `params` of the one before. It works from plain sums,
 * so an offset that is large against the spread costs accuracy.
 *
 * @example pearsonrRecursive([1, 2, 3, 4], [1, 3, 2, 8]).r // 0.830
 */
export function pearsonrRecursive(x: Numbers, y: Numbers, previous?: RunningSums): { r: number; params: RunningSums } {
  const pair = Pair.of("pearsonrRecursive", x, y);
  const [a, b] = [pair.x.values, pair.y.values];
  const dot = (u: Float64Array, v: Float64Array): number => u.reduce((total, value, i) => total + value * v[i], 0);
  const params = {
    nOld: a.length,
    sumXiYi: dot(a, b),
    sumXi: sum(a),
    sumYi: sum(b),
    sumX2: dot(a, a),
    sumY2: dot(b, b),
  };
  for (const name of previous ? (Object.keys(params) as (keyof RunningSums)[]) : []) {
    checkArgument("pearsonrRecursive", `previous.${name}`, previous?.[name], "a number");
    params[name] += previous?.[name] ?? 0;
  }
  const { nOld: n, sumXiYi, sumXi, sumYi, sumX2, sumY2 } = params;
  // What is left of a constant series is rounding noise.
  const centred = (squares: number, total: number): number => {
    const remainder = squares - total ** 2 / n;
    return remainder > 4 * Number.EPSILON * squares ? remainder : 0;
  };
  return { r: correlation(sumXiYi - (sumXi * sumYi) / n, centred(sumX2, sumXi), centred(sumY2, sumYi)), params };
}

export const PEARSON_R = pairMetric({
  names: ["pearson_r"],
  column: "R",
  ...score("Pearson R", "Linear correlation: 1 if the two rise and fall together exactly, 0 if they are unrelated."),
  isCorrelation: true,
  compute: pearsonR,
  ofMoments: formulas.pearsonR,
  interval: pearsonInterval,
  test: { column: "p_R", p: ({ moments }) => correlationP(formulas.pearsonR(moments), moments.n) },
});

export const SPEARMAN_R = pairMetric({
  names: ["spearman_r"],
  column: "rho",
  ...score("Spearman ρ", "Correlation of the ranks, which outliers and a curved relation do not disturb."),
  isCorrelation: true,
  compute: spearmanR,
  ofPair: (pair) => pair.rho,
  interval: spearmanInterval,
  test: { column: "p_rho", p: (pair) => pair.rhoP },
});

export const KENDALL_TAU = pairMetric({
  names: ["kendall_tau"],
  column: "tau",
  ...score(
    "Kendall τ",
    "The share of pairs of times that both order alike, less the share that they order oppositely.",
  ),
  isCorrelation: true,
  compute: kendallTau,
  ofPair: (pair) => pair.kendall.tau,
  interval: kendallInterval,
  test: { column: "p_tau", p: (pair) => pair.kendall.p },
});
