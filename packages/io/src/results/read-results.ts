import {
  type Column,
  type DataFrame,
  TesmoError,
  type TimeFrame,
  checkArgument,
  checkDistinctNames,
  checkOptions,
  frameOf,
  plainFrame,
  show,
  sortByTime,
  suggest,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { type Container, type Slab, type Variable, unreadable } from "../netcdf/container.js";
import { timeDecoder } from "../netcdf/time-units.js";
import { numbersOf, unpacker, wholeRun } from "../netcdf/unpack.js";
import { openResults } from "./layout.js";
import type { ReadResultsOptions } from "./types.js";

/** The most values that one call reads. */
const MOST_VALUES = 2 ** 28;

function checkCount(path: string, count: number): void {
  if (count <= MOST_VALUES) return;
  throw new TesmoError("LIMIT_EXCEEDED", `${path}: ${count} values are more than ${MOST_VALUES}; read fewer columns`);
}

function columnOf(variable: Variable, slab?: Slab): Column {
  const stored = variable.read(slab);
  // pytesmo writes longitudes of 0 to 360 under a valid range of ±180.
  const described = variable.name === "lon" ? { ...variable, attribute: () => undefined } : variable;
  return unpacker(described)(stored, wholeRun(stored));
}

/** The variables along a dimension that the options ask for; by default all but the one that labels the rows. */
function chosen(
  where: string,
  file: Container,
  dimension: string,
  labels: string,
  options: ReadResultsOptions,
): string[] {
  const known = [...file.variables.values()].flatMap(({ name, dimensions }) =>
    dimensions.join() === dimension ? name : [],
  );
  const { columns = known.filter((name) => name !== labels) } = checkOptions(where, options, {
    columns: "a list of names",
  });
  checkDistinctNames(columns, where);
  const unknown = columns.find((name) => !known.includes(name));
  if (unknown === undefined) return [...columns];
  const problem = `${file.path} has no ${show(unknown)} along ${dimension}. ${suggest(unknown, known)}`;
  throw new TesmoError("UNKNOWN_COLUMN", `${where}: ${problem}`);
}

/**
 * The records of a results file, ours or pytesmo's, as a table indexed by `idx`: 0, 1, 2, … in the order written, which
 * is not the gpi. A value that was never written is NaN, or empty text. `_row_size` is the length of a record's series.
 *
 * @throws {TesmoError} if the file has another layout or a later format.
 * @example await io.readResults("results/A.sm_with_B.sm.nc", { columns: ["gpi", "R"] })
 */
export async function readResults(path: string, options: ReadResultsOptions = {}): Promise<DataFrame> {
  const file = await openResults(pathOf("readResults", path));
  const names = chosen("readResults", file, "loc", "idx", options);
  checkCount(file.path, file.dimensions.get("loc")! * (names.length + 1));
  const columns = names.map((name) => columnOf(file.variables.get(name)!));
  return plainFrame({ names, columns }, [...numbersOf(file.variables.get("idx")!)]);
}

/**
 * The series, such as rolling metrics, of the record `idx` of a results file, in UTC. It has no rows if the record has none.
 *
 * @throws {TesmoError} if the file has no such record or no series at all.
 * @example (await io.readResultSeries("results/A.sm_with_B.sm.nc", 0)).column("R")
 */
export async function readResultSeries(
  path: string,
  idx: number,
  options: ReadResultsOptions = {},
): Promise<TimeFrame> {
  const where = "readResultSeries";
  checkArgument(where, "idx", idx, "an integer from 0");
  const file = await openResults(pathOf(where, path));
  const names = chosen(where, file, "obs", "time", options);
  const wrong = (problem: string) => new TesmoError("INVALID_ARGUMENT", `${where}: ${file.path} ${problem}`);
  if (names.length === 0) throw wrong("has no series to read; see readResults");
  checkCount(file.path, 2 * file.dimensions.get("loc")!);
  const [indices, sizes] = ["idx", "_row_size"].map((name) => numbersOf(file.variables.get(name)!));
  const position = indices.indexOf(idx);
  if (position < 0) throw wrong(`has no idx ${idx} among its ${indices.length} records; idx is not the gpi`);
  if (!sizes.every((size) => size >= 0) || sizes.reduce((sum, size) => sum + size, 0) > file.dimensions.get("obs")!)
    throw unreadable(file.path, "its _row_size does not fit the length of obs");
  checkCount(file.path, sizes[position] * (names.length + 1));

  const slab = { start: [sizes.subarray(0, position).reduce((sum, size) => sum + size, 0)], count: [sizes[position]] };
  const axis = file.variables.get("time")!;
  const time = timeDecoder(axis, file.path)(numbersOf(axis, axis.read(slab)));
  if (time.some(Number.isNaN)) throw unreadable(file.path, `the record ${idx} has a missing time`);
  const columns = names.map((name) => columnOf(file.variables.get(name)!, slab));
  return frameOf(sortByTime({ time, zone: "UTC", names, columns }));
}
