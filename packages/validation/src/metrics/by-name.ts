import { type Numbers, TesmoError, show, suggest } from "@tesmo/core-series";
import { kendallTau, pearsonR, spearmanR } from "./correlations.js";
import { aad, bias, mad, msd, mseBias, mseCorr, mseVar, nrmsd, rmsd, rss, ubrmsd } from "./differences.js";
import { indexOfAgreement, kge, nashSutcliffe } from "./efficiency.js";

const METRICS = {
  aad,
  bias,
  index_of_agreement: indexOfAgreement,
  kendall_tau: kendallTau,
  kge,
  mad,
  msd,
  mse_bias: mseBias,
  mse_corr: mseCorr,
  mse_var: mseVar,
  nash_sutcliffe: nashSutcliffe,
  nrmsd,
  pearson_r: pearsonR,
  rmsd,
  rss,
  RSS: rss,
  spearman_r: spearmanR,
  ubrmsd,
} satisfies Record<string, (x: Numbers, y: Numbers) => number>;

/** @inline */
export type MetricName = keyof typeof METRICS;

/** A function of two series, or pytesmo's name for one of ours, such as `"pearson_r"`. */
export type Metric = MetricName | ((x: Float64Array, y: Float64Array) => number);

/** A metric's function, and its name if it is one of ours. An unknown name throws. */
export function resolveMetric(metric: Metric, where: string): { name?: MetricName; compute: Exclude<Metric, string> } {
  const names = Object.keys(METRICS) as MetricName[];
  if (typeof metric === "function") return { name: names.find((name) => METRICS[name] === metric), compute: metric };
  if (names.includes(metric)) return { name: metric, compute: METRICS[metric] };
  throw new TesmoError("INVALID_ARGUMENT", `${where}: unknown metric ${show(metric)}. ${suggest(metric, names)}`);
}
