import { type Table, type TimeFrame, frameOf } from "@tesmo/core-series";
import { BasicMetrics } from "../calculators/basic-metrics.js";
import { PairwiseIntercomparisonMetrics } from "../calculators/pairwise-metrics.js";
import { TripleCollocationMetrics } from "../calculators/triple-metrics.js";
import type { JobSamples } from "../statistics/sample.js";
import { DefaultScaler } from "./scaler.js";

/** The methods that are known to keep no column after they return. One that overrides them is not among them. */
const BORROWERS = new Set<unknown>([
  ...[BasicMetrics, PairwiseIntercomparisonMetrics, TripleCollocationMetrics].map(({ prototype }) =>
    Reflect.get(prototype, "calcMetrics"),
  ),
  Reflect.get(DefaultScaler.prototype, "scale"),
]);

/**
 * A job's table as a frame for a method of a calculator or scaler. Fresh arrays would cost a fifth of a job's time, so
 * only a method that might keep them gets them.
 */
export function frameFor<Name extends string>(
  user: Record<Name, unknown>,
  method: Name,
  table: Table,
  samples: JobSamples,
): TimeFrame {
  if (BORROWERS.has(user[method])) return frameOf(table);
  const columns = table.columns.map((column) => samples.lasting(column as Float64Array));
  return frameOf({ ...table, time: samples.lasting(table.time), columns });
}
