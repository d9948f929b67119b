// A job's arrays lie in memory that the next job reuses, and copies would cost a fifth of its time. So each built-in
// calculator and scaler has an internal entry: a function that takes the arrays as they are. It is a property of the
// public method, not of the class, so a method that a user wrote or overrode has none, and gets arrays of its own.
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

/** Attaches an entry to a method. The entry must keep no array after it returns. */
const attach = <Method extends object>(method: Method, entry: unknown): Method =>
  Object.assign(method, { [JOB_ENTRY]: { method, entry } });

/** Lets jobs call a class's entry in place of its public method. */
export const offerToJobs = <Step extends { [JOB_ENTRY]: unknown }>(prototype: Step, method: keyof Step): void =>
  void attach(prototype[method] as object, prototype[JOB_ENTRY]);

/** The entry of a step's method, if it has one. A proxy around the method shows the property too, but must be called. */
export function entryOf<Entry, Step>(step: Step, method: keyof Step): Entry | undefined {
  const attached = (step[method] as { [JOB_ENTRY]?: { method: unknown; entry: Entry } })[JOB_ENTRY];
  return attached?.method === step[method] ? attached?.entry : undefined;
}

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
  attach((frame: TimeFrame, job: Job) => entry(tableOf(frame), job).fields, entry);
