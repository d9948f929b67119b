import { type Numbers, checkOptions } from "@tesmo/core-series";
import { ratio } from "../statistics/correlation.js";
import * as formulas from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import { pairMetric, score } from "./entry.js";

/**
 * The Nash-Sutcliffe efficiency: 1 − Σ(o − p)² / Σ(o − mean o)². 1 is perfect, and 0 no better than the observed mean.
 * NaN for constant observations.
 *
 * @example nashSutcliffe([1, 2, 3, 4], [1, 2, 3, 5]) // 0.8
 */
export function nashSutcliffe(observed: Numbers, predicted: Numbers): number {
  return formulas.nashSutcliffe(Pair.of("nashSutcliffe", observed, predicted).moments);
}

/**
 * Willmott's index of agreement, from 0 to 1: 1 − Σ(o − p)² / Σ(|p − mean o| + |o − mean o|)².
 *
 * @example indexOfAgreement([1, 2, 3, 4], [1, 2, 3, 5]) // 0.963
 */
export function indexOfAgreement(observed: Numbers, predicted: Numbers): number {
  const { x, y, moments } = Pair.of("indexOfAgreement", observed, predicted);
  let potentialError = 0;
  for (let i = 0; i < x.size; i++) {
    potentialError += (Math.abs(y.values[i] - moments.meanX) + Math.abs(x.values[i] - moments.meanX)) ** 2;
  }
  return 1 - ratio(formulas.rss(moments), potentialError);
}

/**
 * The Kling-Gupta efficiency: 1 − √((r − 1)² + (a − 1)² + (b − 1)²), with Pearson's r and b = mean p / mean o.
 * `variant` 2009 (the default; Gupta et al.) has a = σp / σo; 2012 (Kling et al.) has that ratio over b.
 * NaN for a constant series or an observed mean of 0, so it does not suit anomalies.
 *
 * @example kge([1, 2, 3, 4], [1, 2, 3, 5]) // 0.662
 */
export function kge(observed: Numbers, predicted: Numbers, options: { variant?: 2009 | 2012 } = {}): number {
  const { variant } = checkOptions("kge", options, { variant: [2009, 2012] });
  return formulas.kge(Pair.of("kge", observed, predicted).moments, variant);
}

export const NASH_SUTCLIFFE = pairMetric({
  names: ["nash_sutcliffe"],
  column: "nse",
  swappedColumn: "nse_yx",
  ...score("NSE", "Nash-Sutcliffe efficiency: 1 at best, 0 if the prediction is no better than the observed mean."),
  swapped: "different",
  compute: nashSutcliffe,
  ofMoments: formulas.nashSutcliffe,
});

export const INDEX_OF_AGREEMENT = pairMetric({
  names: ["index_of_agreement"],
  column: "index_of_agreement",
  ...score("Index of agreement", "Willmott's index, from 0 to 1 at best, with the first dataset as the observations."),
  swapped: "different",
  compute: indexOfAgreement,
});

export const KGE = pairMetric({
  names: ["kge"],
  column: "kge",
  swappedColumn: "kge_yx",
  ...score("KGE", "Kling-Gupta efficiency: correlation, variability and bias in one figure, 1 at best."),
  swapped: "different",
  compute: kge,
  ofMoments: formulas.kge,
});
