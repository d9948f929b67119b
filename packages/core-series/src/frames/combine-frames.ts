import { endToEnd } from "../arrays/numbers.js";
import { TesmoError, explaining, show } from "../errors.js";
import { checkArgument, checkOptions } from "../options.js";
import { alignOnUnion } from "./align.js";
import { type Column, isNumeric } from "./column.js";
import { type DataFrame, type Series, concatPlain, isSeries } from "./danfo.js";
import { joinRows } from "./join-rows.js";
import { type Table, checkDistinctNames, findColumn, sortByTime } from "./table.js";
import { type TimeData, isTimeData } from "./time-data.js";
import type { TimeFrame } from "./time-frame.js";
import type { TimeSeries } from "./time-series.js";
import { frameOf, seriesOf } from "./wrapping.js";

/** One column from the parts that each table has of it; a table that lacks it gives missing values. */
function stack(parts: (Column | undefined)[], tables: readonly Table[], name: string): Column {
  const filled = parts.filter((part): part is Column => part !== undefined && part.length > 0);
  if (!filled.every(isNumeric)) {
    if (filled.some(isNumeric)) throw new TesmoError("INVALID_DATA", `concat: ${show(name)} is both text and numbers`);
    return parts.flatMap((part, i) => (part?.length ? (part as string[]) : Array.from(tables[i].time, () => "")));
  }
  const missing = (i: number) => new Float64Array(tables[i].time.length).fill(NaN);
  return endToEnd(parts.map((part, i) => (part && isNumeric(part) ? part : missing(i))));
}

/** The rows of all tables in order of time, with every column that any of them has. */
function stackTables(tables: readonly Table[]): Table {
  const names = [...new Set(tables.flatMap((table) => table.names))];
  const gather = (name: string, pick: (table: Table) => Column | undefined) => stack(tables.map(pick), tables, name);
  const columns = names.map((name) => gather(name, (table) => table.columns[findColumn(table, name)]));
  return sortByTime({ time: gather("time", ({ time }) => time) as Float64Array, zone: tables[0].zone, names, columns });
}

/** The columns of tables that have the same times. Two of one name throw. */
export function sideBySide(tables: readonly Table[], where: string): Table {
  const names = tables.flatMap((table) => table.names);
  checkDistinctNames(names, where);
  return { ...tables[0], names, columns: tables.flatMap((table) => table.columns) };
}

/**
 * Joins series or frames. Time-aware ones go by time: `axis: 0` (the default) stacks their rows in order of time, and
 * `axis: 1` sets their columns side by side on the union of their times. Plain ones are joined as danfo does.
 */
export function concat(options: { dfList: readonly TimeSeries[]; axis?: 0 }): TimeSeries;
export function concat(options: { dfList: readonly TimeData[]; axis?: 0 | 1 }): TimeFrame;
export function concat(options: { dfList: readonly (Series | DataFrame)[]; axis?: 0 | 1 }): Series | DataFrame;
export function concat(options: { dfList: readonly (Series | DataFrame)[]; axis?: 0 | 1 }): Series | DataFrame {
  const { dfList, axis = 0 } = checkOptions("concat", options, { dfList: "a list", axis: [0, 1] });
  if (!dfList?.length) throw new TesmoError("INVALID_ARGUMENT", "concat needs a dfList of one or more");
  if (!dfList.every(isTimeData)) {
    if (dfList.some(isTimeData)) {
      throw new TesmoError("INVALID_ARGUMENT", "concat got objects with and without times; use from() or toDanfo()");
    }
    // danfo throws on a frame without rows, and appends to the columns that it is given.
    const copies = dfList.filter(({ shape }) => shape[0] > 0).map((data) => data.copy());
    if (copies.length === 0) return dfList[0].copy();
    return explaining("INVALID_ARGUMENT", "concat", () => concatPlain({ dfList: copies, axis }));
  }
  const tables = dfList.map((data) => data.$table);
  if (axis === 1) return frameOf(sideBySide(alignOnUnion(tables, "concat"), "concat"));
  if (!dfList.every(isSeries)) return frameOf(stackTables(tables));
  return seriesOf(stackTables(tables.map((table) => ({ ...table, names: tables[0].names }))));
}

/** What {@link merge} joins, and how. */
export interface MergeOptions {
  left: DataFrame;
  right: DataFrame;
  /** The columns that must agree. */
  on: string[];
  /** Default `"inner"`. */
  how?: "inner" | "outer" | "left" | "right";
}

/** danfo's join, as a plain frame. A `TimeFrame` takes part as its `toDanfo()`, so `on: ["time"]` joins by time. */
export function merge(options: MergeOptions): DataFrame {
  const {
    left,
    right,
    on,
    how = "inner",
  } = checkOptions("merge", options, {
    left: "an object",
    right: "an object",
    on: "a list of names",
    how: ["inner", "outer", "left", "right"],
  });
  checkArgument("merge", "on", on, "a list of names");
  // One zone, so that equal instants are equal text.
  const zone = ([left, right] as unknown[]).find(isTimeData)?.zone ?? "UTC";
  const plain = (frame: DataFrame): DataFrame => (isTimeData(frame) ? frame.withZone(zone).toDanfo() : frame);
  return explaining("INVALID_ARGUMENT", "merge", () => joinRows(plain(left), plain(right), on, how));
}
