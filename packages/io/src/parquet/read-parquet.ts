import {
  type Column,
  LAST_INSTANT,
  type NamedColumns,
  type Table,
  TesmoError,
  type TimeFrame,
  clockOf,
  frameOf,
  isNumeric,
  isoWriter,
  show,
  sortByTime,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { checkCsvOptions } from "../table/csv-options.js";
import { tableOfGrid } from "../typed/grid.js";
import type { ParquetOptions } from "../typed/table-options.js";
import type { Field, ParquetFile } from "./parquet-file.js";

/** Loaded on first use, like the library that it calls. */
const openParquet = async (path: string) => (await import("./parquet-file.js")).openParquet(path);

const ROW_NUMBERS = /^__index_level_\d+__$/;

const isTime = ({ kind }: Field): boolean => kind === "instant" || kind === "wall";

/** Without the row numbers that pandas stores. */
const namesOf = ({ fields }: ParquetFile): string[] =>
  fields.map(({ name }) => name).filter((name) => !ROW_NUMBERS.test(name));

/** Columns by name, with times as ISO text. One beyond any date, as databases write for "no end", is missing. */
async function readColumns(file: ParquetFile, names: readonly string[]): Promise<Column[]> {
  const iso = isoWriter("UTC");
  const columns: Column[] = [];
  for (const name of names) {
    const column = await file.read(name);
    const field = file.field(name);
    const spell = (time: number): string =>
      field.kind === "instant" ? iso(time) : iso(time).replace(/(T00:00:00\.000)?Z$/, "");
    const isSpelled = isTime(field) && isNumeric(column);
    columns.push(
      isSpelled ? Array.from(column, (time) => (Math.abs(time) <= LAST_INSTANT ? spell(time) : "")) : column,
    );
  }
  return columns;
}

function withoutCodes(column: Column, missing: ParquetOptions["missing"] = []): Column {
  if (missing.length === 0) return column;
  const texts = new Set(missing.map(String));
  if (!isNumeric(column)) return column.map((text) => (texts.has(text) ? "" : text));
  const numbers = [...texts].filter((text) => text.trim() !== "").map(Number);
  // A column of 32-bit floats holds the nearest such float to a code.
  const codes = new Set([...numbers, ...numbers.map(Math.fround)]);
  return column.map((value) => (codes.has(value) ? NaN : value));
}

function timeField({ fields, pandas }: ParquetFile, time: ParquetOptions["time"]): Field | undefined {
  const times = fields.filter(isTime);
  if (time === undefined) return times.find(({ name }) => pandas.index_columns?.includes(name)) ?? times[0];
  const given = [time].flat();
  return given.length > 1 ? undefined : times.find((field) => field.name === given[0] || field === fields[+given[0]]);
}

/** The zone that pandas noted for a column. One that is a bare offset leaves the result in UTC. */
function notedZone({ pandas }: ParquetFile, name: string): string | undefined {
  const zone = pandas.columns?.find((column) => column.field_name === name)?.metadata?.timezone;
  return zone && /^[\w+-]+(\/[\w+-]+)*$/.test(zone) ? zone : undefined;
}

/** A file whose times are text or numbers is read as a table in text would be. */
async function readUntimed(path: string, file: ParquetFile, options: ParquetOptions): Promise<Table> {
  const names = namesOf(file);
  const columns = await readColumns(file, names);
  const rows = Array.from({ length: columns[0]?.length ?? 0 }, (_, row) => columns.map((column) => column[row]));
  return tableOfGrid(path, [names, ...rows], { ...options, decimal: ".", header: true }, "records");
}

/**
 * Reads a Parquet file. Timestamps are rounded to the millisecond; those without a zone, and dates, are on the clock
 * of `zone`. The result is in `zone`, else the zone that pandas or `toParquet` noted, else UTC. Nulls are missing,
 * booleans are 0 and 1, and further columns of times become ISO text. Rows are sorted, and duplicates stay.
 *
 * Limits: 1 GiB unpacked, 100 million cells.
 *
 * @throws {TesmoError} on a row without a time, and on a chosen column of lists or records.
 */
export async function readParquet(path: string, options: ParquetOptions = {}): Promise<TimeFrame> {
  const source = pathOf("readParquet", path);
  checkCsvOptions("readParquet", options);
  const file = await openParquet(source);
  const field = timeField(file, options.time);
  if (!field) return frameOf(await readUntimed(source, file, options));
  const zone = options.zone ?? notedZone(file, field.name) ?? "UTC";
  const clock = clockOf(zone);
  const stored = (await file.read(field.name)) as Float64Array;
  const untimed = stored.findIndex((time) => !(Math.abs(time) <= LAST_INSTANT));
  if (untimed >= 0) {
    throw new TesmoError("FILE_UNREADABLE", `${source}, row ${untimed + 1}: ${show(field.name)} has no valid time`);
  }
  const time = field.kind === "wall" ? stored.map((wall) => clock.toInstant(wall)) : stored;
  const others = namesOf(file).filter((name) => name !== field.name);
  const names = [...new Set(options.columns ?? others)];
  const columns = (await readColumns(file, names)).map((column) => withoutCodes(column, options.missing));
  return frameOf(sortByTime({ time, zone, names, columns }));
}

/** A Parquet file as a table without times. `textColumns`, in lower case, become text. */
export async function readPlainParquet(path: string, textColumns: readonly string[]): Promise<NamedColumns> {
  const file = await openParquet(path);
  const names = namesOf(file);
  const columns = (await readColumns(file, names)).map((column, i) =>
    isNumeric(column) && textColumns.includes(names[i].toLowerCase())
      ? Array.from(column, (value) => (Number.isNaN(value) ? "" : String(value)))
      : column,
  );
  return { names, columns };
}
