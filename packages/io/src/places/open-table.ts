// Tables as readers: one place, the stations of a list, or those that the table itself names.
import { Grid, TesmoError, checkArgument, show, warn } from "@tesmo/core-series";
import { pathOf, statPath } from "@tesmo/files";
import { storedTable } from "../read-table.js";
import { type TableUse, partOf } from "../table/part.js";
import { type TableOptions, checkTableOptions } from "../typed/table-options.js";
import { JoinedParts } from "./joined-parts.js";
import { type LongRequest, askedColumns, openListed, openLocated } from "./long-table.js";
import { readStationList } from "./station-list.js";
import { columnSources, fileSources, matchSources, openSources } from "./station-sources.js";
import { tablesAt } from "./table-files.js";
import { type TableReader, onGrid } from "./table-reader.js";

/** Where a table's places are, and the options of its reader. */
export interface OpenTableOptions extends TableOptions {
  /** The longitude of a table that holds one place, or the name of the column of longitudes. Default: found by its name. */
  lon?: number | string;
  /** The latitude, likewise. */
  lat?: number | string;
  /**
   * The column that names the stations. Without `stations` it may be several, as in `["site", "depth"]` for a point at each
   * sensor. Default: the first with a name such as `station`, `site` or `gauge_id`.
   */
  station?: string | readonly string[];
  /**
   * The path of a table with `name`, `lon`, `lat` and any metadata. Each name is a column of the table, a file of the folder, or a
   * value of the column `station`.
   */
  stations?: string;
}

const WHERE = "openTable";

function checkPlaceOptions({ lon, lat, station, stations }: OpenTableOptions): void {
  const refuse = (problem: string): never => {
    throw new TesmoError("INVALID_OPTION", `${WHERE}: ${problem}`);
  };
  for (const [name, value] of Object.entries({ lon, lat }))
    if (value !== undefined && typeof value !== "string" && !(typeof value === "number" && !Number.isNaN(value)))
      refuse(`${name} must be a number or a column's name, not ${show(value)}`);
  if (typeof lon !== typeof lat && stations === undefined)
    refuse("a table needs lon and lat together, as two numbers or two names of columns, or else stations");
  const names = station === undefined ? [""] : [station].flat();
  if (names.length === 0 || names.some((name) => typeof name !== "string"))
    refuse(`station must be a column's name or a list of them, not ${show(station)}`);
  if (names.length > 1 && stations !== undefined)
    refuse("with stations, station must be one column; choose among the others with select");
}

async function openOnePlace({ path, options, use }: LongRequest, lon: number, lat: number): Promise<TableReader> {
  const grid = new Grid({ lon: [lon], lat: [lat] });
  const parts = [];
  for await (const file of tablesAt(path, options, use))
    parts.push(partOf(file.stored, askedColumns(file, options.columns), options, use));
  const joined = new JoinedParts(path, parts, options.columns);
  const repeats = joined.repeatsIn(joined.whole, use);
  if (repeats) warn(`${path}: ${repeats.problem}`);
  const first = joined.table(joined.whole);
  const isReadAnew = parts.some(({ reading }) => reading.isNew);
  return {
    grid,
    units: joined.units,
    first,
    isUniform: true,
    isReadAnew,
    read: onGrid(grid, () => first),
    metadata: () => ({}),
  };
}

async function openWithList(request: LongRequest, stations: string): Promise<TableReader> {
  const { path, options, use } = request;
  const list = await readStationList(stations);
  const isTable = (await statPath(path)).kind === "file";
  const stored = isTable
    ? await storedTable(path, options, { ...use, named: [...(use.named ?? []), ...list.names] })
    : undefined;
  const candidates = stored ? columnSources(stored, options, list) : await fileSources(path, options, use);
  const sources = matchSources(path, isTable, candidates, list);
  if (sources.size > 0) return openSources(path, list, sources);
  return openListed(stored ? [{ stored }] : tablesAt(path, options, use, stations), request, list);
}

/** @internal {@link openTable}, for a caller that tells what it will do with the table. */
export async function openTableFor(
  fileOrFolder: string,
  all: OpenTableOptions,
  wanted: TableUse,
): Promise<TableReader> {
  const path = pathOf(WHERE, fileOrFolder);
  checkArgument(WHERE, "options", all, "an object");
  checkPlaceOptions(all);
  const { lon, lat, station: stationOption, stations, ...options } = all;
  checkTableOptions(WHERE, options);
  const station = stationOption === undefined ? undefined : [stationOption].flat();
  const position = typeof lon === "string" && typeof lat === "string" ? [lon, lat] : undefined;
  const request = { path, options, given: { station, position }, use: { ...wanted, station } };
  if (stations !== undefined) return openWithList(request, pathOf(WHERE, stations));
  if (typeof lon === "number" && typeof lat === "number") return openOnePlace(request, lon, lat);
  return openLocated(tablesAt(path, options, { ...request.use, position: position ?? [] }), request);
}

/**
 * Opens a table in text, a workbook, a Parquet file or a folder of them as a reader for `Validation`.
 *
 * - A long table with positions needs no option. It has a point for each station, or without a station column for each position.
 *   In a folder, a table without such a column is the station that its file is named for.
 * - With `lon` and `lat` as numbers, it is one place.
 * - With `stations`, the points are the rows of that list. A station is a column of the table, a file of the folder, or the rows
 *   that have its name. One that is none of these has no rows.
 *
 * A warning names the stations that are left out, since they have no position or are not listed, and those that moved by over 1 km.
 *
 * @throws {TesmoError} if there is no position, no listed station has data, two columns or files could be one station's, or a
 * station's rows are several series, such as two depths. Choose one with `select`, or list the column in `station`.
 * @example await io.openTable("network.csv", { select: { variable: "sm", depth: 0.05 } })
 */
export async function openTable(fileOrFolder: string, options: OpenTableOptions = {}): Promise<TableReader> {
  return openTableFor(fileOrFolder, options, {});
}
