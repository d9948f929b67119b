import {
  Grid,
  type NamedColumns,
  TesmoError,
  columnPosition,
  isNumeric,
  numericColumn,
  show,
} from "@tesmo/core-series";
import { readPlainTable } from "./read-table.js";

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

/** Reads a table of stations with the columns `name`, `lon` and `lat`. Any others are their metadata. */
export async function readStationList(path: string) {
  const list: NamedColumns = await readPlainTable(path, ["name"]);
  const table = {
    ...list,
    names: list.names.map((name) => (/^(name|lon|lat)$/i.test(name) ? name.toLowerCase() : name)),
  };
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
    const hint = Math.abs(x) <= 90 && Math.abs(y) > 90 && Math.abs(y) <= 360 ? "; are they swapped?" : "";
    throw new TesmoError(
      "INVALID_OPTION",
      `${path}: station ${unplaced + 1}, ${show(names[unplaced])}, needs a name, a lon and a lat in degrees, but has lon ${x} and lat ${y}${hint}`,
    );
  }
  const facts = table.names.flatMap((name, i) =>
    name === "lon" || name === "lat" ? [] : [[name, table.columns[i]] as const],
  );
  return {
    names,
    grid: new Grid({ lon, lat }),
    metadataTypes: Object.fromEntries(
      facts.map(([name, column]) => [name, isNumeric(column) ? "number" : "text"] as const),
    ),
    metadata: (gpi: number) => Object.fromEntries(facts.map(([name, column]) => [name, column[gpi]])),
  };
}
