// Every metric of a pair. `.metrics()`, the intervals, the calculators, the summary and the charts all look here.
export { KENDALL_TAU, PEARSON_R, SPEARMAN_R } from "./correlations.js";
export { AAD, BIAS, MAD, NRMSD, RMSD, UBRMSD } from "./differences.js";
export { INDEX_OF_AGREEMENT, KGE, NASH_SUTCLIFFE } from "./efficiency.js";
export { MSD, MSE_BIAS, MSE_CORR, MSE_VAR, RSS } from "./squared-differences.js";
