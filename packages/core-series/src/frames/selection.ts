// Selecting rows and columns by position.
import { isArrayLike } from "../arrays/numbers.js";
import { TesmoError, show } from "../errors.js";
import { alignTo } from "./align.js";
import type { RowSelector } from "./danfo-types.js";
import { isSeries } from "./danfo.js";
import { type Table, filterRows, numericColumn, takeRows } from "./table.js";
import { isTimeData } from "./time-data.js";

/** Positions among `length`, from numbers and from ranges such as `"2:5"` or `"-3:"`, whose end is left out. */
export function toPositions(selector: ArrayLike<unknown>, length: number, where: string): number[] {
  return Array.from(selector).flatMap((item) => {
    if (Number.isInteger(item) && (item as number) >= -length && (item as number) < length) {
      return ((item as number) + length) % length;
    }
    const range = typeof item === "string" && /^(-?\d+)?:(-?\d+)?$/.exec(item);
    if (range) {
      const within = (end: number): number => (end < 0 ? Math.max(0, length + end) : Math.min(length, end));
      const from = within(Number(range[1] ?? 0));
      return Array.from({ length: within(Number(range[2] ?? length)) - from }, (_, i) => from + i);
    }
    const advice = typeof item === "string" ? "; select by time with sliceTime" : "";
    throw new TesmoError("INVALID_ARGUMENT", `${where}: ${show(item)} is not a position among ${length}${advice}`);
  });
}

/** The rows that a mask or a list of positions selects, in order of time. A time-aware mask pairs by time. */
export function selectRows(table: Table, selector: RowSelector, where: string, masksOnly = false): Table {
  const { length } = table.time;
  if (isTimeData(selector)) {
    const mask = numericColumn(alignTo(selector.$table, table.time, where), 0, where);
    return filterRows(table, (row) => Boolean(mask[row]));
  }
  const items = isSeries(selector) ? selector.values : selector;
  if (!isArrayLike(items)) {
    throw new TesmoError("INVALID_ARGUMENT", `${where} takes a list of positions or a mask, not ${show(items)}`);
  }
  if (!masksOnly && typeof items[0] !== "boolean") {
    return takeRows(table, Int32Array.from(toPositions(items, length, where)).sort());
  }
  if (items.length !== length) {
    throw new TesmoError("LENGTH_MISMATCH", `${where}: the mask has ${items.length} entries for ${length} rows`);
  }
  return filterRows(table, (row) => Boolean(items[row]));
}
