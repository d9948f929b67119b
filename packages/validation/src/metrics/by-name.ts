import { TesmoError, show, suggest } from "@tesmo/core-series";
import * as catalogue from "./catalogue.js";
import type { PairMetric } from "./entry.js";

/** @inline */
export type MetricName = (typeof catalogue)[keyof typeof catalogue]["names"][number];

/**
 * The name of a metric of a pair in records and tables.
 *
 * @inline
 */
export type PairField = (typeof catalogue)[keyof typeof catalogue]["column"];

/** A function of two series, or pytesmo's name for one of ours, such as `"pearson_r"`. */
export type Metric = MetricName | ((x: Float64Array, y: Float64Array) => number);

export const PAIR_METRICS: readonly PairMetric<MetricName, PairField>[] = Object.values(catalogue);

/** A metric's function, with the rest of its entry if it is one of ours. An unknown name throws. */
export function resolveMetric(
  metric: Metric,
  where: string,
): Pick<PairMetric, "ofMoments" | "interval"> & { compute: Exclude<Metric, string> } {
  if (typeof metric === "function")
    return PAIR_METRICS.find(({ compute }) => compute === metric) ?? { compute: metric };
  const entry = PAIR_METRICS.find(({ names }) => names.includes(metric));
  if (entry) return entry;
  const known = PAIR_METRICS.flatMap(({ names }) => names);
  throw new TesmoError("INVALID_ARGUMENT", `${where}: unknown metric ${show(metric)}. ${suggest(metric, known)}`);
}
