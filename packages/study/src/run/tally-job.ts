// What each job adds to a study's tally.
import { type Grid, isNumeric } from "@tesmo/core-series";
import { farValues } from "@tesmo/io";
import type { JobOutcome, Plan } from "@tesmo/validation";
import { spacingOf } from "../datasets/grid-spacing.js";
import { type Counts, type Tally, addCounts } from "../results/tally.js";
import type { Setup } from "./setup.js";

const ROWS_TO_TRY = 64;
const LEAST_CODE = 999;

/** A value such as −9999, far from the rest. A few rows are tried first, so that clean data is not gone through. */
function codeIn(values: Float64Array): number | undefined {
  const step = Math.ceil(values.length / ROWS_TO_TRY);
  for (let row = 0; row < values.length; row += step)
    if (Math.abs(values[row]) >= LEAST_CODE) return farValues(values)[0];
  return undefined;
}

/** Over the times at which both a dataset and the reference have a value. */
function countServing(rows: Int32Array, own: Float64Array, reference: Float64Array): Partial<Counts> {
  let served = 0;
  let serving = 0;
  for (let i = 0, previous = -1; i < rows.length; i++) {
    if (Number.isNaN(own[i] + reference[i])) continue;
    served++;
    if (rows[i] !== previous) serving++;
    previous = rows[i];
  }
  return { served, serving };
}

export function tallyJob(tally: Tally, plan: Plan, { readings, maskCover, matched }: JobOutcome): void {
  for (const [name, { distance, table }] of readings) {
    const time = table?.time ?? [0];
    addCounts(tally, name, { farthest: distance, rows: time.length - 1, span: time[time.length - 1] - time[0] });
  }
  for (const { dataset, column } of plan.members) {
    const table = readings.get(dataset)?.table;
    const values = table?.columns[table.names.indexOf(column)];
    const code = values && isNumeric(values) ? codeIn(values) : undefined;
    if (code !== undefined) addCounts(tally, dataset, { code });
  }
  for (const [name, { times, unreached }] of maskCover) addCounts(tally, name, { asked: times, unreached });
  const firstColumn = (name: string) => matched!.columns.get(plan.members.find(({ dataset }) => dataset === name)!)!;
  for (const [name, rows] of matched?.servingRows ?? [])
    addCounts(tally, name, countServing(rows, firstColumn(name), firstColumn(plan.temporalRef)));
}

const spacings = new WeakMap<Grid, number>();

/** Notes the spacing of the datasets that were matched at a distance without `maxDist`. */
export function addSpacings(tally: Tally, { study, opened }: Setup): void {
  for (const [name, counts] of Object.entries(tally)) {
    if (counts.farthest === 0 || study.datasets[name]?.maxDist !== undefined) continue;
    const { grid } = opened.get(name)!;
    if (!spacings.has(grid)) spacings.set(grid, spacingOf(grid) || 0);
    counts.spacing = spacings.get(grid)!;
  }
}
