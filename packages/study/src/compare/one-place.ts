import {
  type Table,
  TesmoError,
  type TimeFrame,
  type TimeSeries,
  dropMissing,
  formatNumber,
  isNumeric,
  numericColumn,
  seriesOf,
  tableOf,
  warn,
  withoutNaN,
} from "@tesmo/core-series";
import { farValues, readTable } from "@tesmo/io";
import { type Located, openDataset, readerOptions } from "../datasets/open-dataset.js";

/** A position in degrees. */
export type Position = readonly [lon: number, lat: number];

/** One column of one place, without its missing values. */
export interface PlaceRecord {
  series: TimeSeries;
  /** Where it came from, in words. */
  origin: string;
}

async function frameAt(dataset: Located, at?: Position): Promise<{ frame: TimeFrame; place?: string }> {
  if (dataset.format === "table") return { frame: await readTable(dataset.path, readerOptions(dataset)) };
  // Words of --missing are meant for the tables beside it: netCDF holds only numbers.
  const open = await openDataset({ ...dataset, missing: dataset.missing?.filter((code) => typeof code === "number") });
  try {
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
  } finally {
    open.close?.();
  }
}

/** ISMN's flags for values out of range (C) and doubtful ones (D). */
const BAD_FLAG = /[CD]\d/;

function warnOfBadFlags(path: string, { columns: [, flags] }: Table): void {
  const count = isNumeric(flags) ? 0 : flags.filter((flag) => BAD_FLAG.test(flag)).length;
  if (count > 0) warn(`${path}: ${count} rows flagged as doubtful or out of range count; --flags G,U leaves them out`);
}

function warnOfFarValues(path: string, name: string, values: Float64Array): void {
  const codes = farValues(values).join(",");
  if (codes)
    warn(`${path}: ${name} has ${codes}, far from its other values. If that is no value, give --missing ${codes}`);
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
export async function readPlace(dataset: Located, at?: Position): Promise<PlaceRecord> {
  const { path, columns } = dataset;
  const { frame, place } = await frameAt(dataset, at);
  const table = tableOf(frame);
  const name = columns?.[0] ?? onlyColumn(path, frame);
  const values = numericColumn(table, name, path);
  if (dataset.format === "ismn" && !dataset.flags) warnOfBadFlags(path, table);
  // The reader of tables gives this warning itself.
  if (dataset.format === "netcdf") warnOfFarValues(path, name, values);
  return {
    series: seriesOf(dropMissing({ ...table, names: [name], columns: [values] }, "any")),
    origin: [path, `column ${name}`, place ?? []].flat().join(", "),
  };
}
