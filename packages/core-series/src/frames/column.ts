import { isArrayLike, isFloat64Array, toFloat64 } from "../arrays/numbers.js";
import { type Allocator, HEAP } from "../memory/workspace.js";
import { TesmoError, show } from "../errors.js";

/** Numbers with NaN for a missing one, or text with `""` for a missing one. Never changed once it is in a table. */
export type Column = Float64Array | readonly string[];

export function isNumeric(column: Column): column is Float64Array {
  return !Array.isArray(column);
}

export function isMissing(value: unknown): boolean {
  return value === "" || value == null || Number.isNaN(value);
}

/** A copy of a caller's values as a column: text if any of them is text, else numbers. All are looked at. */
export function toColumn(values: ArrayLike<unknown>, what: string): Column {
  if (isFloat64Array(values)) return new Float64Array(values);
  if (!isArrayLike(values) || !Array.prototype.some.call(values, (value) => typeof value === "string")) {
    return toFloat64(values, what);
  }
  const holdsNumbers = Array.prototype.some.call(values, (value) => typeof value === "number" && !isMissing(value));
  if (holdsNumbers && Array.prototype.every.call(values, (value) => typeof value === "number" || isMissing(value))) {
    return Float64Array.from(values, (value) => (isMissing(value) ? NaN : (value as number)));
  }
  return Array.from(values, (value, row) => {
    if (typeof value === "string") return value;
    if (isMissing(value)) return "";
    throw new TesmoError("INVALID_DATA", `${what} mixes text with ${show(value)}, in row ${row}; use one or the other`);
  });
}

/** The values at `rows`; a row of −1 gives a missing value. */
export function take(column: Float64Array, rows: Int32Array, memory?: Allocator): Float64Array;
export function take(column: Column, rows: Int32Array): Column;
export function take(column: Column, rows: Int32Array, memory = HEAP): Column {
  if (!isNumeric(column)) return Array.from(rows, (row) => (row < 0 ? "" : column[row]));
  const taken = memory.floats(rows.length);
  for (let i = 0; i < taken.length; i++) {
    const row = rows[i];
    taken[i] = row < 0 ? NaN : column[row];
  }
  return taken;
}

/** The rows in order of their keys. Equal keys keep their order, and missing ones come last. */
export function sortedRows(keys: readonly (number | string | boolean)[], ascending = true): number[] {
  const rows = [...keys.keys()];
  const sign = ascending ? 1 : -1;
  return rows
    .filter((row) => !isMissing(keys[row]))
    .sort((a, b) => (keys[a] < keys[b] ? -sign : keys[a] > keys[b] ? sign : 0))
    .concat(rows.filter((row) => isMissing(keys[row])));
}

/** The rows, of `length`, that pass a test. */
export function rowsWhere(length: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** The rows, of `length`, in which at least `least` of the columns have a value. */
export function rowsWithValues(columns: readonly Column[], length: number, least: number): Int32Array {
  const rows = new Int32Array(length);
  for (const column of columns) {
    if (isNumeric(column)) for (let row = 0; row < length; row++) rows[row] += Number.isNaN(column[row]) ? 0 : 1;
    else for (let row = 0; row < length; row++) rows[row] += column[row] === "" ? 0 : 1;
  }
  // The array of counts is reused for the result. A row's number is written at or before its own count, which has been
  // read by then.
  let count = 0;
  for (let row = 0; row < length; row++) if (rows[row] >= least) rows[count++] = row;
  return rows.subarray(0, count);
}
