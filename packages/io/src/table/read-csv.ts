import { type TimeFrame, frameOf, sortByTime } from "@tesmo/core-series";
import { pathOf } from "../files.js";
import { hasDecimalComma, readColumns } from "./columns.js";
import { type CsvOptions, checkCsvOptions } from "./csv-options.js";
import { readText } from "./decode.js";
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
  const file = pathOf("readCsv", path);
  checkCsvOptions("readCsv", options);
  const { zone = "UTC" } = options;
  const parser = new TimeParser(options.timeFormat);
  const bytes = await readText(file, options.encoding);
  const delimiter =
    options.delimiter ??
    guessDelimiter(file, bytes, (last) => options.time !== undefined || !!TimeColumn.find(last, 0, parser, false));
  const cells = splitCells(file, bytes, delimiter, options.skipRows);
  const layout = findLayout(cells, parser, options, delimiter === " ");
  const time = layout.time.read(layout.rows, zone);
  const decimal = options.decimal ?? (delimiter !== "," && hasDecimalComma(cells, layout.rows) ? "," : ".");
  const columns = readColumns(cells, layout, { ...options, decimal }, layout.time.fields);
  return frameOf(sortByTime({ time, zone, ...columns }));
}
