// Which rows of a long table, or of a folder of tables, belong to which place.
import { TesmoError } from "@tesmo/core-series";
import { ALWAYS_MISSING } from "../table/columns.js";
import { positionColumns, stationColumn } from "../table/keys.js";
import { type Labels, joinLabels, labelsOfColumn, oneLabel, rowsOfLabels } from "../table/labels.js";
import { hasRole } from "../table/roles.js";
import type { Part } from "../table/part.js";
import type { Piece } from "./pieces.js";
import { type Positions, metresBetween } from "./positions.js";
import type { TableFile } from "./table-files.js";

/** A station, or in a table without stations a position. */
export interface Place {
  /** As written, with several columns joined by `/`. It is empty for the rows that name no station. */
  readonly name?: string;
  /** The first of several columns, which the sensors of one station share. */
  readonly site?: string;
  /** Of its first row that has a position; NaN if none has. */
  lon: number;
  lat: number;
  hasMoved: boolean;
  readonly pieces: Piece[];
}

/** The columns that say where a table's rows belong. */
export interface PlaceColumns {
  readonly station: readonly string[];
  /** Longitude and latitude, or one of points, or none. */
  readonly position: readonly string[];
}

/** A station's positions may differ by this many metres, as they do when they are rounded otherwise. */
const TOLERATED_MOVE = 1000;

/** The columns that are given, or else those that are recognised. One that is listed among `values` is no station's. */
export function placeColumnsOf(
  { stored }: TableFile,
  given: Partial<PlaceColumns>,
  values: readonly string[] = [],
): PlaceColumns {
  const position = given.position ?? positionColumns(stored);
  // The rows that select has chosen by their station are still that station's.
  const found =
    stationColumn(stored, new Set([...values, ...position])) ??
    stored.selected.find((name) => hasRole(name, "station", "possibleStation"));
  const station = given.station ?? [found ?? []].flat();
  return { station, position };
}

function locate(place: Place, { lon, lat }: Positions, rows: Int32Array): void {
  for (let i = 0; i < rows.length && !place.hasMoved; i++) {
    const row = rows[i];
    if (Number.isNaN(lon[row]) || (lon[row] === place.lon && lat[row] === place.lat)) continue;
    if (Number.isNaN(place.lon)) [place.lon, place.lat] = [lon[row], lat[row]];
    else place.hasMoved = metresBetween(place.lon, place.lat, lon[row], lat[row]) > TOLERATED_MOVE;
  }
}

/** Gathers places from tables, in the order of their first rows. */
export class Places {
  private readonly byKey = new Map<string, Place>();

  get all(): Place[] {
    return [...this.byKey.values()];
  }

  /** Adds a table's rows: by its `station` columns, or else by its file's name in a folder, or else by position. */
  add({ stored, stem }: TableFile, part: Part, station: readonly string[], positions?: Positions): void {
    const isNamed = station.length > 0 || stem !== undefined;
    let columns: Labels[] = station.map((name) => stored.labels(name));
    if (station.length === 0)
      columns =
        isNamed || !positions
          ? [oneLabel(stem ?? "", part.time.length)]
          : [positions.lon, positions.lat].map(labelsOfColumn);
    const labels = joinLabels(columns);
    rowsOfLabels(labels).forEach((rows, code) => {
      const site = columns[0].texts[columns[0].codes[rows[0]]];
      const name = isNamed
        ? station.length > 0 && ALWAYS_MISSING.includes(site)
          ? ""
          : site && labels.texts[code]
        : undefined;
      const key = name ?? labels.texts[code];
      const place = this.byKey.get(key) ?? {
        name,
        site: columns.length > 1 && isNamed ? site : undefined,
        lon: NaN,
        lat: NaN,
        hasMoved: false,
        pieces: [],
      };
      this.byKey.set(key, place);
      place.pieces.push({ part, rows });
      if (positions) locate(place, positions, rows);
    });
  }
}

export function noPosition(path: string): TesmoError {
  const needs =
    "lon and lat, the position of its one place or the names of those columns, or stations, a list of places";
  return new TesmoError("INVALID_OPTION", `${path} has no position in its rows, so the table needs ${needs}`);
}
