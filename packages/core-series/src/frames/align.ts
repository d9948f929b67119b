import { take } from "./column.js";
import { type Table, checkDistinctTimes } from "./table.js";

export function sameTimes(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Each time that is in either of two ascending arrays, once. */
export function unionOfTimes(a: Float64Array, b: Float64Array): Float64Array {
  const union = new Float64Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    if (count === 0 || next !== union[count - 1]) union[count++] = next;
  }
  return union.subarray(0, count);
}

/** Each time that is in any of the arrays. Joining halves goes through a time only log₂(arrays) times. */
function unionOfAll(times: readonly Float64Array[]): Float64Array {
  const half = times.length >> 1;
  return half === 0 ? times[0] : unionOfTimes(unionOfAll(times.slice(0, half)), unionOfAll(times.slice(half)));
}

/** For each of the ascending `wanted` times, the first row at exactly that time, or −1. */
export function rowsAtTimes(time: Float64Array, wanted: Float64Array): Int32Array {
  const rows = new Int32Array(wanted.length);
  for (let i = 0, row = 0; i < wanted.length; i++) {
    while (row < time.length && time[row] < wanted[i]) row++;
    rows[i] = row < time.length && time[row] === wanted[i] ? row : -1;
  }
  return rows;
}

/** The table on other times, missing where it has no row. Unless they are its own, it must not repeat a time. */
export function alignTo(table: Table, time: Float64Array, where: string): Table {
  if (sameTimes(table.time, time)) return table;
  checkDistinctTimes(table.time, where);
  const rows = rowsAtTimes(table.time, time);
  return { ...table, time, columns: table.columns.map((column) => take(column, rows)) };
}

/** The tables on the union of their times. Tables that all have the same times pair row by row, repeats included. */
export function alignOnUnion(tables: readonly Table[], where: string): readonly Table[] {
  if (tables.every(({ time }) => sameTimes(time, tables[0].time))) return tables;
  const union = unionOfAll(tables.map(({ time }) => time));
  return tables.map((table) => alignTo(table, union, where));
}
