import {
  TesmoError,
  type TimeFrame,
  type TimeSeries,
  dropMissing,
  formatNumber,
  isNumeric,
  numericColumn,
  seriesOf,
  tableOf,
  withoutNaN,
} from "@tesmo/core-series";
import { detectFormat, readTable } from "@tesmo/io";
import { openDataset, readerOptions } from "../datasets/open-dataset.js";
import type { StudyDataset } from "../definition/study.js";

/** A position in degrees. */
export type Position = readonly [lon: number, lat: number];

/** One column of one place, without its missing values. */
export interface PlaceRecord {
  series: TimeSeries;
  /** Where it came from, in words. */
  origin: string;
}

async function frameAt(dataset: StudyDataset, at?: Position): Promise<{ frame: TimeFrame; place?: string }> {
  const located = { ...dataset, format: dataset.format ?? (await detectFormat(dataset.path)) };
  if (located.format === "table") return { frame: await readTable(dataset.path, readerOptions(located)) };
  const open = await openDataset(located);
  const { gpi } = open.grid;
  if (gpi.length === 1) return { frame: await open.read(gpi[0]) };
  const [nearest] = at ? open.grid.kNearest(...at, 1) : [];
  if (!nearest) {
    const advice = gpi.length > 0 ? "choose the nearest to a position with --at LON,LAT" : "check its options";
    throw new TesmoError("INVALID_OPTION", `${dataset.path} holds ${gpi.length} places; ${advice}`);
  }
  return {
    frame: await open.read(nearest.gpi),
    place: `gpi ${nearest.gpi}, ${formatNumber(nearest.distance / 1000, 3)} km away`,
  };
}

/** The one column that has numbers in it. */
function onlyColumn(path: string, frame: TimeFrame): string {
  const { names, columns } = tableOf(frame);
  const filled = names.filter((_, i) => isNumeric(columns[i]) && withoutNaN(columns[i]).length > 0);
  if (filled.length === 1) return filled[0];
  if (filled.length > 1)
    throw new TesmoError(
      "INVALID_OPTION",
      `${path} has several columns of numbers (${filled.join(", ")}); name one for each file in --columns`,
    );
  throw new TesmoError("INVALID_DATA", `${path} has no column of numbers; tesmo inspect shows how it was read`);
}

/** Reads the file's column, by default its only one with numbers. A file of many places is read nearest to `at`. */
export async function readPlace(dataset: StudyDataset, at?: Position): Promise<PlaceRecord> {
  const { path, columns } = dataset;
  const { frame, place } = await frameAt(dataset, at);
  const table = tableOf(frame);
  const name = columns?.[0] ?? onlyColumn(path, frame);
  const values = numericColumn(table, name, path);
  return {
    series: seriesOf(dropMissing({ ...table, names: [name], columns: [values] }, "any")),
    origin: [path, `column ${name}`, place ?? []].flat().join(", "),
  };
}
