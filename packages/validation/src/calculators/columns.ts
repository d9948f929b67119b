import { type Table, TesmoError, type TimeFrame, columnPosition, numericColumn, tableOf } from "@tesmo/core-series";
import { type Sample, completeSamples } from "../statistics/sample.js";

/** A column's position by its name; failing that, `ref`, `k1`, `k2`, … mean the first, second, third … column. */
export function findColumn(table: Table, column: string | number, where: string): number {
  if (typeof column === "number") {
    if (column < table.names.length) return column;
    throw new TesmoError("UNKNOWN_COLUMN", `${where} needs ${column + 1} columns, but got ${table.names.length}`);
  }
  const byRole = column === "ref" ? 0 : Number(/^k([1-9]\d*)$/.exec(column)?.[1]);
  return !table.names.includes(column) && byRole < table.names.length ? byRole : columnPosition(table, column, where);
}

/** The wanted columns' actual names and values. A pair without rows is given whatever columns the frame has. */
export function findColumns(frame: TimeFrame, wanted: readonly (string | number)[], where: string) {
  const table = tableOf(frame, `${where}: the frame`);
  if (table.time.length === 0 && wanted.length === 2) {
    return { names: wanted.map((column, i) => table.names[i] ?? String(column)), columns: [table.time, table.time] };
  }
  const positions = wanted.map((column) => findColumn(table, column, where));
  return {
    names: positions.map((position) => table.names[position]),
    columns: positions.map((position) => numericColumn(table, position, where)),
  };
}

/** The wanted columns' actual names, and their samples on the complete rows. */
export function findSamples(
  frame: TimeFrame,
  wanted: readonly (string | number)[],
  where: string,
): { names: string[]; samples: Sample[] } {
  const { names, columns } = findColumns(frame, wanted, where);
  return { names, samples: completeSamples(columns) };
}
