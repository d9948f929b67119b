/**
 * How well two or three series agree. Inputs pair by position, and different lengths throw. A row is dropped if any
 * input is NaN or infinite there. Too few rows, or a zero denominator, give NaN. Time-aware series whose times differ
 * are paired by position too, with a warning.
 *
 * @module
 */
export { type IntervalOptions, hasAnalyticalCi, lag1Autocorrelation, withAnalyticalCi } from "./analytical-ci.js";
export { type BootstrapOptions, tcolMetricsWithBootstrappedCi, withBootstrappedCi } from "./bootstrapped-ci.js";
export {
  type RunningSums,
  kendallTau,
  kendallTest,
  pearsonConf,
  pearsonR,
  pearsonTest,
  pearsonrRecursive,
  spearmanR,
  spearmanTest,
} from "./correlations.js";
export { aad, bias, mad, nrmsd, rmsd, ubrmsd } from "./differences.js";
export { indexOfAgreement, kge, nashSutcliffe } from "./efficiency.js";
export { type EcolOptions, ecol } from "./extended-collocation.js";
export { rollingPrRmsd } from "./rolling.js";
export { type MseParts, msd, mse, mseBias, mseCorr, mseDecomposition, mseVar, rss } from "./squared-differences.js";
export { tcolError, tcolMetrics, tcolSnr } from "./triple-collocation.js";
export type { Bounds } from "../statistics/analytical-intervals.js";
export type { TripleMetrics } from "../statistics/triple.js";
