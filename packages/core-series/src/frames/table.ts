import { lowerBound, upperBound } from "../arrays/search.js";
import { firstRepeat, isAscending, sortWithOrder } from "../arrays/sort.js";
import { TesmoError, show } from "../errors.js";
import { suggest } from "../spelling.js";
import { type Column, isNumeric, rowsWhere, rowsWithValues, take } from "./column.js";

/** What a `TimeSeries` or `TimeFrame` holds. It never changes, so tables share the arrays that they have in common. */
export interface Table {
  /** UTC epoch milliseconds, ascending. */
  readonly time: Float64Array;
  readonly zone: string;
  readonly names: readonly string[];
  readonly columns: readonly Column[];
}

/** Named columns, with or without times. */
export type NamedColumns = Pick<Table, "names" | "columns">;

/** Up to this many names, or this many searches of one list, a scan is cheaper than a map. */
const FEW = 16;
/** For a long list of names, how often it was scanned, and from then on the position of each name. */
const lookups = new WeakMap<readonly string[], number | Map<string, number>>();

/** The position of the first column of this name, or −1. Finding every column of a wide table takes linear time. */
export function findColumn({ names }: Pick<Table, "names">, name: string): number {
  if (names.length <= FEW) return names.indexOf(name);
  let lookup = lookups.get(names) ?? 0;
  if (typeof lookup === "number") {
    lookup = lookup < FEW ? lookup + 1 : new Map(names.map((each, i) => [each, i] as const).reverse());
    lookups.set(names, lookup);
  }
  return typeof lookup === "number" ? names.indexOf(name) : (lookup.get(name) ?? -1);
}

/** The position of a column. Throws on an unknown name, with `where` at the head of the message. */
export function columnPosition({ names }: Pick<Table, "names">, name: string, where: string): number {
  const position = findColumn({ names }, name);
  if (position < 0)
    throw new TesmoError("UNKNOWN_COLUMN", `${where}: no column ${show(name)}. ${suggest(name, names)}`);
  return position;
}

/** A column, by name or position, that must hold numbers. */
export function numericColumn(table: NamedColumns, column: string | number, where: string): Float64Array {
  const position = typeof column === "string" ? columnPosition(table, column, where) : column;
  const values = table.columns[position];
  if (isNumeric(values)) return values;
  if (values.length === 0) return new Float64Array(0);
  const example = values.find((text) => text !== "" && Number.isNaN(Number(text))) ?? values[0];
  throw new TesmoError(
    "INVALID_DATA",
    `${where} needs numbers, but column ${show(table.names[position])} holds text such as ${show(example)}; ` +
      "leave the column out, or name that text in the reader's missing option",
  );
}

/** The table with `transform` of each column, all of which must hold numbers. */
export function mapColumns(
  table: Table,
  where: string,
  transform: (values: Float64Array, position: number) => Float64Array,
): Table {
  return { ...table, columns: table.columns.map((_, i) => transform(numericColumn(table, i, where), i)) };
}

export function selectColumns(table: Table, names: readonly string[], where: string): Table {
  return { ...table, names, columns: names.map((name) => table.columns[columnPosition(table, name, where)]) };
}

/** The table without the columns of these names. */
export function withoutColumns(table: Table, names: readonly string[]): Table {
  const dropped = new Set(names);
  const isKept = (_: unknown, i: number): boolean => !dropped.has(table.names[i]);
  return { ...table, names: table.names.filter(isKept), columns: table.columns.filter(isKept) };
}

/** The table with a column replaced, or added last. */
export function withColumn<T extends NamedColumns>(table: T, name: string, column: Column): T {
  const position = table.names.indexOf(name);
  return position < 0
    ? { ...table, names: [...table.names, name], columns: [...table.columns, column] }
    : { ...table, columns: table.columns.with(position, column) };
}

/** `name`, with underscores behind it until it is none of `taken`. */
export function freeColumnName(name: string, taken: readonly string[]): string {
  while (taken.includes(name)) name += "_";
  return name;
}

export function checkDistinctNames(names: readonly string[], where: string): void {
  const repeated = new Set(names).size < names.length && names.find((name, i) => findColumn({ names }, name) !== i);
  if (repeated !== false) {
    throw new TesmoError("INVALID_DATA", `${where} would give two columns named ${show(repeated)}; rename one first`);
  }
}

export function checkDistinctTimes(time: Float64Array, where: string): void {
  const row = firstRepeat(time);
  if (row >= 0) {
    const instant = new Date(time[row]).toISOString();
    throw new TesmoError("INVALID_DATA", `${where}: the time ${instant} occurs twice; call dropDuplicateTimes() first`);
  }
}

/** The rows at the given positions, which must keep the times ascending. */
export function takeRows(table: Table, rows: Int32Array): Table {
  return { ...table, time: take(table.time, rows), columns: table.columns.map((column) => take(column, rows)) };
}

/** Like {@link takeRows} for strictly ascending positions, and free if those are all the rows. */
export function keepRows(table: Table, rows: Int32Array): Table {
  return rows.length === table.time.length ? table : takeRows(table, rows);
}

/** The rows that pass a test, which gets a row's position. */
export function filterRows(table: Table, test: (row: number) => boolean): Table {
  return keepRows(table, rowsWhere(table.time.length, test));
}

/** The rows from position `from` up to, but without, `to`. */
export function sliceRows(table: Table, from: number, to: number): Table {
  if (from === 0 && to >= table.time.length) return table;
  const slice = (column: Column): Column => (isNumeric(column) ? column.subarray(from, to) : column.slice(from, to));
  return { ...table, time: table.time.subarray(from, to), columns: table.columns.map(slice) };
}

/** The rows from one instant to another, both included. */
export function sliceInterval(table: Table, from: number, to: number): Table {
  return sliceRows(table, lowerBound(table.time, from), upperBound(table.time, to));
}

/** The rows in order of time; those of one time keep their order. */
export function sortByTime(table: Table): Table {
  return isAscending(table.time) ? table : takeRows(table, sortWithOrder(table.time).order);
}

/** Drops the rows in which any, or all, values are missing. */
export function dropMissing(table: Table, how: "any" | "all"): Table {
  return keepRows(table, rowsWithValues(table.columns, table.time.length, how === "any" ? table.columns.length : 1));
}

/** Of the rows that share a time, keeps the first, the last or none. */
export function dropRepeatedTimes(table: Table, keep: "first" | "last" | "none" = "first"): Table {
  const { time } = table;
  if (firstRepeat(time) < 0) return table;
  const isKept = (row: number): boolean =>
    (keep === "last" || time[row] !== time[row - 1]) && (keep === "first" || time[row] !== time[row + 1]);
  return filterRows(table, isKept);
}
