import { parse } from "node:path";
import { hydro } from "@tesmo/climatology";
import {
  TesmoError,
  type TimeBound,
  checkArgument,
  checkOptions,
  numericColumn,
  show,
  tableOf,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { type Sheet, io, writeWorkbook } from "@tesmo/io";

/** The options of `hydro.createAnnualPrecipitationStatistics`. */
export interface PrecipitationStatisticsOptions {
  /** The step at which a value is expected. Default `"1D"`. */
  frequency?: string;
  /** A station's name from its file's path. Default: `P` and the digits of the file's name. */
  columnNameOut?: (path: string) => string;
}

const WHERE = "createAnnualPrecipitationStatistics";
const [RED, YELLOW, GREEN] = ["F8696B", "FFEB84", "63BE7B"];
const WORKSHEETS = [
  ["Sum", "stat", [RED, YELLOW, GREEN]],
  ["Gaps", "isNull", [GREEN, YELLOW, RED]],
  ["Zeros", "zeros", [RED, YELLOW, GREEN]],
  ["Greater than zero", "greaterThanZero", [RED, YELLOW, GREEN]],
] as const;

const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
const stemOf = (path: string): string => parse(path.replace(/(\.csv)\.(gz|bz2|xz|zip)$/i, "$1")).name;

function stationNames(
  paths: readonly string[],
  nameOf = (path: string) => `P${stemOf(path).replace(/\D/g, "")}`,
): string[] {
  const names = paths.map((path) => nameOf(path));
  for (const name of names) checkArgument(WHERE, "the result of columnNameOut", name, "text");
  const distinct = [names, paths.map(stemOf)].find((choice) => new Set(choice).size === paths.length);
  if (distinct) return distinct;
  const twice = paths.map(stemOf).find((stem, i, stems) => stems.indexOf(stem) < i);
  throw new TesmoError("INVALID_ARGUMENT", `${WHERE}: two files are called ${show(twice)}; name them by columnNameOut`);
}

function byYear(years: number[], names: string[], columns: number[][]): Sheet["rows"] {
  return {
    names: ["Year", ...names],
    columns: [years, ...columns].map((values) => Float64Array.from(values)),
    labels: 1,
  };
}

function gapCounts(records: hydro.AnnualRecord[]): Sheet["rows"] {
  const lengths = ascending(records.flatMap(({ gaps = [] }) => gaps.map((gap) => gap.length)));
  const counts = lengths.map((length) =>
    records.map(({ gaps }) => gaps?.find((gap) => gap.length === length)?.count ?? 0),
  );
  const years = records.map(({ year }) => year);
  return byYear(years, lengths.map(String), counts);
}

/**
 * Reads the column `columnNameIn` of each file as `io.readTimeSeries` does, and writes the results of
 * `createAnnualStatistics` as two workbooks.
 *
 * `pathOut` (`.xlsx`) has the worksheets `Sum`, `Gaps` (missing intervals), `Zeros` and `Greater than zero`, with years
 * down and stations across. They are shaded from red (low) through yellow to green, and `Gaps` the other way round.
 * A year outside a station's record is empty. `<stem>_gaps.xlsx` counts each station's gaps by year and length.
 *
 * If two stations get one name, all are named by their file's stem.
 */
export async function createAnnualPrecipitationStatistics(
  pathsIn: readonly string[],
  columnNameIn: string,
  pathOut: string,
  beg: TimeBound,
  end: TimeBound,
  options: PrecipitationStatisticsOptions = {},
): Promise<void> {
  checkArgument(WHERE, "pathsIn", pathsIn, "a list");
  checkArgument(WHERE, "columnNameIn", columnNameIn, "text");
  const { frequency, columnNameOut } = checkOptions(WHERE, options, { frequency: "text", columnNameOut: "a function" });
  const paths = pathsIn.map((path) => pathOf(WHERE, path));
  const target = pathOf(WHERE, pathOut);
  if (paths.length === 0) throw new TesmoError("INVALID_ARGUMENT", `${WHERE}: pathsIn names no file`);
  if (!/\.xlsx$/i.test(target)) throw new TesmoError("INVALID_ARGUMENT", `${WHERE} writes .xlsx, not ${target}`);
  const names = stationNames(paths, columnNameOut);
  const stations: hydro.AnnualRecord[][] = [];
  for (const path of paths) {
    const frame = await io.readTimeSeries(path, { columns: [columnNameIn] });
    numericColumn(tableOf(frame), 0, `${WHERE}, reading ${path},`);
    stations.push(hydro.createAnnualStatistics(frame, beg, end, { frequency }));
  }
  const years = ascending(stations.flat().map(({ year }) => year));
  const summaries = WORKSHEETS.map(([name, field, shades]) => {
    const columns = stations.map((records) =>
      years.map((year) => records.find((found) => found.year === year)?.[field] ?? NaN),
    );
    return { name, shades, rows: byYear(years, names, columns) };
  });
  await writeWorkbook(target, summaries);
  const gaps = stations.map((records, i) => ({ name: names[i], rows: gapCounts(records) }));
  await writeWorkbook(target.replace(/\.xlsx$/i, "_gaps.xlsx"), gaps);
}
