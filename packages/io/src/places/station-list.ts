import {
  Grid,
  type NamedColumns,
  TesmoError,
  columnPosition,
  isNumeric,
  numericColumn,
  show,
  warn,
} from "@tesmo/core-series";
import { listed } from "../listed.js";
import { readPlainTable } from "../read-table.js";
import { type Role, hasRole } from "../table/roles.js";
import { swapHint } from "./positions.js";
import type { TableReader } from "./table-reader.js";

/** A list of stations. A station's gpi is its row, from 0. */
export interface StationList extends Required<Pick<TableReader, "grid" | "metadataTypes">> {
  readonly path: string;
  readonly names: readonly string[];
  readonly metadata: TableReader["metadata"];
  /** The stations that lack data, each with a reason that begins with `lack`. */
  absent(isAbsent: (gpi: number) => boolean, lack: string): Map<number, { file: string; reason: string }>;
  /** Warns if several of the stations that have data share a name. */
  warnOfSharedNames(hasData: (gpi: number) => boolean): void;
}

/** A column that places or names the stations, in any case. The reader puts `.1` behind a name that is repeated. */
const KEY_COLUMN = /^(name|lon|lat)(\.\d+)?$/i;

/** Throws if the list has two columns for the name, or for a coordinate, that disagree. */
function checkKeyColumns(path: string, { names, columns }: NamedColumns): void {
  const keys = names.map((name) => KEY_COLUMN.exec(name)?.[1].toLowerCase());
  keys.forEach((key, i) => {
    const first = key === undefined ? i : keys.indexOf(key);
    const isSame = (cell: string | number, row: number): boolean =>
      cell === (typeof cell === "number" ? Number(columns[first][row]) : String(columns[first][row]));
    if (first === i || [...columns[i]].every(isSame)) return;
    const both = `${show(names[first])} and ${show(names[i])}`;
    throw new TesmoError("INVALID_DATA", `${path} has two columns for ${key} that differ, ${both}; rename one`);
  });
}

/** What else the three columns may be called, as in a long table. */
const OTHER_NAMES: Record<string, Role[]> = { name: ["station", "possibleStation"], lon: ["lon"], lat: ["lat"] };

/** The list with its columns `name`, `lon` and `lat` called so. */
async function readColumns(path: string): Promise<{ list: NamedColumns; table: NamedColumns }> {
  let list = await readPlainTable(path, ["name"]);
  const names = list.names.map((name) => (/^(name|lon|lat)$/i.test(name) ? name.toLowerCase() : name));
  for (const [key, roles] of Object.entries(OTHER_NAMES)) {
    const position = names.includes(key) ? -1 : names.findIndex((name) => hasRole(name, ...roles));
    if (position < 0) continue;
    // A station's number keeps its zeros only if it is read as text.
    if (key === "name") list = await readPlainTable(path, [names[position].toLowerCase()]);
    names[position] = key;
  }
  return { list, table: { ...list, names } };
}

/** Reads a table of stations with the columns `name`, `lon` and `lat`. Any others are their metadata. */
export async function readStationList(path: string): Promise<StationList> {
  const { list, table } = await readColumns(path);
  if (!["name", "lon", "lat"].every((name) => table.names.includes(name))) {
    const found = list.names.slice(0, 20).map(show).join(", ");
    throw new TesmoError(
      "INVALID_OPTION",
      `${path}: a list of stations needs the columns name, lon and lat, but has ${found}`,
    );
  }
  checkKeyColumns(path, list);
  const names = table.columns[columnPosition(table, "name", path)] as readonly string[];
  const [lon, lat] = ["lon", "lat"].map((name) => numericColumn(table, name, path));
  const unplaced = names.findIndex(
    (name, row) => name === "" || !(Math.abs(lon[row]) <= 360 && Math.abs(lat[row]) <= 90),
  );
  if (unplaced >= 0) {
    const [x, y] = [lon[unplaced], lat[unplaced]];
    throw new TesmoError(
      "INVALID_OPTION",
      `${path}: station ${unplaced + 1}, ${show(names[unplaced])}, needs a name, a lon and a lat in degrees, but has lon ${x} and lat ${y}${swapHint(x, y)}`,
    );
  }
  const facts = table.names.flatMap((name, i) =>
    name === "lon" || name === "lat" ? [] : [[name, table.columns[i]] as const],
  );
  return {
    path,
    names,
    grid: new Grid({ lon, lat }),
    metadataTypes: Object.fromEntries(
      facts.map(([name, column]) => [name, isNumeric(column) ? "number" : "text"] as const),
    ),
    metadata: (gpi: number) => Object.fromEntries(facts.map(([name, column]) => [name, column[gpi]])),
    absent: (isAbsent, lack) =>
      new Map(
        names.flatMap((name, gpi) =>
          isAbsent(gpi) ? [[gpi, { file: name, reason: `${lack} for the station ${show(name)}` }]] : [],
        ),
      ),
    warnOfSharedNames(hasData) {
      const [seen, shared] = [new Set<string>(), new Set<string>()];
      names.forEach((name, gpi) => hasData(gpi) && (seen.has(name) ? shared : seen).add(name));
      if (shared.size > 0)
        warn(`${path} has the name ${listed([...shared])} twice or more; stations of one name all get the same data`);
    },
  };
}
