// The rows of a location that is in several files, or in one that lacks some of the folder's columns.
import { type Column, type Periods, type Table, endToEnd } from "@tesmo/core-series";
import type { Contents } from "./contents.js";
import { orderRows } from "./row-order.js";
import { periodsOf } from "./time-bounds.js";

/** The rows of all parts, sorted by time. A column is missing in the rows of a part that lacks it. */
export function joinRows(parts: readonly Table[], columns: Contents["columns"], names: readonly string[]): Table {
  if (parts.length === 1 && parts[0].names.length === names.length) return parts[0];
  const joined = names.map((name): Column => {
    const pieces = parts.map((part) => part.columns[part.names.indexOf(name)] as Column | undefined);
    const lengthOf = (part: number) => parts[part].time.length;
    return columns.get(name)!.isNumeric
      ? endToEnd(pieces.map((piece, i) => (piece as Float64Array) ?? new Float64Array(lengthOf(i)).fill(NaN)))
      : pieces.flatMap((piece, i) => (piece as string[]) ?? Array<string>(lengthOf(i)).fill(""));
  });
  return orderRows({ time: endToEnd(parts.map(({ time }) => time)), zone: "UTC", names, columns: joined });
}

/** The periods of all parts, in the order of `joinRows`. They are new arrays. */
export function joinPeriods(parts: readonly Periods[]): Periods {
  const [time, ...sides] = (["time", "start", "end"] as const).map((field) =>
    endToEnd(parts.map((part) => part[field])),
  );
  return parts.length === 1 ? { time, start: sides[0], end: sides[1] } : periodsOf(time, sides);
}
