// A job's arrays lie in memory that the next job reuses, and copies would cost a fifth of its time. So each built-in
// calculator and scaler has an internal entry that takes them as they are. The entry hangs on the public method, not
// on the class: a method that a user wrote or overrode has none, and gets arrays of its own.
import { type Table, type TimeFrame, frameOf, tableOf } from "@tesmo/core-series";
import type { Sample } from "../statistics/sample.js";
import type { Calculator, Job } from "./calculator.js";
import type { DeclaredRecord } from "./record-writer.js";

export const JOB_ENTRY = Symbol("job entry");

/** Matched series. Those of a job are complete, and come with samples that share their sorting and sums. */
export interface SampleTable extends Table {
  readonly samples?: readonly Sample[];
}

type CalculatorEntry = (table: SampleTable, job: Job) => DeclaredRecord;

/** Hangs a class's entry on its public method. The entry must keep no array after it returns. */
export function offerToJobs<Step extends { [JOB_ENTRY]: unknown }>(prototype: Step, method: keyof Step): void {
  Object.assign(prototype[method] as object, { [JOB_ENTRY]: prototype[JOB_ENTRY] });
}

/** The entry that hangs on a step's method, if any does. */
export const entryOf = <Entry, Step>(step: Step, method: keyof Step): Entry | undefined =>
  (step[method] as { [JOB_ENTRY]?: Entry })[JOB_ENTRY];

/** A frame that may be kept after the job has ended. */
export const lastingFrame = ({ time, zone, names, columns }: Table): TimeFrame =>
  frameOf({ time: time.slice(), zone, names, columns: columns.map((column) => column.slice()) });

/** Gives a job's table to any calculator. */
export function measure(calculator: Calculator, table: SampleTable, job: Job): DeclaredRecord {
  const entry = entryOf<CalculatorEntry, Calculator>(calculator, "calcMetrics");
  return entry ? entry.call(calculator, table, job) : { fields: calculator.calcMetrics(lastingFrame(table), job) };
}

/** A `calcMetrics` for a calculator that is not a class. */
export const calcMetricsOf = (entry: CalculatorEntry): Calculator["calcMetrics"] =>
  Object.assign((frame: TimeFrame, job: Job) => entry(tableOf(frame), job).fields, { [JOB_ENTRY]: entry });
