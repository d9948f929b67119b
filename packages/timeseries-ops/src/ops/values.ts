import {
  type TimeSeries,
  checkOptions,
  filterRows,
  numericSeries,
  rowsAtTimes,
  seriesOf,
  seriesWith,
  take,
  toFloat64,
  unionOfTimes,
} from "@tesmo/core-series";
import { mapOperand } from "./operands.js";
import type { Limits } from "./unary.js";

function mapSeries(where: string, series: TimeSeries, transform: (value: number) => number): TimeSeries {
  const table = numericSeries(series, where);
  return seriesWith(table, mapOperand(where, table.values, transform) as Float64Array);
}

/** 1 where low ≤ value ≤ high, else 0, also for NaN. */
export function threshold(series: TimeSeries, options: Limits = {}): TimeSeries {
  const { low = -Infinity, high = Infinity } = checkOptions("threshold", options, {
    low: "a number",
    high: "a number",
  });
  return mapSeries("threshold", series, (value) => (low <= value && value <= high ? 1 : 0));
}

/** The options of {@link replace}. */
export interface ReplaceOptions {
  /** The values to replace, among which may be NaN and ±Infinity. Default none. */
  toReplace?: ArrayLike<number | null>;
  /** What they become; `null` means NaN. Default 0. */
  value?: number | null;
}

/** Puts one value in the place of each listed one. */
export function replace(series: TimeSeries, options: ReplaceOptions = {}): TimeSeries {
  const valueRule = options?.value === null ? "a number or null" : "a number or NaN";
  const { toReplace = [], value = 0 } = checkOptions("replace", options, { toReplace: "anything", value: valueRule });
  const listed = new Set(toFloat64(toReplace, "replace: toReplace"));
  return mapSeries("replace", series, (old) => (listed.has(old) ? (value ?? NaN) : old));
}

/** The options of {@link remove}. Either bound also drops the NaN rows. */
export interface RemoveOptions {
  /** The values to drop, among which may be NaN. Default none. */
  toRemove?: ArrayLike<number | null>;
  /** The least value to keep. */
  rangeFrom?: number;
  /** The greatest value to keep. */
  rangeTo?: number;
}

/** Drops the rows whose value is listed or lies outside the range. */
export function remove(series: TimeSeries, options: RemoveOptions = {}): TimeSeries {
  const {
    toRemove = [],
    rangeFrom,
    rangeTo,
  } = checkOptions("remove", options, { toRemove: "anything", rangeFrom: "a number", rangeTo: "a number" });
  const { values, ...table } = numericSeries(series, "remove");
  const listed = new Set(toFloat64(toRemove, "remove: toRemove"));
  const isKept = (row: number): boolean =>
    !listed.has(values[row]) &&
    (rangeFrom === undefined || values[row] >= rangeFrom) &&
    (rangeTo === undefined || values[row] <= rangeTo);
  return seriesOf(filterRows(table, isKept));
}

/** A row for each distinct time: the first that `series1` has there, even if NaN, or else the first of `series2`. */
export function union(series1: TimeSeries, series2: TimeSeries): TimeSeries {
  const [first, second] = [numericSeries(series1, "union"), numericSeries(series2, "union")];
  const time = unionOfTimes(first.time, second.time);
  const values = take(second.values, rowsAtTimes(second.time, time));
  const rows = rowsAtTimes(first.time, time);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) values[i] = first.values[rows[i]];
  return seriesWith({ ...first, time }, values);
}
