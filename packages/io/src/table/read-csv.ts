import { type TimeFrame, frameOf, sortByTime } from "@tesmo/core-series";
import { pathOf } from "../files.js";
import { warnOfCodes } from "./code-warnings.js";
import { hasDecimalComma, readColumns } from "./columns.js";
import { type CsvOptions, checkCsvOptions } from "./csv-options.js";
import { decodeFile } from "./decode.js";
import { guessDelimiter } from "./delimiter.js";
import { findLayout } from "./layout.js";
import { splitCells } from "./split.js";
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
 * Limits: 512 MiB, 100 million cells, 100,000 columns.
 *
 * @throws {TesmoError} naming the line, if a row has no valid time or day and month cannot be told apart.
 * @example await io.readCsv("gauge.csv", { missing: [-999], zone: "Europe/Vienna" })
 */
export async function readCsv(path: string, options: CsvOptions = {}): Promise<TimeFrame> {
  return (await describeCsv(path, options)).frame;
}

/** How a table in text was read, whether by guess or by option. */
export interface CsvReading {
  compression?: "gzip" | "zip" | "bzip2" | "xz";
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

/** {@link readCsv}, with how the file was read. */
export async function describeCsv(
  path: string,
  options: CsvOptions = {},
): Promise<{ frame: TimeFrame; how: CsvReading }> {
  const file = pathOf("readCsv", path);
  checkCsvOptions("readCsv", options);
  const { zone = "UTC" } = options;
  const parser = new TimeParser(options.timeFormat);
  const { bytes, ...stored } = await decodeFile(file, options.encoding);
  const delimiter =
    options.delimiter ??
    guessDelimiter(file, bytes, (last) => options.time !== undefined || !!TimeColumn.find(last, 0, parser, false));
  const cells = splitCells(file, bytes, delimiter, options.skipRows);
  const layout = findLayout(cells, parser, options, delimiter === " ");
  const time = layout.time.read(layout.rows, zone);
  const decimal = options.decimal ?? (delimiter !== "," && hasDecimalComma(cells, layout.rows) ? "," : ".");
  const columns = readColumns(cells, layout, { ...options, decimal }, layout.time.fields);
  warnOfCodes(file, columns);
  const how = {
    ...stored,
    delimiter,
    decimal,
    firstLine: cells.line(layout.rows[0]),
    timeFields: layout.time.fields.map((field) => (options.names ?? layout.header)[field] || `column${field}`),
    timeFormat: options.timeFormat ?? `as in ${layout.time.text(layout.rows[0])}`,
  };
  return { frame: frameOf(sortByTime({ time, zone, ...columns })), how };
}
