import {
  MINUTE,
  type Table,
  type TimeBound,
  type TimeData,
  checkArgument,
  checkDistinctTimes,
  checkOptions,
  dropRepeatedTimes,
  isMissing,
  like,
  lowerBound,
  sliceInterval,
  sliceRows,
  tableOf,
  toInstant,
  toInterval,
} from "@tesmo/core-series";
import { parseStep, stepTimes } from "@tesmo/timeseries-ops";
import { Anniversary } from "./anniversary.js";

/** The bounds of `hydro.sliceByTimestamp`, both included. A missing one is open. */
export interface TimestampBounds {
  begTimestamp?: TimeBound;
  endTimestamp?: TimeBound;
}

/** Options of `hydro.sliceToFullYears`. */
export interface FullYearsOptions {
  /** The day and time at which a year begins; its own year does not matter. Default 1 January, 00:00. */
  begTimestamp?: TimeBound;
}

/** The first and last row that hold a value. Without any, the first is past the end. */
export function validSpan({ time, columns }: Table): [first: number, last: number] {
  const isBlank = (row: number): boolean => columns.every((column) => isMissing(column[row]));
  let first = 0;
  let last = time.length - 1;
  while (first <= last && isBlank(first)) first++;
  while (last > first && isBlank(last)) last--;
  return [first, last];
}

/** The years of the first and last anniversary within the times. The full years lie between them. */
export function fullYears(time: Float64Array, newYear: Anniversary): [first: number, end: number] {
  if (time.length === 0) return [1970, 1970];
  const first = newYear.firstYearFrom(time[0]);
  return [first, Math.max(first, newYear.lastYearBy(time[time.length - 1]))];
}

/** Keeps the first row at each time, whether or not it is NaN. */
export function dropDateDuplicates<Data extends TimeData>(data: Data): Data {
  return like(data, dropRepeatedTimes(tableOf(data, "dropDateDuplicates: data")));
}

/** The rows from the first that holds a value; none if no row does. */
export function sliceInit<Data extends TimeData>(data: Data): Data {
  const table = tableOf(data, "sliceInit: data");
  return like(data, sliceRows(table, validSpan(table)[0], table.time.length));
}

/** The rows from one time to another, as `sliceTime` gives them. */
export function sliceByTimestamp<Data extends TimeData>(data: Data, options: TimestampBounds = {}): Data {
  const where = "sliceByTimestamp";
  const table = tableOf(data, `${where}: data`);
  checkOptions(where, options, { begTimestamp: "anything", endTimestamp: "anything" });
  return like(data, sliceInterval(table, ...toInterval(options.begTimestamp, options.endTimestamp, where, table.zone)));
}

/**
 * The rows of whole years. A year is whole if the data begins no later than it does, and has a row at or after the
 * begin of the next: daily data that stops on 31 December loses that year. NaN rows count as rows.
 */
export function sliceToFullYears<Data extends TimeData>(data: Data, options: FullYearsOptions = {}): Data {
  const where = "sliceToFullYears";
  const table = tableOf(data, `${where}: data`);
  const { time, zone } = table;
  const { begTimestamp: beg } = checkOptions(where, options, { begTimestamp: "anything" });
  const newYear =
    beg == null ? new Anniversary(zone) : Anniversary.of(toInstant(beg, `${where}: begTimestamp`, zone), zone);
  const [from, to] = fullYears(time, newYear).map((year) => lowerBound(time, newYear.in(year)));
  return like(data, sliceRows(table, from, to));
}

/**
 * Puts the data on a grid from its first time to its last in steps of `frequency`, such as `"30min"` or `"1D"`, and
 * moves it later by `minutes` of elapsed time. Rows off the grid are dropped, and grid times without a row get NaN.
 *
 * @throws {TesmoError} on a repeated time, or a grid past the step limit of `resample`.
 */
export function shift<Data extends TimeData>(data: Data, frequency: string, minutes: number): Data {
  const where = "shift";
  const { time, zone } = tableOf(data, `${where}: data`);
  checkArgument(where, "minutes", minutes, "a number");
  checkDistinctTimes(time, where);
  const step = parseStep(frequency, `${where}: frequency`);
  const grid = stepTimes(time.at(0) ?? NaN, time.at(-1) ?? NaN, step, zone, where);
  const offset = Math.round(minutes * MINUTE);
  const moved = new Float64Array(grid.length);
  for (let i = 0; i < grid.length; i++) moved[i] = toInstant(grid[i] + offset, "shift: each shifted time");
  return like(data, { ...tableOf(data.reindex(grid)), time: moved });
}
