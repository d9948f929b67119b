// Where each row of a table is.
import { TesmoError, isNumeric, placePoint, show } from "@tesmo/core-series";
import { isCode } from "../table/missing-codes.js";
import type { StoredTable } from "../table/stored-table.js";

/** In degrees, for each row. Both are NaN for a row without a position. */
export interface Positions {
  readonly lon: Float64Array;
  readonly lat: Float64Array;
}

const NUMBER = String.raw`([+-]?[\d.]+(?:e[+-]?\d+)?)`;
const POINT = new RegExp(String.raw`(?:"coordinates"\s*:\s*\[|POINT\s*Z?\s*\()\s*${NUMBER}[\s,]+${NUMBER}`, "i");
const NO_POINT = /^$|EMPTY$|"coordinates"\s*:\s*\[\s*\]/i;

function pointsIn(table: StoredTable, name: string): Float64Array[] {
  const { texts, codes } = table.labels(name);
  const points = texts.map((text) => {
    const match = POINT.exec(text);
    if (match || NO_POINT.test(text)) return [Number(match?.[1]), Number(match?.[2])];
    throw new TesmoError(
      "INVALID_DATA",
      `${table.source}: the column ${show(name)} has ${show(text)}, which is no point`,
    );
  });
  return [0, 1].map((axis) => new Float64Array(codes.length).map((_, row) => points[codes[row]][axis]));
}

function degreesIn(table: StoredTable, name: string): Float64Array {
  const column = table.column(name);
  if (isNumeric(column)) return column.slice();
  const example = column.find((text) => Number.isNaN(Number(text))) ?? column[0];
  // RDB files declare positions as text.
  if (!Number.isNaN(Number(example))) return Float64Array.from(column, (text) => Number(text || NaN));
  throw new TesmoError(
    "INVALID_DATA",
    `${table.source}: the column ${show(name)} must hold decimal degrees, but has ${show(example)}`,
  );
}

/** The positions in two columns of degrees, or in one of points. A code such as −9999 is no position. */
export function positionsIn(table: StoredTable, names: readonly string[]): Positions {
  const [lon, lat] = names.length === 1 ? pointsIn(table, names[0]) : names.map((name) => degreesIn(table, name));
  for (let row = 0; row < lon.length; row++) {
    if (Math.abs(lon[row]) <= 360 && Math.abs(lat[row]) <= 90) continue;
    const [x, y] = [lon[row], lat[row]];
    const isMissing = Number.isNaN(x + y) || (Math.abs(x) > 360 && isCode(x)) || (Math.abs(y) > 90 && isCode(y));
    if (!isMissing) {
      const problem = `${names.map(show).join(" and ")} must give degrees, but a row has lon ${x} and lat ${y}`;
      throw new TesmoError("INVALID_DATA", `${table.source}: ${problem}${swapHint(x, y)}`);
    }
    lon[row] = lat[row] = NaN;
  }
  return { lon, lat };
}

/** The end of a message about an impossible position, if it would be possible the other way round. */
export const swapHint = (lon: number, lat: number): string =>
  Math.abs(lon) <= 90 && Math.abs(lat) > 90 && Math.abs(lat) <= 360 ? "; are they swapped?" : "";

const points = new Float64Array(6);

/** The straight distance between two positions, in metres. */
export function metresBetween(lon: number, lat: number, otherLon: number, otherLat: number): number {
  placePoint(lon, lat, points, 0);
  placePoint(otherLon, otherLat, points, 3);
  return Math.hypot(points[0] - points[3], points[1] - points[4], points[2] - points[5]);
}
