// A table with a column for the station or the position, or a folder of tables, as a reader.
import { Grid, TesmoError, groupBy, show, warn } from "@tesmo/core-series";
import { listed } from "../listed.js";
import { looseForm } from "../table/labels.js";
import { type Part, type TableUse, partOf } from "../table/part.js";
import { unknownColumn } from "../table/stored-table.js";
import type { TableOptions } from "../typed/table-options.js";
import { JoinedParts } from "./joined-parts.js";
import { type Place, type PlaceColumns, Places, noPosition, placeColumnsOf } from "./places.js";
import { positionsIn } from "./positions.js";
import type { StationList } from "./station-list.js";
import type { TableFile } from "./table-files.js";
import { type TableReader, onGrid } from "./table-reader.js";

/** What is asked of a long table. */
export interface LongRequest {
  readonly path: string;
  readonly options: TableOptions;
  readonly given: Partial<PlaceColumns>;
  readonly use: TableUse;
}

type Files = Iterable<TableFile> | AsyncIterable<TableFile>;

/** The columns of a file that the option `columns` asks for. In a folder, a file may lack some. */
export function askedColumns({ stored, stem }: TableFile, columns?: readonly string[]): readonly string[] {
  const known = new Set(stored.names);
  return [...new Set(columns ?? known)].filter((name) => stem === undefined || known.has(name));
}

async function gather(files: Files, { path, options, given, use }: LongRequest, needsPositions: boolean) {
  const [places, parts] = [new Places(), [] as Part[]];
  const named = new Set([...(options.columns ?? []), ...(use.named ?? [])]);
  let station: readonly string[] = [];
  for await (const file of files) {
    const { stored } = file;
    const columns = placeColumnsOf(file, given, use.values ?? options.columns);
    const placing = [...columns.station, ...columns.position];
    const unknown = placing.find((name) => !stored.names.includes(name) && !stored.selected.includes(name));
    if (unknown !== undefined) throw unknownColumn(stored.source, unknown, stored.names);
    const shown = askedColumns(file, options.columns).filter((name) => named.has(name) || !placing.includes(name));
    const part = partOf(stored, shown, options, use, columns.station);
    const hasPositions = needsPositions && columns.position.length > 0;
    places.add(file, part, columns.station, hasPositions ? positionsIn(stored, columns.position) : undefined);
    parts.push(part);
    if (station.length === 0) station = columns.station;
  }
  return { places: places.all, joined: new JoinedParts(path, parts, options.columns), use: { ...use, station } };
}

const nameOf = ({ name, lon, lat }: Place): string =>
  name === undefined ? `the place at lon ${lon}, lat ${lat}` : `the station ${show(name)}`;

/** Throws if a place's rows are several series, and warns if its times are repeated for another reason. */
function checkSeries(joined: JoinedParts, places: readonly Place[], use: TableUse): void {
  const problems = places.flatMap((place) => {
    const repeats = joined.repeatsIn(place.pieces, use);
    const problem = repeats && `${joined.path}, ${nameOf(place)}: ${repeats.problem}`;
    if (repeats?.key) throw new TesmoError("INVALID_OPTION", problem!);
    return problem ?? [];
  });
  if (problems.length > 0)
    warn(problems[0] + (problems.length > 1 ? `. Times are repeated at ${problems.length - 1} more places` : ""));
}

function warnOfLeftOut(path: string, places: readonly Place[], reason: string): void {
  const names = places.flatMap(({ name }) => name || []);
  if (names.length > 0) warn(`${path}: these stations are left out, since ${reason}: ${listed(names, 10)}`);
  const rows = places
    .flatMap(({ name, pieces }) => (name ? [] : pieces))
    .reduce((count, { rows }) => count + rows!.length, 0);
  const lack = places.some(({ name }) => name === "") ? "station" : "position";
  if (rows > 0) warn(`${path}: the rows that have no ${lack} are left out (${rows})`);
}

function readerOf(joined: JoinedParts, grid: Grid, places: readonly (Place | undefined)[]) {
  return {
    grid,
    units: joined.units,
    read: onGrid(grid, (gpi) => joined.table(places[gpi]?.pieces ?? [])),
    first: joined.table(places.find(Boolean)!.pieces),
    isUniform: joined.parts.length === 1,
    isReadAnew: false,
  };
}

/** A point for each station, or without stations for each position. */
export async function openLocated(files: Files, request: LongRequest): Promise<TableReader> {
  const { path } = request;
  const { places: all, joined, use } = await gather(files, request, true);
  const isUsable = ({ name, lon }: Place): boolean => name !== "" && !Number.isNaN(lon);
  const places = all.filter(isUsable);
  if (places.length === 0) throw noPosition(path);
  warnOfLeftOut(
    path,
    all.filter((place) => !isUsable(place)),
    "they have no position",
  );
  checkSeries(joined, places, use);
  const moved = places.flatMap(({ name, hasMoved }) => (hasMoved ? name! : []));
  if (moved.length > 0)
    warn(`${path}: these stations moved by over 1 km, and are placed where they were first: ${listed(moved, 10)}`);

  const [alike] = [
    ...groupBy(
      places.flatMap(({ name }) => name ?? []),
      looseForm,
    ).values(),
  ].filter(({ length }) => length > 1);
  if (alike) warn(`${path}: ${listed(alike)} differ only in spelling, and are taken for different stations`);

  const grid = new Grid({ lon: places.map(({ lon }) => lon), lat: places.map(({ lat }) => lat) });
  const isNamed = places[0].name !== undefined;
  return {
    ...readerOf(joined, grid, places),
    metadata(gpi): Record<string, string> {
      grid.gpi2lonlat(gpi);
      return isNamed ? { name: places[gpi].name! } : {};
    },
    metadataTypes: isNamed ? { name: "text" } : undefined,
    siteOf: (gpi) => places[gpi].site,
  };
}

/** A number's digits without the zeros before it, or the `.0` behind it, that a spreadsheet may have changed. */
const digitsOf = (name: string): string | undefined => /^0*(\d+?)(\.0+)?$/.exec(name.length > 40 ? "" : name)?.[1];

/** The place of each listed name: by its text, or else by the value of its digits where that is not in doubt. */
function matchNames(names: readonly string[], places: readonly Place[]): (Place | undefined)[] {
  const byText = new Map(places.map((place) => [place.name?.normalize(), place]));
  const texts = new Set(names.map((name) => name.normalize()));
  const freeNames = groupBy(
    [...texts].filter((name) => !byText.has(name)),
    digitsOf,
  );
  const freePlaces = groupBy(
    places.filter(({ name = "" }) => !texts.has(name.normalize())),
    ({ name = "" }) => digitsOf(name),
  );
  return names.map((name) => {
    const digits = digitsOf(name);
    const isClear = digits !== undefined && freeNames.get(digits)?.length === 1 && freePlaces.get(digits)?.length === 1;
    return byText.get(name.normalize()) ?? (isClear ? freePlaces.get(digits)![0] : undefined);
  });
}

/** A point for each row of a list of stations, with the table's rows of that station. */
export async function openListed(files: Files, request: LongRequest, list: StationList): Promise<TableReader> {
  const { path } = request;
  const { places: all, joined, use } = await gather(files, request, false);
  const places = matchNames(list.names, all);
  const found = new Set(places.filter((place) => place !== undefined));
  if (found.size === 0) {
    const there = all.flatMap(({ name }) => name || []);
    const hint =
      there.length > 0 ? `. Its stations are ${listed(there)}` : ". If a column holds the names, give it as station";
    throw new TesmoError(
      "INVALID_OPTION",
      `${path} has no column or file for any name in ${list.path}, nor rows${hint}`,
    );
  }
  warnOfLeftOut(
    path,
    all.filter((place) => !found.has(place)),
    `${list.path} does not list them`,
  );
  list.warnOfSharedNames((gpi) => places[gpi] !== undefined);
  checkSeries(joined, [...found], use);
  const absent = list.absent((gpi) => places[gpi] === undefined, `${path} has no rows`);
  return { ...readerOf(joined, list.grid, places), metadata: list.metadata, metadataTypes: list.metadataTypes, absent };
}
