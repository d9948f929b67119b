/**
 * Rows and dates grouped by bins of the days of a month.
 *
 * @module
 */

import {
  type AggregateName,
  CalendarCursor,
  DEKADS,
  DayBins,
  type Instant,
  type Summaries,
  type Table,
  type TimeData,
  type TimeFrame,
  type ZoneOptions,
  aggregateMethods,
  checkOptions,
  checkSameLength,
  frameOf,
  keepRows,
  rowsWhere,
  rowsWithValues,
  sortByTime,
  tableOf,
  take,
  toFloat64,
  toInstant,
  toInstants,
} from "@tesmo/core-series";
import { aggregateBins, windowsBetween } from "@tesmo/timeseries-ops";

/** How a bin is labelled. */
export interface BinLabelOptions extends ZoneOptions {
  /** Label a bin 00:00 on its first day, not its last. Default false. */
  start?: boolean;
}

/** Options of `grouping.groupedDatesBetween`. */
export interface GroupedDatesOptions extends BinLabelOptions {
  /** Increasing days of the month. A bin runs from one up to, but without, the next. Default `[1, 11, 21, 32]`. */
  bins?: ArrayLike<number>;
}

/** Options of `grouping.groupByDayBin`. */
export interface DayBinOptions extends Omit<GroupedDatesOptions, "zone"> {
  /** A label for each row, in place of those from `bins` and `start`. NaN leaves a row out. */
  dtindex?: ArrayLike<Instant>;
}

/**
 * Rows by label. Each method gives a frame with a row for every label that has rows, and skips NaN. With no values,
 * `sum` and `count` are 0 and the others NaN. `std` and `var` divide by n − 1.
 */
export interface DayBinGroups extends Summaries<() => TimeFrame> {
  /** The earliest value. */
  first: () => TimeFrame;
  /** The latest value. */
  last: () => TimeFrame;
  /** The label of each input row in epoch milliseconds; NaN for a row in no bin. */
  readonly dtindex: Float64Array;
}

const SUMMARIES = ["count", "first", "last", "max", "mean", "median", "min", "std", "sum", "var"] as const;

const binsOf = (bins: ArrayLike<number> | undefined, where: string): DayBins =>
  bins === undefined ? DEKADS : new DayBins(bins, where);

function toLabels(dtindex: ArrayLike<Instant>, what: string, zone: string): Float64Array {
  const labels = new Float64Array(dtindex.length);
  for (let i = 0; i < labels.length; i++) {
    labels[i] = Number.isNaN(dtindex[i]) ? NaN : toInstant(dtindex[i], what, zone);
  }
  return labels;
}

function groupByLabel(table: Table, dtindex: Float64Array): DayBinGroups {
  const labelled = keepRows({ ...table, time: dtindex.slice() }, rowsWithValues([dtindex], dtindex.length, 1));
  const sorted = sortByTime(labelled);
  const { time } = sorted;
  const edges = rowsWhere(time.length + 1, (row) => row === 0 || time[row] !== time[row - 1]);
  const bins = { labels: take(time, edges.subarray(0, -1)), ...windowsBetween(edges) };
  const summarise = (name: AggregateName) => frameOf(aggregateBins(sorted, bins, name, "groupByDayBin"));
  return { dtindex, ...aggregateMethods(SUMMARIES, summarise) };
}

/**
 * Groups rows by their day of the month in the data's zone: by default into dekads.
 *
 * @example groupByDayBin(frame, { bins: [1, 16, 32] }).mean() // half-monthly means
 */
export function groupByDayBin(frame: TimeData, options: DayBinOptions = {}): DayBinGroups {
  const where = "groupByDayBin";
  const table = tableOf(frame, `${where}: frame`);
  checkOptions(where, options, { bins: "an object", start: "true or false", dtindex: "an object" });
  const { start = false, dtindex } = options;
  const bins = binsOf(options.bins, where);
  if (!dtindex) return groupByLabel(table, bins.labels(table.time, table.zone, start));
  checkSameLength(`${where} with dtindex`, table.time, dtindex);
  return groupByLabel(table, toLabels(dtindex, `${where}: each label of dtindex`, table.zone));
}

/** For each i, the label of bin `grps[i]`, counted from 1, in the month of `dtindex[i]`; NaN for no such bin. */
export function grpToDatetimeindex(
  grps: ArrayLike<number>,
  bins: ArrayLike<number>,
  dtindex: ArrayLike<Instant>,
  options: BinLabelOptions = {},
): Float64Array {
  const where = "grpToDatetimeindex";
  const { start = false, zone } = checkOptions(where, options, { start: "true or false", zone: "text" });
  const dayBins = new DayBins(bins, where);
  const numbers = toFloat64(grps, `${where}: grps`);
  const labels = toInstants(dtindex, `${where}: dtindex`, zone);
  checkSameLength(where, numbers, labels);
  const cursor = new CalendarCursor(zone);
  for (let i = 0; i < labels.length; i++) labels[i] = dayBins.label(cursor.moveTo(labels[i]), numbers[i], start);
  return labels;
}

/**
 * The labels of the bins that hold a calendar day from that of `startDate` to that of `endDate`. A label may lie
 * outside that span. Reversed ends give none, and more than 10,000 years are refused.
 */
export function groupedDatesBetween(startDate: Instant, endDate: Instant, options: GroupedDatesOptions = {}): Date[] {
  const where = "groupedDatesBetween";
  checkOptions(where, options, { bins: "an object", start: "true or false", zone: "text" });
  const { bins, start = false, zone } = options;
  const from = toInstant(startDate, `${where}: startDate`, zone);
  const to = toInstant(endDate, `${where}: endDate`, zone);
  const labels = binsOf(bins, where).labelsBetween(where, from, to, zone, start);
  return labels.map((label) => new Date(label));
}
