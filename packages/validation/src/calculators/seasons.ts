import { CalendarCursor, type Table, rowsWhere } from "@tesmo/core-series";

/** The meteorological seasons, by their months from 1. */
export const SEASONS = { DJF: [12, 1, 2], MAM: [3, 4, 5], JJA: [6, 7, 8], SON: [9, 10, 11] };

/** The rows that fall in any of the months, in the table's zone. */
export function rowsInMonths({ time, zone }: Pick<Table, "time" | "zone">, months: readonly number[]): Int32Array {
  const cursor = new CalendarCursor(zone);
  const wanted = months.reduce((bits, month) => bits | (1 << month), 0);
  return rowsWhere(time.length, (row) => (wanted & (1 << cursor.moveTo(time[row]).month)) !== 0);
}
