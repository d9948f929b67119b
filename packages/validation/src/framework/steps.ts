// What happens to a dataset between its reader and the matching, and in which order. A study, `Validation` and
// `tesmo compare` all take their steps from here.
import {
  ARITHMETIC,
  type Table,
  combine,
  filterRows,
  numericColumn,
  sliceInterval,
  withColumn,
} from "@tesmo/core-series";
import {
  type AnomalyAdapterOptions,
  type AnomalyClimAdapterOptions,
  climatologyAnomalies,
  movingAnomalies,
} from "../adapters/anomaly-adapters.js";
import { type TimestampOptions, trueTimes } from "../adapters/timestamp-adapter.js";
import type { UpscaleOptions } from "./station-means.js";

/** From one instant to another, both included. */
type Interval = readonly [from: number, to: number];

/** A test of rows, with the text that it was written as. */
export interface TableTest {
  source: string;
  holds(table: Table): (row: number) => boolean;
}

/** What is asked of a dataset's rows. */
export interface Preparation {
  /** Tests that a row must all pass. */
  keep?: readonly TableTest[];
  timeOffset?: TimestampOptions & { fields?: string | string[] };
  /** The columns that `factor` and `anomalies` change. */
  columns?: string[];
  factor?: number;
  offset?: number;
  /** Makes the dataset a mask, whose one column `drop` is 1 where any of these tests holds. */
  drop?: readonly TableTest[];
  anomalies?: { method: "moving" | "climatology" } & AnomalyAdapterOptions & AnomalyClimAdapterOptions;
  /** Averages the stations that `lut` lists for a gpi of the reference. With `wholeRecords`, it does so before the period is cut. */
  upscale?: UpscaleOptions & { lut: Record<number, readonly number[]>; wholeRecords?: boolean };
  /** Why the reader has no rows for a point, if that is known. `inPeriod` is " in the period", or empty without one. */
  absence?: (gpi: number, inPeriod: string) => string | undefined;
}

/** One thing that is done to a dataset's table. */
export interface Step {
  apply: (table: Table) => Table;
  /** Why it left none of so many rows, if it is a step that can. */
  whyEmpty?: (rows: number, inPeriod: string) => string;
}

const keepStep = (test: TableTest): Step => ({
  apply: (table) => filterRows(table, test.holds(table)),
  whyEmpty: (rows, inPeriod) => `keep "${test.source}" removes all ${rows} rows${inPeriod}`,
});

function timeOffsetStep({ fields, ...options }: NonNullable<Preparation["timeOffset"]>): Step {
  const hint = options.baseTimeField ? `; is ${options.baseTimeField} missing here?` : "";
  return {
    // The columns stay, since a study may name them again.
    apply: trueTimes(fields ?? null, { ...options, dropOriginal: false }),
    whyEmpty: (_, inPeriod) => `timeOffset leaves no row${inPeriod}${hint}`,
  };
}

function factorStep(columns: readonly string[], factor: number, offset: number): Step {
  const converted = (table: Table, name: string) =>
    combine(combine(numericColumn(table, name, "factor"), factor, ARITHMETIC.mul), offset, ARITHMETIC.add);
  return { apply: (table) => columns.reduce((all, name) => withColumn(all, name, converted(table, name)), table) };
}

const dropStep = (tests: readonly TableTest[]): Step => ({
  apply(table) {
    const drop = new Float64Array(table.time.length);
    for (const holds of tests.map((test) => test.holds(table)))
      for (let row = 0; row < drop.length; row++) if (holds(row)) drop[row] = 1;
    return { ...table, names: ["drop"], columns: [drop] };
  },
});

/**
 * A dataset's steps, in their order. Options that cannot work throw at once. Upscaling takes the tables of several
 * stations, so it stands between the two lists.
 */
export function stepsOf(
  [from, to]: Interval,
  { keep = [], timeOffset, columns = [], factor = 1, offset = 0, drop, anomalies, upscale }: Preparation,
): { steps: Step[]; afterUpscaling: Step[] } {
  const anomaliesOf = anomalies?.method === "moving" ? movingAnomalies : climatologyAnomalies;
  const steps = [
    ...keep.map(keepStep),
    timeOffset && timeOffsetStep(timeOffset),
    (factor !== 1 || offset !== 0) && factorStep(columns, factor, offset),
    drop && dropStep(drop),
    anomalies && { apply: anomaliesOf({ ...anomalies, columns }) },
  ].filter((step) => typeof step === "object");
  const period: Step = { apply: (table) => sliceInterval(table, from, to) };
  return upscale?.wholeRecords
    ? { steps, afterUpscaling: [period] }
    : { steps: [...steps, period], afterUpscaling: [] };
}

/** Throws on options that cannot work, before any data is read. */
export const checkPreparation = (preparation: Preparation): void => void stepsOf([-Infinity, Infinity], preparation);

/** Takes a table through the steps, until no row is left. */
export const applySteps = (steps: readonly Step[], table: Table): Table =>
  steps.reduce((rows, { apply }) => (rows.time.length > 0 ? apply(rows) : rows), table);

/** Which step leaves none of the rows that a table has in the period; nothing if it has none there. */
export function whyEmpty(steps: Step[], table: Table, period: Interval, inPeriod: string): string | undefined {
  let rows = sliceInterval(table, ...period);
  for (const step of rows.time.length > 0 ? steps : []) {
    if (!step.whyEmpty) continue;
    const { length } = rows.time;
    rows = sliceInterval(step.apply(rows), ...period);
    if (rows.time.length === 0) return step.whyEmpty(length, inPeriod);
  }
}
