import {
  type Column,
  type Instant,
  type Table,
  type TimeData,
  checkOptions,
  isNumeric,
  sliceInterval,
  tableOf,
  toInstant,
  toInterval,
} from "@tesmo/core-series";
import { type Step, parseStep, stepTimes } from "@tesmo/timeseries-ops";

/** How many gaps there are of one length. */
export interface GapCount {
  /** In intervals. */
  length: number;
  count: number;
}

/** The intervals in which a value is expected. */
export interface GapOptions {
  /** Their length, such as `"30min"`. Days follow the clock of the data's zone. Default `"1D"`. */
  frequency?: string;
}

function countGaps(time: Float64Array, column: Column, starts: Float64Array): GapCount[] {
  const counts = new Map<number, number>();
  const record = (length: number): void => {
    if (length > 0) counts.set(length, (counts.get(length) ?? 0) + 1);
  };
  const holdsNumbers = isNumeric(column);
  let interval = 0;
  let lastFilled = -1;
  for (let row = 0; row < time.length; row++) {
    if (holdsNumbers ? Number.isNaN(column[row]) : column[row] === "") continue;
    while (interval + 1 < starts.length && starts[interval + 1] <= time[row]) interval++;
    record(interval - lastFilled - 1);
    lastFilled = interval;
  }
  record(starts.length - lastFilled - 1);
  return [...counts].sort(([a], [b]) => a - b).map(([length, count]) => ({ length, count }));
}

/** The gaps of each column from one instant to another, both included. */
export function gapsOf(table: Table, from: number, to: number, step: Step, where: string): GapCount[][] {
  const starts = stepTimes(from, to, step, table.zone, where);
  const { time, columns } = sliceInterval(table, from, to);
  return columns.map((column) => countGaps(time, column, starts));
}

/**
 * For each column, the lengths of its gaps in ascending order, and how often each occurs. Intervals start at `beg` and
 * at every step up to `end`. A gap is a run of intervals without a value, be the rows NaN or absent.
 *
 * @throws {TesmoError} on more intervals than the step limit of `resample`.
 */
export function createGapStatistics(
  frame: TimeData,
  beg: Instant,
  end: Instant,
  options: GapOptions = {},
): Record<string, GapCount[]> {
  const where = "createGapStatistics";
  const table = tableOf(frame, `${where}: frame`);
  const { frequency = "1D" } = checkOptions(where, options, { frequency: "text" });
  const step = parseStep(frequency, `${where}: frequency`);
  // Neither bound may be open.
  toInstant(beg, `${where}: beg`, table.zone);
  toInstant(end, `${where}: end`, table.zone);
  const gaps = gapsOf(table, ...toInterval(beg, end, where, table.zone), step, where);
  return Object.fromEntries(table.names.map((name, i) => [name, gaps[i]]));
}
