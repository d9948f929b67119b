// The methods that select or fill rows and columns.
import { TesmoError, show } from "../errors.js";
import { checkArgument, checkOptions } from "../options.js";
import { checkedZone } from "../time/clock.js";
import { type TimeBound, toInterval } from "../time/instants.js";
import { alignTo } from "./align.js";
import { type Column, isNumeric, rowsWithValues, sortedRows, toColumn } from "./column.js";
import type { Axis, Cell, InPlace, RowSelector } from "./danfo-types.js";
import { DataFrame, Series, contentsOf, isSeries, reordered, withOnlyRows } from "./danfo.js";
import { addMethods, defineMethods } from "./define-methods.js";
import { derive } from "./in-place.js";
import { dropOfPlain, locOfPlain } from "./plain-selection.js";
import { selectRows, toPositions } from "./selection.js";
import * as tables from "./table.js";
import { isTimeData, like } from "./time-data.js";
import { type DropNaOptions, TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";
import { frameOf } from "./wrapping.js";

function fill(column: Column, value: Cell): Column {
  if (isNumeric(column)) return typeof value === "string" ? column : column.map((x) => (Number.isNaN(x) ? +value : x));
  return typeof value === "string" ? column.map((text) => text || value) : column;
}

addMethods({
  get time() {
    return (this as unknown as TimeFrame).$table.time;
  },
  get zone() {
    return (this as unknown as TimeFrame).$table.zone;
  },
  withZone(zone: string) {
    checkArgument("withZone", "zone", zone, "text");
    return like(this, { ...this.$table, zone: checkedZone(zone) });
  },
  copy() {
    return like(this, this.$table);
  },
  head(rows = 5) {
    checkArgument("head", "rows", rows, "an integer from 0");
    return like(this, tables.sliceRows(this.$table, 0, rows));
  },
  tail(rows = 5) {
    checkArgument("tail", "rows", rows, "an integer from 0");
    return like(this, tables.sliceRows(this.$table, Math.max(0, this.time.length - rows), this.time.length));
  },
  sliceTime(start: TimeBound, end?: TimeBound) {
    return like(this, tables.sliceInterval(this.$table, ...toInterval(start, end, "sliceTime", this.zone)));
  },
  dropDuplicateTimes(options: { keep?: "first" | "last" | "none" } = {}) {
    checkOptions("dropDuplicateTimes", options, { keep: ["first", "last", "none"] });
    return like(this, tables.dropRepeatedTimes(this.$table, options.keep));
  },
  query(mask: RowSelector, options: InPlace = {}) {
    return derive(this, "query", options, {}, (table) => selectRows(table, mask, "query", true));
  },
  dropNa(options: DropNaOptions = {}) {
    return derive(
      this,
      "dropNa",
      options,
      { axis: [0, 1], how: ["any", "all"], subset: "a list of names" },
      (table) => {
        const { names, columns, time } = tables.selectColumns(table, options.subset ?? table.names, "dropNa");
        const least = (count: number): number => (options.how === "all" ? 1 : count);
        if (options.axis !== 0 || isSeries(this)) {
          return tables.keepRows(table, rowsWithValues(columns, time.length, least(columns.length)));
        }
        const dropped = names.filter(
          (_, i) => rowsWithValues([columns[i]], time.length, 1).length < least(time.length),
        );
        return tables.withoutColumns(table, dropped);
      },
    );
  },
  /** A number fills the numeric columns and text the others; a list gives a value for each of `columns`. */
  fillNa(values: Cell | Cell[], options: { columns?: string[] } & InPlace = {}) {
    return derive(this, "fillNa", options, { columns: "a list of names" }, (table) => {
      const { names, columns } = tables.selectColumns(table, options.columns ?? table.names, "fillNa");
      const fills = Array.isArray(values) ? values : names.map(() => values);
      const suits = (value: Cell, i: number): boolean =>
        value != null && isNumeric(columns[i]) !== (typeof value === "string");
      if (fills.length !== names.length || !(Array.isArray(values) ? fills.every(suits) : fills.some(suits))) {
        throw new TesmoError("INVALID_ARGUMENT", `fillNa: ${show(values)} does not suit the columns ${show(names)}`);
      }
      const filled = new Map(names.map((name, i) => [name, fill(columns[i], fills[i])]));
      return { ...table, columns: table.columns.map((column, i) => filled.get(table.names[i]) ?? column) };
    });
  },
});

function sortBy(data: Series | DataFrame, keys: Cell[], options: { ascending?: boolean } & InPlace = {}): unknown {
  checkOptions("sortValues", options, { ascending: "true or false", inplace: "true or false" });
  return reordered(data, sortedRows(keys, options.ascending), options.inplace);
}

// danfo's sort leaves the rows out of order around a NaN, sorts a series of text backwards, and throws on no rows.
// Sorted rows are no longer in order of time, so a time-aware object sorts its plain twin.
defineMethods([Series], {
  sortValues(options?: InPlace) {
    return sortBy(this, this.values, options);
  },
});
defineMethods([DataFrame], {
  sortValues(column: string, options?: InPlace) {
    const position = tables.columnPosition({ names: [...this.columns] }, column, "sortValues");
    return sortBy(this, contentsOf(this).columns[position] as Cell[], options);
  },
});

/** For each value, the first or the last row that has it, ascending. */
function distinctRows(values: ArrayLike<unknown>, keep: "first" | "last"): number[] {
  const rows = new Map<unknown, number>();
  for (let row = 0; row < values.length; row++) {
    if (keep === "last" || !rows.has(values[row])) rows.set(values[row], row);
  }
  return [...rows.values()].sort((a, b) => a - b);
}

defineMethods<typeof Series | typeof TimeSeries>([Series, TimeSeries], {
  loc(rows: RowSelector) {
    return isTimeData(this) ? like(this, selectRows(this.$table, rows, "loc")) : locOfPlain(this, rows);
  },
  // danfo's is quadratic, and with `keep: "last"` it reverses the series that it is called on.
  dropDuplicates(options?: { keep?: "first" | "last" } & InPlace) {
    const { keep = "first", inplace } = options ?? {};
    if (isTimeData(this)) {
      return derive(this, "dropDuplicates", options ?? {}, { keep: ["first", "last"] }, (table) =>
        tables.keepRows(table, Int32Array.from(distinctRows(table.columns[0], keep))),
      );
    }
    checkArgument("dropDuplicates", "keep", keep, ["first", "last"]);
    return withOnlyRows(this, distinctRows(this.values, keep), inplace);
  },
});

defineMethods([TimeSeries], {
  iloc(rows: RowSelector) {
    return like(this, selectRows(this.$table, rows, "iloc"));
  },
  rename(name: string, options: InPlace = {}) {
    checkArgument("rename", "name", name, "text");
    return derive(this, "rename", options, {}, (table) => ({ ...table, names: [name] }));
  },
  toFrame() {
    return frameOf(this.$table);
  },
});

function select(frame: TimeFrame, where: string, rows?: RowSelector, names?: readonly string[]): TimeFrame {
  if (names) tables.checkDistinctNames(names, where);
  const table = names ? tables.selectColumns(frame.$table, names, where) : frame.$table;
  return frameOf(rows ? selectRows(table, rows, where) : table);
}

defineMethods<typeof DataFrame | typeof TimeFrame>([DataFrame, TimeFrame], {
  loc(selection: { rows?: RowSelector; columns?: string[] }) {
    if (!(this instanceof TimeFrame)) return locOfPlain(this, selection);
    const { rows, columns } = checkOptions("loc", selection, { rows: "an object", columns: "a list of names" });
    return select(this, "loc", rows, columns && [...columns]);
  },
  drop(options: { columns?: string | string[]; index?: number[] } & InPlace) {
    if (!(this instanceof TimeFrame)) return dropOfPlain(this, options);
    return derive(this, "drop", options, { columns: "anything", index: "a list" }, (table) => {
      const { names } = tables.selectColumns(table, [options.columns ?? []].flat(), "drop");
      const dropped = new Set(toPositions(options.index ?? [], table.time.length, "drop"));
      return tables.filterRows(tables.withoutColumns(table, names), (row) => !dropped.has(row));
    });
  },
});

defineMethods([TimeFrame], {
  iloc(selection: { rows?: RowSelector; columns?: (number | string)[] }) {
    const { rows, columns } = checkOptions("iloc", selection, { rows: "an object", columns: "a list" });
    const { names } = this.$table;
    return select(this, "iloc", rows, columns && toPositions(columns, names.length, "iloc").map((i) => names[i]));
  },
  addColumn(name: string, values: Series | ArrayLike<Cell>, options: { atIndex?: number | string } & InPlace = {}) {
    checkArgument("addColumn", "name", name, "text");
    return derive(this, "addColumn", options, { atIndex: "anything" }, (table) => {
      const column = isTimeData(values)
        ? alignTo(TimeSeries.from(values).$table, table.time, "addColumn").columns[0]
        : toColumn(isSeries(values) ? values.values : values, `addColumn: ${show(name)}`);
      if (column.length !== table.time.length) {
        throw new TesmoError("LENGTH_MISMATCH", `addColumn: ${column.length} values for ${table.time.length} rows`);
      }
      const added = tables.withColumn(table, name, column);
      const { atIndex } = options;
      if (atIndex === undefined) return added;
      const others = table.names.filter((other) => other !== name);
      const position = typeof atIndex === "string" ? tables.columnPosition(table, atIndex, "addColumn") : atIndex;
      return tables.selectColumns(added, others.toSpliced(position, 0, name), "addColumn");
    });
  },
  rename(renamed: Record<string, string>, options: Axis & InPlace = {}) {
    checkArgument("rename", "names", renamed, "an object");
    return derive(this, "rename", options, { axis: [1] }, (table) => {
      for (const name of Object.keys(renamed)) tables.columnPosition(table, name, "rename");
      const names = table.names.map((name) => (Object.hasOwn(renamed, name) ? String(renamed[name]) : name));
      tables.checkDistinctNames(names, "rename");
      return { ...table, names };
    });
  },
});
