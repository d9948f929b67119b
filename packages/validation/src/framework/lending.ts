// Who may see a job's own arrays. Copies would cost a fifth of a job's time, so only code that might keep one gets them.
import { type Table, type TimeFrame, frameOf } from "@tesmo/core-series";
import { BasicMetrics } from "../calculators/basic-metrics.js";
import type { Calculator, Job } from "../calculators/calculator.js";
import { PairwiseIntercomparisonMetrics } from "../calculators/pairwise-metrics.js";
import { TripleCollocationMetrics } from "../calculators/triple-metrics.js";
import type { JobSamples } from "../statistics/job-samples.js";
import { DefaultScaler, type Scaler } from "./scaler.js";

/** The `calcMetrics` that are known to keep no column after they return. One that overrides them is not among them. */
const BORROWERS = new Set<unknown>(
  [BasicMetrics, PairwiseIntercomparisonMetrics, TripleCollocationMetrics].map(({ prototype }) =>
    Reflect.get(prototype, "calcMetrics"),
  ),
);

function lastingFrame(table: Table, samples: JobSamples): TimeFrame {
  const columns = table.columns.map((column) => samples.lasting(column as Float64Array));
  return frameOf({ ...table, time: samples.lasting(table.time), columns });
}

/** A job's table as the frame to give a calculator. */
export function frameFor(calculator: Calculator, table: Table, samples: JobSamples): TimeFrame {
  return BORROWERS.has(Reflect.get(calculator, "calcMetrics")) ? frameOf(table) : lastingFrame(table, samples);
}

/** A job's table after scaling. Only a `DefaultScaler` whose `scale` is not overridden works in the job's memory. */
export function scaledBy(
  scaler: Scaler,
  table: Table,
  referenceIndex: number,
  job: Job,
  samples: JobSamples,
): TimeFrame | Promise<TimeFrame> {
  if (scaler instanceof DefaultScaler && scaler.scale === DefaultScaler.prototype.scale)
    return scaler.scaleInJob(table, referenceIndex, samples);
  return scaler.scale(lastingFrame(table, samples), referenceIndex, job);
}
