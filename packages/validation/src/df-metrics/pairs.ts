import { type DataFrame, checkOptions } from "@tesmo/core-series";
import { PAIR_METRICS } from "../metrics/by-name.js";
import * as metrics from "../metrics/metrics.js";
import { type Keyed, applyToSets } from "./nwise.js";

function overPairs<Result>(
  name: string,
  metric: (x: Float64Array, y: Float64Array) => Result,
): (frame: DataFrame) => Keyed<Result> {
  const where = `dfMetrics.${name}`;
  const comm = !PAIR_METRICS.some(({ compute, swapped }) => Object.is(compute, metric) && swapped);
  return (frame, options: object = {}) => {
    // Options of the metric itself, such as ddof, go through nwiseApply and must not be dropped in silence here.
    checkOptions(where, options, {});
    return applyToSets(where, frame, metric, { comm }) as Keyed<Result>;
  };
}

/** The mean of a − b, for both orders of each pair. */
export const bias = overPairs("bias", metrics.bias);

/** The Nash-Sutcliffe efficiency for both orders of each pair; the first name is the observed column. */
export const nashSutcliffe = overPairs("nashSutcliffe", metrics.nashSutcliffe);

/** The Kling-Gupta efficiency for both orders of each pair; the first name is the observed column. */
export const kge = overPairs("kge", metrics.kge);

/** Willmott's index of agreement for both orders of each pair; the first name is the observed column. */
export const indexOfAgreement = overPairs("indexOfAgreement", metrics.indexOfAgreement);

/** The mean absolute difference of each pair. */
export const aad = overPairs("aad", metrics.aad);

/** The median absolute difference of each pair. */
export const mad = overPairs("mad", metrics.mad);

/** The residual sum of squares of each pair. */
export const rss = overPairs("rss", metrics.rss);

/** The mean squared difference of each pair. */
export const msd = overPairs("msd", metrics.msd);

/** The root mean square difference of each pair. */
export const rmsd = overPairs("rmsd", metrics.rmsd);

/** The RMSD of each pair, over the range of its two columns. */
export const nrmsd = overPairs("nrmsd", metrics.nrmsd);

/** The unbiased RMSD of each pair. */
export const ubrmsd = overPairs("ubrmsd", metrics.ubrmsd);

/** The part of each pair's mean squared difference that imperfect correlation causes. */
export const mseCorr = overPairs("mseCorr", metrics.mseCorr);

/** The part of each pair's mean squared difference that different means cause. */
export const mseBias = overPairs("mseBias", metrics.mseBias);

/** The part of each pair's mean squared difference that different spreads cause. */
export const mseVar = overPairs("mseVar", metrics.mseVar);

/** The mean squared difference and its three parts, each by pair. */
export const mse = overPairs("mse", metrics.mse);

/** Another name of {@link mse}. */
export const mseDecomposition = overPairs("mseDecomposition", metrics.mseDecomposition);

/** Pearson's r of each pair. */
export const pearsonR = overPairs("pearsonR", metrics.pearsonR);

/** Spearman's rho of each pair. */
export const spearmanR = overPairs("spearmanR", metrics.spearmanR);

/** Kendall's tau-b of each pair. */
export const kendallTau = overPairs("kendallTau", metrics.kendallTau);

/** Pearson's `r` and its two-sided `p`, each by pair. */
export const pearsonTest = overPairs("pearsonTest", metrics.pearsonTest);

/** Spearman's `rho` and its two-sided `p`, each by pair. */
export const spearmanTest = overPairs("spearmanTest", metrics.spearmanTest);

/** Kendall's `tau` and its two-sided `p`, each by pair. */
export const kendallTest = overPairs("kendallTest", metrics.kendallTest);
