import { type Grid, formatNumber, isNumeric } from "@tesmo/core-series";
import { farValues } from "@tesmo/io";
import type { JobOutcome, Plan } from "@tesmo/validation";
import { spacingOf } from "../datasets/grid-spacing.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { Setup } from "./setup.js";

/** What a study counts beside its tables, by dataset. Tallies of units add up in any order to the same total. */
export type Tally = Record<string, Counts>;

interface Counts {
  /** The matched times that a row of the dataset serves, and how many different rows do so. */
  served: number;
  serving: number;
  /** Its rows, and the milliseconds that they span, which tell how sparse it is. */
  rows: number;
  span: number;
  /** For a mask: the times that it was asked about, and those without a row of it in reach. */
  asked: number;
  unreached: number;
  /** The greatest distance to one of its points, in metres. */
  farthest: number;
  /** The usual distance between its own points; 0 where it is not needed or not known. */
  spacing: number;
  /** The least of its values that look like a code for a missing one, if any does. */
  code?: number;
}

/** A few repeats, as when two satellites pass within minutes, change no conclusion. */
const TOLERATED_REUSE = 1.05;
const TOLERATED_UNREACHED = 0.1;
const ROWS_TO_TRY = 64;
const LEAST_CODE = 999;

function add(
  tally: Tally,
  name: string,
  {
    served = 0,
    serving = 0,
    rows = 0,
    span = 0,
    asked = 0,
    unreached = 0,
    farthest = 0,
    spacing = 0,
    code,
  }: Partial<Counts>,
): void {
  if (!Object.hasOwn(tally, name))
    tally[name] = { served: 0, serving: 0, rows: 0, span: 0, asked: 0, unreached: 0, farthest: 0, spacing: 0 };
  const counts = tally[name];
  counts.served += served;
  counts.serving += serving;
  counts.rows += rows;
  counts.span += span;
  counts.asked += asked;
  counts.unreached += unreached;
  counts.farthest = Math.max(counts.farthest, farthest);
  counts.spacing = Math.max(counts.spacing, spacing);
  if (code !== undefined) counts.code = Math.min(counts.code ?? code, code);
}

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

export function addTally(total: Tally, part: Tally): void {
  for (const [name, counts] of Object.entries(part)) add(total, name, counts);
}

export function tallyJob(tally: Tally, plan: Plan, { readings, maskCover, matched }: JobOutcome): void {
  for (const [name, { distance, table }] of readings) {
    const time = table?.time ?? [0];
    add(tally, name, { farthest: distance, rows: time.length - 1, span: time[time.length - 1] - time[0] });
  }
  for (const { dataset, column } of plan.slots) {
    const table = readings.get(dataset)?.table;
    const values = table?.columns[table.names.indexOf(column)];
    const code = values && isNumeric(values) ? codeIn(values) : undefined;
    if (code !== undefined) add(tally, dataset, { code });
  }
  for (const [name, { times, unreached }] of maskCover) add(tally, name, { asked: times, unreached });
  const firstColumn = (name: string) => matched!.columns.get(plan.slots.find(({ dataset }) => dataset === name)!)!;
  for (const [name, rows] of matched?.servingRows ?? [])
    add(tally, name, countServing(rows, firstColumn(name), firstColumn(plan.temporalRef)));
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

/** What makes the results look better, or more local, than they are. */
export function warningsOf(study: ResolvedStudy, tally: Tally): string[] {
  const warnings: string[] = [];
  const entries = Object.entries(tally).sort(([a], [b]) => (a < b ? -1 : 1));
  const reused = entries.filter(([, { served, serving }]) => served > TOLERATED_REUSE * serving);
  const step = ({ rows, span }: Counts): number => span / rows;
  const [sparsest] = reused
    .filter(([, counts]) => step(counts) > step(tally[study.temporalRef]))
    .sort(([, a], [, b]) => step(b) - step(a));
  const advice = sparsest
    ? `Use temporalRef: ${sparsest[0]}, which is sparser.`
    : `Some times of ${study.temporalRef} lie close together; a narrower window helps.`;
  for (const [name, counts] of reused) {
    warnings.push(
      `${name}: rows are matched more than once (${counts.serving} rows serve ${counts.served} times of ${study.temporalRef}), ` +
        `so n_obs is too high and intervals too narrow. ${advice}`,
    );
  }
  for (const [name, { asked, unreached, farthest, spacing, code }] of entries) {
    // A table's reader warns by itself, and ISMN's code is known.
    if (code !== undefined && study.datasets[name].format === "netcdf") {
      warnings.push(
        `${name}: ${code} is far from its other values, and counts as a value. If it means none, list it in missing as the file stores it.`,
      );
    }
    if (unreached > TOLERATED_UNREACHED * asked) {
      const share = Math.round((100 * unreached) / asked);
      warnings.push(
        `${name}: the mask has no row in reach for ${share}% of the times, which stay unmasked. Widen its window.`,
      );
    }
    if (spacing === 0 || farthest <= 2 * spacing) continue;
    const [far, usual] = [farthest, spacing].map((metres) => formatNumber(metres / 1000, 3));
    warnings.push(
      `${name}: points up to ${far} km away were matched, though its own are ${usual} km apart. Set maxDist.`,
    );
  }
  return warnings;
}
