import { isAscending, rowsWhere, sortWithOrder, take } from "@tesmo/core-series";
import type { Points } from "./structure.js";

/** The locations that have an id and a position, in ascending order of id, and those ids. */
export function knownLocations({ gpi, lon, lat }: Points): { ids: Float64Array; locations: Int32Array } {
  const known = rowsWhere(gpi.length, (i) => !Number.isNaN(gpi[i] + lon[i] + lat[i]));
  const stored = known.length === gpi.length ? gpi : take(gpi, known);
  // A sort takes several times the memory of the ids, and does not give it back.
  if (isAscending(stored)) return { ids: stored, locations: known };
  const { values: ids, order } = sortWithOrder(stored);
  return { ids, locations: order.map((rank) => known[rank]) };
}
