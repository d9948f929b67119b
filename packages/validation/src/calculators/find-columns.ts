import {
  type Table,
  TesmoError,
  type TimeFrame,
  columnPosition,
  numericColumn,
  show,
  tableOf,
} from "@tesmo/core-series";
import { type Sample, completeSamples } from "../statistics/sample.js";
import type { SampleTable } from "./job-entry.js";

/** The table of the frame that a calculator was given. */
export const tableFor = (calculator: object, frame: TimeFrame): Table =>
  tableOf(frame, `${calculator.constructor.name}: the frame`);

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
export function findColumns(table: Table, wanted: readonly (string | number)[], where: string) {
  if (table.time.length === 0 && wanted.length === 2) {
    const names = wanted.map((column, i) =>
      table.names.includes(column as string) ? String(column) : (table.names[i] ?? String(column)),
    );
    return { names, columns: [table.time, table.time] };
  }
  const positions = wanted.map((column) => findColumn(table, column, where));
  return {
    names: positions.map((position) => table.names[position]),
    columns: positions.map((position) => numericColumn(table, position, where)),
  };
}

/** The wanted columns' actual names, and their samples on the complete rows. */
export function findSamples(
  table: SampleTable,
  wanted: readonly (string | number)[],
  where: string,
): { names: string[]; samples: Sample[] } {
  const { names, columns } = findColumns(table, wanted, where);
  const { samples } = table;
  return {
    names,
    samples: samples ? names.map((name) => samples[table.names.indexOf(name)]) : completeSamples(columns),
  };
}

/** Every two of `count` positions, each pair ascending. */
export function positionPairs(count: number): [number, number][] {
  const positions = Array.from({ length: count }, (_, i) => i);
  return positions.flatMap((a) => positions.slice(a + 1).map((b): [number, number] => [a, b]));
}

export function checkLabels(where: string, labels: readonly string[] | undefined, count: number): void {
  if (!labels || (labels.length === count && new Set(labels).size === count)) return;
  throw new TesmoError(
    "INVALID_OPTION",
    `${where}: datasetNames must be ${count} different names, not ${show(labels)}`,
  );
}
