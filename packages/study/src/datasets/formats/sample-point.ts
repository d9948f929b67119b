import { type Table, isNumeric, tableOf, withoutNaN } from "@tesmo/core-series";
import type { io } from "@tesmo/io";
import { isTimeUnit } from "../units-of-measure.js";
import { type Description, summariseColumns, timeFacts } from "./description.js";

const POINTS_TO_TRY = 25;

/** Of a few points spread over the grid, the one with the most values: many pixels of a product are sea. */
function fullestPoint(reader: io.NetcdfReader | io.IsmnReader): { gpi: number; table: Table } | undefined {
  const countOf = ({ columns }: Table) => columns.reduce((n, c) => n + (isNumeric(c) ? withoutNaN(c).length : 0), 0);
  const started = performance.now();
  let fullest: { gpi: number; table: Table } | undefined;
  for (const { gpi } of reader.grid.spreadPoints(POINTS_TO_TRY)) {
    const table = tableOf(reader.read(gpi));
    if (!fullest || countOf(table) > countOf(fullest.table)) fullest = { gpi, table };
    if (countOf(fullest.table) > 0 && performance.now() - started > 1000) break;
  }
  return fullest;
}

/** Describes one point, which stands for a dataset of many. */
export function sampleOf(
  reader: io.NetcdfReader | io.IsmnReader,
): Pick<Description, "facts" | "columns"> & { table?: Table } {
  const point = fullestPoint(reader);
  if (!point) return { facts: {} };
  const { lon, lat } = reader.grid.gpi2lonlat(point.gpi);
  const place = `gpi ${point.gpi} (lon ${lon.toFixed(3)}, lat ${lat.toFixed(3)}), which the rest describes`;
  const units = Object.fromEntries(Object.entries(reader.units).filter(([, unit]) => !isTimeUnit(unit)));
  return {
    table: point.table,
    facts: { sample: place, ...timeFacts(point.table) },
    columns: summariseColumns(point.table, units),
  };
}
