import { type Column, type NamedColumns, type TimeFrame, frameOf, isNumeric } from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { checkCsvOptions } from "../table/csv-options.js";
import { wholeTable } from "../table/part.js";
import type { Wishes } from "../table/stored-cells.js";
import { type StoredTable, storedColumns } from "../table/stored-table.js";
import type { ParquetOptions } from "../typed/table-options.js";
import { mayBeKey, namesOf, readAsText, readColumns } from "./parquet-columns.js";
import type { Field } from "./parquet-file.js";
import { typedTimes } from "./parquet-times.js";

/** Loaded on first use, like the library that it calls. */
const openParquet = async (path: string) => (await import("./parquet-file.js")).openParquet(path);

function withoutCodes(column: Column, missing: ParquetOptions["missing"] = []): Column {
  if (missing.length === 0) return column;
  const texts = new Set(missing.map(String));
  if (!isNumeric(column)) return column.map((text) => (texts.has(text) ? "" : text));
  const numbers = [...texts].filter((text) => text.trim() !== "").map(Number);
  // A column of 32-bit floats holds the nearest such float to a code.
  const codes = new Set([...numbers, ...numbers.map(Math.fround)]);
  return column.map((value) => (codes.has(value) ? NaN : value));
}

/** @internal A Parquet file's table, as it is stored. With `columns`, only those and the keys are read. */
export async function storedParquet(
  source: string,
  options: ParquetOptions,
  wishes: Wishes = {},
): Promise<StoredTable> {
  const file = await openParquet(source);
  const times = await typedTimes(source, file, options, wishes);
  if (!times) return readAsText(source, file, namesOf(file), options, wishes);
  const { time, zone, ...reading } = times;
  const others = namesOf(file).filter((name) => !reading.timeFields.includes(name));
  const wanted = new Set([
    ...Object.keys(options.select ?? {}),
    ...(wishes.named ?? []),
    ...(wishes.station ?? []),
    ...(wishes.position ?? []),
  ]);
  const mayHoldPoints = ({ kind, isNested }: Field): boolean =>
    wishes.position?.length === 0 && kind === "text" && !isNested;
  const isNeeded = (name: string): boolean =>
    !options.columns || wanted.has(name) || mayBeKey(file.field(name)) || mayHoldPoints(file.field(name));
  const names = [...new Set([...others.filter(isNeeded), ...(options.columns ?? [])])];
  const columns = (await readColumns(file, names)).map((column) => withoutCodes(column, options.missing));
  return storedColumns(source, { time, zone, names, columns }, options.select, reading);
}

/**
 * Reads a Parquet file. Timestamps are rounded to the millisecond; those without a zone, and dates, are on the clock
 * of `zone`. A date takes its time of day from the next column, as in `readCsv`, and a pandas period gives its start.
 * The result is in `zone`, else the zone that pandas or `toParquet` noted, else UTC. Nulls are missing,
 * booleans are 0 and 1, and further columns of times become ISO text. Rows are sorted, and duplicates stay.
 *
 * Limits: 1 GiB unpacked, 100 million cells.
 *
 * @throws {TesmoError} on a row without a time, and on a chosen column of lists or records.
 */
export async function readParquet(path: string, options: ParquetOptions = {}): Promise<TimeFrame> {
  const source = pathOf("readParquet", path);
  checkCsvOptions("readParquet", options);
  return frameOf(wholeTable(await storedParquet(source, options), options));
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
