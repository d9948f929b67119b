// Tables as datasets: one place, or the stations of a list.
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import {
  Grid,
  type NamedColumns,
  TesmoError,
  type TimeFrame,
  columnPosition,
  frameOf,
  isNumeric,
  numericColumn,
  selectColumns,
  show,
  tableOf,
} from "@tesmo/core-series";
import { type io, readPlainTable, readTable, statPath } from "@tesmo/io";
import type { StudyDataset } from "../definition/study.js";
import type { OpenDataset } from "./open-dataset.js";

const VALUE = "value";
const TABLE_SUFFIX = /(\.(csv|tsv|txt|dat))?(\.(gz|bz2|xz|zip))?$|\.(xlsx?|parquet)$/i;
const NO_ROWS = frameOf({ time: new Float64Array(0), zone: "UTC", names: [], columns: [] });

function describeColumns(frame: TimeFrame): Pick<OpenDataset, "columns" | "defaultColumn" | "sample" | "units"> {
  const sample = tableOf(frame);
  const numeric = sample.names.filter((_, i) => isNumeric(sample.columns[i]));
  const only = [sample.names, numeric].find((names) => names.length === 1);
  return { columns: sample.names, defaultColumn: only?.[0], sample, units: {} };
}

async function openOnePlace({ path, lon, lat }: StudyDataset, options: io.CsvOptions): Promise<OpenDataset> {
  if (lon === undefined || lat === undefined) {
    throw new TesmoError(
      "INVALID_OPTION",
      "a table needs lon and lat, the position of its one place, or stations, a list of places",
    );
  }
  const frame = await readTable(path, options);
  return { grid: new Grid({ lon: [lon], lat: [lat] }), ...describeColumns(frame), read: () => frame };
}

async function readStations(path: string) {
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

/** By station name, how to read it: from a column of one table, or from a file of a folder. */
async function stationReaders(path: string, options: io.CsvOptions): Promise<Map<string, () => Promise<TimeFrame>>> {
  if ((await statPath(path)).kind === "file") {
    const table = tableOf(await readTable(path, options));
    return new Map(
      table.names.map((name) => [
        name,
        () => Promise.resolve(frameOf({ ...selectColumns(table, [name], path), names: [VALUE] })),
      ]),
    );
  }
  const files = (await readdir(path)).sort();
  const entries = files.flatMap((file) =>
    [file, file.replace(TABLE_SUFFIX, "")].map((name) => {
      const read = async (): Promise<TimeFrame> => {
        const table = tableOf(await readTable(join(path, file), options));
        const isUnnamed = table.names.length === 1 && (table.names[0] === name || /^column\d+$/.test(table.names[0]));
        return frameOf(isUnnamed ? { ...table, names: [VALUE] } : table);
      };
      return [name, read] as const;
    }),
  );
  return new Map(entries);
}

async function openStations(path: string, list: string, options: io.CsvOptions): Promise<OpenDataset> {
  const { names, ...stations } = await readStations(list);
  const readers = await stationReaders(path, options);
  const absence = (name: string): string => `${path} has no column or file for the station ${show(name)}`;
  // The first station that can be read tells the columns; a damaged file fails only its own point.
  let firstFailure: unknown;
  for (const name of names.filter((candidate) => readers.has(candidate))) {
    const frame = await readers.get(name)!().catch((error: unknown) => {
      firstFailure ??= error;
    });
    if (!frame) continue;
    return {
      ...stations,
      ...describeColumns(frame),
      sample: undefined,
      skipped: names
        .filter((station) => !readers.has(station))
        .map((station) => ({ file: station, reason: absence(station) })),
      absence: (gpi) => (readers.has(names[gpi]) ? undefined : absence(names[gpi])),
      read: (gpi) => readers.get(names[gpi])?.() ?? NO_ROWS,
    };
  }
  throw (
    (firstFailure as Error | undefined) ??
    new TesmoError("INVALID_OPTION", `${path} has no column or file for any name in ${list}`)
  );
}

export function openTables(dataset: StudyDataset, options: io.CsvOptions): Promise<OpenDataset> {
  return dataset.stations === undefined
    ? openOnePlace(dataset, options)
    : openStations(dataset.path, dataset.stations, options);
}
