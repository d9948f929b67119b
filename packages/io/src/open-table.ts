// Tables as readers: one place, or the stations of a list.
import {
  Grid,
  type Reader,
  type Table,
  TesmoError,
  type TimeFrame,
  checkArgument,
  checkOptions,
  frameOf,
  show,
  tableOf,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { readTable } from "./read-table.js";
import { readStationList } from "./station-list.js";
import { findStationSources } from "./station-sources.js";
import { type TableOptions, checkTableOptions } from "./typed/table-options.js";

/** Where a table's places are, and the options of its reader. */
export interface OpenTableOptions extends TableOptions {
  /** The longitude of a table that holds one place. */
  lon?: number;
  /** Its latitude. */
  lat?: number;
  /** The path of a table with `name`, `lon`, `lat` and any metadata. Each name is a column of the table, or a file of the folder. */
  stations?: string;
}

/** A table, or a folder of tables, as places. */
export interface TableReader extends Reader {
  /** Numbered from 0, in the order of the list of stations. */
  readonly grid: Grid;
  /** The units of the columns, where they are known. */
  readonly units: Record<string, string>;
  /** The rows of a place. A station's only column is called `value`, unless its file gives it a name of its own. */
  read(gpi: number): Promise<TimeFrame>;
  /** A station's row of the list, without its position. */
  metadata(gpi: number): Record<string, number | string>;
  /** @internal The rows of the first place that could be read. */
  readonly first: Table;
  /** @internal */
  readonly metadataTypes?: Record<string, "number" | "text">;
  /** @internal The listed stations that have no data, by gpi. */
  readonly absent: ReadonlyMap<number, { file: string; reason: string }>;
}

const NO_ROWS = frameOf({ time: new Float64Array(0), zone: "UTC", names: [], columns: [] });

/** A `read` that rejects a gpi which the grid lacks. */
const onGrid = (grid: Grid, read: (gpi: number) => TimeFrame | Promise<TimeFrame>) => async (gpi: number) => {
  grid.gpi2lonlat(gpi);
  return read(gpi);
};

async function openOnePlace(path: string, lon: number, lat: number, options: TableOptions): Promise<TableReader> {
  const grid = new Grid({ lon: [lon], lat: [lat] });
  const frame = await readTable(path, options);
  const read = onGrid(grid, () => frame);
  return { grid, units: {}, first: tableOf(frame), absent: new Map(), read, metadata: () => ({}) };
}

async function openStations(path: string, list: string, options: TableOptions): Promise<TableReader> {
  const { names, ...stations } = await readStationList(list);
  const sources = await findStationSources(path, list, names, options);
  const read = onGrid(stations.grid, (gpi) => sources.get(names[gpi])?.read(names[gpi]) ?? NO_ROWS);
  const absent = new Map<number, { file: string; reason: string }>();
  for (const [gpi, name] of names.entries())
    if (!sources.has(name))
      absent.set(gpi, { file: name, reason: `${path} has no column or file for the station ${show(name)}` });
  // The first station that can be read tells the columns; a damaged file fails only its own point.
  let firstFailure: unknown;
  for (const gpi of names.keys()) {
    const frame = !absent.has(gpi) && (await read(gpi).catch((error: unknown) => void (firstFailure ??= error)));
    if (frame) return { ...stations, units: {}, first: tableOf(frame), absent, read };
  }
  throw (
    (firstFailure as Error | undefined) ??
    new TesmoError("INVALID_OPTION", `${path} has no column or file for any name in ${list}`)
  );
}

/**
 * Opens a table in text, a workbook or a Parquet file as a reader for `Validation`. With `lon` and `lat` it is one place.
 * With `stations`, each listed station is a column of the table or a file of the folder, and one that is neither has no rows.
 *
 * @throws {TesmoError} if there is no position, no listed station has data, or two columns or files could be one
 * station's. Stations that share a name get the same data, with a warning.
 * @example await io.openTable("rain.csv", { stations: "gauges.csv" })
 */
export async function openTable(path: string, options: OpenTableOptions = {}): Promise<TableReader> {
  const where = "openTable";
  checkArgument(where, "options", options, "an object");
  const { lon, lat, stations, ...reading } = options;
  checkOptions(where, { lon, lat }, { lon: "a number", lat: "a number" });
  checkTableOptions(where, reading);
  if (stations !== undefined) return openStations(pathOf(where, path), pathOf(where, stations), reading);
  if (lon !== undefined && lat !== undefined) return openOnePlace(pathOf(where, path), lon, lat, reading);
  const needs = "lon and lat, the position of its one place, or stations, a list of places";
  throw new TesmoError("INVALID_OPTION", `a table needs ${needs}`);
}
