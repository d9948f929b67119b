// `series/`: the matched series of a few points, as CSV files under a versioned index, so that a report needs no input.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Table, TesmoError, messageOf } from "@tesmo/core-series";
import { readCsvTable, writeCsvTable } from "./csv-table.js";
import { type TableLayout, wholeTable } from "./layout.js";

export const SERIES_FOLDER = "series";
const INDEX = "index.json";
const SERIES_FORMAT = 1;

/** A point's datasets as the calculators got them, a column for each `NAME.column`. */
export interface PointSeries {
  gpi: number;
  table: Table;
}

interface SeriesIndex {
  formatVersion: number;
  /** From the lowest R to the highest. Each has the file `GPI.csv`. */
  points: { gpi: number; columns: readonly string[] }[];
}

const layoutOf = (columns: readonly string[]): TableLayout => ({
  name: SERIES_FOLDER,
  columns: [
    { name: "time", type: "time", role: "key" },
    ...columns.map((name) => ({ name, type: "number", role: "metric" }) as const),
  ],
});

export async function writeSeriesFolder(results: string, series: AsyncIterable<PointSeries>): Promise<void> {
  const folder = join(results, SERIES_FOLDER);
  const index: SeriesIndex = { formatVersion: SERIES_FORMAT, points: [] };
  await mkdir(folder, { recursive: true });
  for await (const { gpi, table } of series) {
    await writeCsvTable(join(folder, `${gpi}.csv`), layoutOf(table.names), [[table.time, ...table.columns]]);
    index.points.push({ gpi, columns: table.names });
  }
  await writeFile(join(folder, INDEX), `${JSON.stringify(index)}\n`);
}

async function readIndex(path: string): Promise<SeriesIndex["points"]> {
  let index: SeriesIndex;
  try {
    index = JSON.parse(await readFile(path, "utf8")) as SeriesIndex;
  } catch (cause) {
    if ((cause as { code?: string }).code === "ENOENT") return [];
    throw new TesmoError("FILE_UNREADABLE", `${path} is damaged: ${messageOf(cause)}`, { cause });
  }
  if (index?.formatVersion === SERIES_FORMAT && index.points?.every(({ gpi }) => Number.isInteger(gpi)))
    return index.points;
  const problem =
    index?.formatVersion > SERIES_FORMAT ? "has a newer format; update tesmo" : "was not written by tesmo";
  throw new TesmoError("FILE_UNREADABLE", `${path} ${problem}`);
}

/** The kept points, each read when asked for; none if the run kept none. */
export async function openSeriesFolder(results: string): Promise<{ gpi: number; read: () => Table }[]> {
  const folder = join(results, SERIES_FOLDER);
  return (await readIndex(join(folder, INDEX))).map(({ gpi, columns: names }) => ({
    gpi,
    read() {
      const layout = layoutOf(names);
      const source = { batches: () => readCsvTable(join(folder, `${gpi}.csv`), layout) };
      const [time, ...columns] = wholeTable(source, layout).columns as Float64Array[];
      return { time, zone: "UTC", names, columns };
    },
  }));
}
