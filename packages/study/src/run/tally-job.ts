// What each job adds to a study's tally.
import { type Grid, type Table, isNumeric, selectColumns } from "@tesmo/core-series";
import { farValues } from "@tesmo/io";
import type { JobOutcome, Plan } from "@tesmo/validation";
import { spacingOf } from "../datasets/grid-spacing.js";
import { hasStepsWithin, lengthSuggestedBy, stampsOfValues, stepOfWholeDays } from "../datasets/time-step.js";
import { sourcesOf } from "../definition/order.js";
import { type Counts, type Tally, addCounts, countsOf } from "../results/tally.js";
import type { Setup } from "./setup.js";

/** The codes nearest to 0, below it and above it. */
const [NEGATIVE_CODE, POSITIVE_CODE] = [-99, 999];

/** A value such as −9999, far from the rest. Data without a value of that size costs one quick pass. */
function codeIn(values: Float64Array): number | undefined {
  for (let row = 0; row < values.length; row++)
    if (values[row] <= NEGATIVE_CODE || values[row] >= POSITIVE_CODE) return farValues(values)[0];
  return undefined;
}

/** Over the `wanted` times at which both a dataset and the reference have a value. `rows` are positions in `time`. */
function countServing(
  rows: Int32Array,
  time: Float64Array,
  wanted: Float64Array,
  own: Float64Array,
  reference: Float64Array,
): Partial<Counts> {
  let [served, serving, ties] = [0, 0, 0];
  for (let i = 0, previous = -1; i < rows.length; i++) {
    if (Number.isNaN(own[i] + reference[i])) continue;
    const row = rows[i];
    served++;
    if (row !== previous) serving++;
    // Of two rows that are equally near, the later serves.
    if (row > 0 && time[row] + time[row - 1] === 2 * wanted[i]) ties++;
    previous = row;
  }
  return { served, serving, ties };
}

/** Counts whether each dataset's stamps look like those of periods, at a point where it has another to be compared with. */
function tallyStamps(tally: Tally, { members }: Plan, readings: JobOutcome["readings"]): void {
  const tables = new Map<string, Table>();
  for (const { dataset, column } of members) {
    const { table: prepared, notes } = readings.get(dataset) ?? {};
    const table = notes?.unaggregated ?? prepared;
    if (table && table.time.length > 1 && table.names.includes(column))
      tables.set(dataset, selectColumns(table, [column], dataset));
  }
  if (tables.size < 2) return;
  const records = Array.from(tables, ([name, table]) => {
    const stamps = stampsOfValues(table);
    return { name, time: stamps.time, step: stepOfWholeDays(stamps) };
  });
  for (const { name, time, step } of records) {
    const hasFiner =
      step > 0 &&
      records.some((other) => (other.step > 0 ? other.step <= step / 2 : hasStepsWithin(other.time, step / 2)));
    addCounts(tally, name, { points: 1, coarser: Number(hasFiner), length: lengthSuggestedBy(time) });
  }
}

/** Counts whether the records that the climatologies were made from are of very different lengths. */
function tallySpans(tally: Tally, spatialRef: string, readings: JobOutcome["readings"]): void {
  const lengths = new Map<string, number>();
  for (const [name, { notes }] of readings)
    if (notes?.span) lengths.set(name, Math.max(0, notes.span[1] - notes.span[0]));
  if (lengths.size < 2) return;
  const longest = Math.max(...lengths.values());
  const short = [...lengths].filter(([, length]) => length < longest / 2);
  for (const [name] of short) addCounts(tally, name, { short: 1 });
  addCounts(tally, spatialRef, { climatologies: 1, uneven: Number(short.length > 0) });
}

export function tallyJob(tally: Tally, plan: Plan, { readings, masks, matched }: JobOutcome): void {
  for (const [name, { distance, table, notes = {} }] of readings) {
    const time = table?.time ?? [0];
    addCounts(tally, name, { farthest: distance, rows: time.length - 1, span: time[time.length - 1] - time[0] });
    const { valued, thin, counted, straddling, doubled } = notes;
    if (plan.periods) addCounts(tally, name, { valued, thin, counted, straddling, doubled });
  }
  for (const { dataset, column } of plan.members) {
    const { table: prepared, notes } = readings.get(dataset) ?? {};
    const table = notes?.unaggregated ?? prepared;
    const values = table?.columns[table.names.indexOf(column)];
    const code = values && isNumeric(values) ? codeIn(values) : undefined;
    if (code !== undefined) addCounts(tally, dataset, { code });
  }
  for (const [name, { times, unreached, distance }] of masks)
    addCounts(tally, name, { asked: times, unreached, farthest: distance });
  const firstColumn = (name: string) => matched!.columns.get(plan.members.find(({ dataset }) => dataset === name)!)!;
  for (const [name, rows] of matched?.servingRows ?? []) {
    const { time } = readings.get(name)!.table!;
    addCounts(tally, name, countServing(rows, time, matched!.time, firstColumn(name), firstColumn(plan.temporalRef)));
  }
  tallyStamps(tally, plan, readings);
  tallySpans(tally, plan.manager.refName, readings);
}

const spacings = new WeakMap<Grid, number>();

/** Notes the spacing of the datasets and masks that were matched at a distance without `maxDist`. */
export function addSpacings(tally: Tally, { study, opened }: Setup): void {
  for (const [name, { maxDist }] of sourcesOf(study)) {
    if (maxDist !== undefined || countsOf(tally, name).farthest === 0) continue;
    const { grid } = opened.get(name)!;
    if (!spacings.has(grid)) spacings.set(grid, spacingOf(grid));
    const isOnePlace = Object.values(grid.coordinates).every((degrees) => degrees.every((one) => one === degrees[0]));
    addCounts(tally, name, { spacing: spacings.get(grid), isOnePlace: Number(isOnePlace) });
  }
}
