import { type TimeFrame, frameOf, warn } from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import type { Cells } from "./cells.js";
import { type CsvOptions, checkCsvOptions } from "./csv-options.js";
import { decodeFile } from "./decode.js";
import { splitTable } from "./delimiter.js";
import { type Layout, NoTime, findLayout } from "./layout.js";
import { wholeTable } from "./part.js";
import { type Wishes, storedCells } from "./stored-cells.js";
import type { StoredTable } from "./stored-table.js";
import { TimeColumn } from "./time-column.js";
import { TimeParser } from "./time-parser.js";

/**
 * Reads a table in text, as an agency or a logger exports it. The encoding, delimiter, decimal mark, title lines,
 * header, form of the times, a time of day in a column of its own and a zone that the table states are found. A
 * missing-value code is never guessed, but one that the title declares is applied.
 *
 * The table starts at the first ten dated lines in a row, or at a shorter run that ends the file. From there, empty
 * lines and lines that begin with `#` are skipped. A column is numeric if all its cells are numbers or missing, so
 * an unlisted code shows as a text column. A column without a name is `column<position>`, and is dropped if empty;
 * a repeated name gets `.1`, `.2`. Rows are sorted by time, and duplicates stay.
 *
 * Lines of units, repeated headers and notes under the table are passed over. A gzip, zip, bzip2 or xz file is
 * unpacked. A warning tells of what looks like a missing-value code, of a clock that is likely to be local, and of
 * times that are often repeated. `openTable` reads a table of many stations.
 *
 * Limits: 512 MiB unpacked, 4 MiB a line, 100 million cells, 100,000 columns.
 *
 * @throws {TesmoError} naming the line, if a row has no valid time or a date or number has two readings (`03/04/2020`,
 * `1,234`, a bare number as the time).
 * @example await io.readCsv("gauge.csv", { missing: [-999], zone: "Europe/Vienna" })
 */
export async function readCsv(path: string, options: CsvOptions = {}): Promise<TimeFrame> {
  const file = pathOf("readCsv", path);
  checkCsvOptions("readCsv", options);
  return frameOf(wholeTable(await storedText(file, options), options));
}

/** Splits a text and finds its table. If the guessed delimiter shows no time, runs of blanks and tabs are tried. */
function findTable(
  path: string,
  bytes: Buffer,
  options: CsvOptions,
): { cells: Cells; delimiter: string; layout: Layout } {
  const parser = new TimeParser(options.timeFormat);
  const { cells, delimiter } = splitTable(path, bytes, options, (row) => !!TimeColumn.find(row, 0, parser, false));
  try {
    return { cells, delimiter, layout: findLayout(cells, parser, options, delimiter === " ") };
  } catch (error) {
    if (!(error instanceof NoTime) || error.hasRemedy || delimiter === " " || options.delimiter !== undefined)
      throw error;
    try {
      return findTable(path, bytes, { ...options, delimiter: " " });
    } catch (second) {
      throw second instanceof NoTime && second.hasRemedy ? second : error;
    }
  }
}

/** @internal A table in text, as its file holds it. */
export async function storedText(path: string, options: CsvOptions, wishes?: Wishes): Promise<StoredTable> {
  const { bytes, ...decoded } = await decodeFile(path, options.encoding);
  const { cells, delimiter, layout } = findTable(path, bytes, options);
  const table = storedCells(cells, layout, { ...options, delimiter }, wishes);
  const named = (options.names ?? layout.header.names).length;
  const longer =
    named > 0 && named < cells.widest
      ? layout.rows.find((row) => cells.width(row) > named && cells.filledWidth(row) > named)
      : undefined;
  if (longer !== undefined) {
    warn(`${path}, line ${cells.line(longer)} has more fields than the header; a value may hold an unquoted delimiter`);
  }
  return { ...table, reading: () => ({ ...decoded, delimiter, ...table.reading() }) };
}
