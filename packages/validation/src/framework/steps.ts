// What happens to a dataset between its reader and the matching, and in which order. A study, `Validation` and
// `tesmo compare` all take their steps from here.
import {
  ARITHMETIC,
  type Table,
  combine,
  filterRows,
  lowerBound,
  numericColumn,
  sliceInterval,
  upperBound,
  withColumn,
} from "@tesmo/core-series";
import { trueTimes } from "../adapters/timestamp-adapter.js";
import { anomalySteps } from "./anomaly-steps.js";
import { Verdict, maskCoverOf, judgeRows } from "./masks.js";
import { aggregationStep, givingStep, middlesStep } from "./period-steps.js";
import type { Interval, Preparation, Step, TableTest } from "./preparation.js";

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

const maskStep = (mask: string, { periods }: Preparation, [from, to]: Interval): Step => ({
  needs: "masks",
  mask,
  apply(table, { gpi, shared, notes }) {
    const verdicts = judgeRows(shared.masks!.get(mask)!, mask, table.time, periods?.ofRows?.(table, gpi));
    const cover = maskCoverOf(verdicts.subarray(lowerBound(table.time, from), upperBound(table.time, to)));
    notes.maskCover ??= new Map();
    const { times = 0, unreached = 0 } = notes.maskCover.get(mask) ?? {};
    notes.maskCover.set(mask, { times: times + cover.times, unreached: unreached + cover.unreached });
    return filterRows(table, (row) => verdicts[row] !== Verdict.DROPPED);
  },
  whyEmpty: (rows, inPeriod) => `the mask ${mask} removes all ${rows} rows${inPeriod}`,
});

/**
 * A dataset's steps, in their order. Options that cannot work throw at once. Upscaling takes the tables of several
 * stations, so it stands between the two lists.
 */
export function stepsOf(interval: Interval, preparation: Preparation): { steps: Step[]; afterUpscaling: Step[] } {
  const { keep = [], timeOffset, columns = [], factor = 1, offset = 0, drop } = preparation;
  const { masks = [], periods, anomalies, upscale } = preparation;
  const steps = [
    ...keep.map(keepStep),
    timeOffset && timeOffsetStep(timeOffset),
    (factor !== 1 || offset !== 0) && factorStep(columns, factor, offset),
    drop && dropStep(drop),
    ...masks.map((mask) => maskStep(mask, preparation, interval)),
    periods && (periods.isGiver ? givingStep(periods, columns) : aggregationStep(periods, columns, interval)),
    ...(anomalies ? anomalySteps(anomalies, columns) : []),
  ].filter((step) => typeof step === "object");
  const period: Step = periods ? middlesStep(interval) : { apply: (table) => sliceInterval(table, ...interval) };
  return upscale?.wholeRecords
    ? { steps, afterUpscaling: [period] }
    : { steps: [...steps, period], afterUpscaling: [] };
}

/** Throws on options that cannot work, before any data is read. */
export const checkPreparation = (preparation: Preparation): void => void stepsOf([-Infinity, Infinity], preparation);
