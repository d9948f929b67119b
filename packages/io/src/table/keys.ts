// The columns that say which station or series a row belongs to, as against those that hold values.
import { isNumeric } from "@tesmo/core-series";
import { hasRole, isPointText, plainName } from "./roles.js";
import type { StoredTable } from "./stored-table.js";

/** A repeat shows among the first rows if it does at all, unless there are more stations than this. */
const ROWS_TO_TRY = 2 ** 16;

/** The columns of the longitude and latitude, or else one of points in GeoJSON or WKT, or none. */
export function positionColumns(table: StoredTable): string[] {
  const [lon, lat] = (["lon", "lat"] as const).map((role) => table.names.find((name) => hasRole(name, role)));
  if (lon !== undefined && lat !== undefined) return [lon, lat];
  const points = table.names.find((name) => isPointText(table.example(name)));
  return points === undefined ? [] : [points];
}

/** The first column that is named like a station's, or else `id` or `name` if a value repeats. It is none of `taken`. */
export function stationColumn(table: StoredTable, taken: ReadonlySet<string>): string | undefined {
  // The only column holds the values, even if it is called gauge.
  if (table.names.length < 2) return undefined;
  const free = table.names.filter(
    (name) => !taken.has(name) && hasRole(name, "station", "possibleStation") && table.example(name) !== "",
  );
  function repeats(name: string): boolean {
    const first = table.column(name).slice(0, ROWS_TO_TRY);
    return new Set<unknown>(first).size < first.length;
  }
  function isLevel(name: string): boolean {
    const column = plainName(name) === "gauge" && table.column(name);
    return column && isNumeric(column) && column.some((value) => Math.abs(value % 1) > 0);
  }
  return (
    free.find((name) => hasRole(name, "station") && !isLevel(name)) ??
    free.find((name) => hasRole(name, "possibleStation") && repeats(name))
  );
}

/** A table's keys, in its own order. Those that are listed as `values` are none. */
export function keyColumns(
  table: StoredTable,
  values: readonly string[] = [],
  given: readonly string[] = [],
): string[] {
  if (table.names.length < 2) return [];
  const taken = new Set(values);
  const places = [...given, ...positionColumns(table), stationColumn(table, taken)];
  return table.names.filter(
    (name) =>
      !taken.has(name) &&
      (places.includes(name) || hasRole(name, "series") || (hasRole(name, "station") && plainName(name) !== "gauge")),
  );
}
