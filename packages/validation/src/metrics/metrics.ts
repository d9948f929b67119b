export { hasAnalyticalCi, lag1Autocorrelation, withAnalyticalCi } from "./analytical-ci.js";
export { tcolMetricsWithBootstrappedCi, withBootstrappedCi } from "./bootstrapped-ci.js";
export {
  kendallTau,
  kendallTest,
  pearsonConf,
  pearsonR,
  pearsonTest,
  pearsonrRecursive,
  spearmanR,
  spearmanTest,
} from "./correlations.js";
export {
  aad,
  bias,
  mad,
  msd,
  mse,
  mseBias,
  mseCorr,
  mseDecomposition,
  mseVar,
  nrmsd,
  rmsd,
  rss,
  ubrmsd,
} from "./differences.js";
export { indexOfAgreement, kge, nashSutcliffe } from "./efficiency.js";
export { type EcolOptions, ecol } from "./extended-collocation.js";
export { rollingPrRmsd } from "./rolling.js";
export { tcolError, tcolMetrics, tcolSnr } from "./triple-collocation.js";
