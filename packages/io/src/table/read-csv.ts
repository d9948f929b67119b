import { type TimeFrame, frameOf, sortByTime, warn } from "@tesmo/core-series";
import { type Compression, pathOf } from "@tesmo/files";
import { warnOfCodes } from "./code-warnings.js";
import { readColumns } from "./columns.js";
import { type CsvOptions, checkCsvOptions } from "./csv-options.js";
import { decodeFile } from "./decode.js";
import { splitTable } from "./delimiter.js";
import { findLayout } from "./layout.js";
import { TimeColumn } from "./time-column.js";
import { TimeParser } from "./time-parser.js";

/**
 * Reads a table in text, as an agency or a logger exports it. The encoding, delimiter, decimal mark, title lines,
 * header and form of the times are guessed; a missing-value code never is.
 *
 * The table starts at the first ten dated lines in a row, or at a shorter run that ends the file. From there, empty
 * lines and lines that begin with `#` are skipped. A column is numeric if all its cells are numbers or missing, so
 * an unlisted code shows as a text column. A column without a name is `column<position>`, and is dropped if empty;
 * a repeated name gets `.1`, `.2`. Rows are sorted by time, and duplicates stay.
 *
 * Notes under the table are passed over. A gzip, zip, bzip2 or xz file is unpacked. What looks like a missing-value
 * code gives a warning.
 *
 * Limits: 512 MiB unpacked, 4 MiB a line, 100 million cells, 100,000 columns.
 *
 * @throws {TesmoError} naming the line, if a row has no valid time or a date or number has two readings (`03/04/2020`,
 * `1,234`, a bare number as the time).
 * @example await io.readCsv("gauge.csv", { missing: [-999], zone: "Europe/Vienna" })
 */
export async function readCsv(path: string, options: CsvOptions = {}): Promise<TimeFrame> {
  return (await describeCsv(path, options)).frame;
}

/** @internal How a table in text was read, whether by guess or by option. */
export interface CsvReading {
  compression?: Compression;
  encoding: string;
  /** `" "` stands for runs of blanks. */
  delimiter: string;
  decimal: string;
  thousands?: string;
  /** Lines count from 1. */
  headerLine?: number;
  firstLine: number;
  timeFields: string[];
  /** For people to read: it need not be a value of the option. */
  timeFormat: string;
}

/** @internal {@link readCsv}, with how the file was read. */
export async function describeCsv(
  path: string,
  options: CsvOptions = {},
): Promise<{ frame: TimeFrame; how: CsvReading }> {
  const file = pathOf("readCsv", path);
  checkCsvOptions("readCsv", options);
  const { zone = "UTC" } = options;
  const parser = new TimeParser(options.timeFormat);
  const { bytes, ...stored } = await decodeFile(file, options.encoding);
  const { cells, delimiter } = splitTable(file, bytes, options, (row) => !!TimeColumn.find(row, 0, parser, false));
  const layout = findLayout(cells, parser, options, delimiter === " ");
  const { rows, header, headerRow } = layout;
  const time = layout.time.read(rows, zone);
  const { style, ...columns } = readColumns(cells, layout, { ...options, delimiter }, layout.time.fields);
  warnOfCodes(file, columns);
  const named = (options.names ?? header).length;
  const longer = named > 0 ? rows.find((row) => cells.width(row) > named && cells.filledWidth(row) > named) : undefined;
  if (longer !== undefined) {
    warn(`${file}, line ${cells.line(longer)} has more fields than the header; a value may hold an unquoted delimiter`);
  }
  const headerLine = headerRow === undefined ? undefined : cells.line(headerRow);
  const how = {
    ...stored,
    delimiter,
    decimal: style.decimal ?? ".",
    thousands: style.thousands,
    headerLine,
    firstLine: rows.length > 0 ? cells.line(rows[0]) : (headerLine ?? 0) + 1,
    timeFields: layout.time.fields.map((field) => (options.names ?? header)[field] || `column${field}`),
    timeFormat: layout.time.describe(rows),
  };
  return { frame: frameOf(sortByTime({ time, zone, ...columns })), how };
}
