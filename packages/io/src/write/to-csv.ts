import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { type DataFrame, type Series, TesmoError, checkOptions, extent, isoWriter, show } from "@tesmo/core-series";
import { pathOf, writeAtomically } from "@tesmo/files";
import { csvField, csvLines, misreadIn } from "../table/csv-text.js";
import { isWritable, timeWriter } from "../typed/time-format.js";
import { floatWriter } from "./float-format.js";
import { rowSpans } from "./row-spans.js";
import { type Rows, TIME_HEADER, rowsToWrite, separately, someRows } from "./rows-to-write.js";
import { fileNameParts } from "./safe-names.js";

/** How `toCsv` writes. */
export interface ToCsvOptions {
  /** Rows of the data to leave out at the start. Default 0. */
  startRow?: number;
  /** Writes a file for each column, `<stem>_<column>.csv`. Default false. */
  separated?: boolean;
  /** One character that is no part of a number. Default `","`. */
  delimiter?: string;
  /** Such as `"%.2f"`, `"%.3e"` or `"%.6g"`. Default: every digit. */
  floatFormat?: string;
  /** `YYYY`, `MM`, `DD`, `HH`, `mm`, `ss` and literal text, in the data's zone, for the years 0 to 9999. Default: ISO 8601 with the offset. */
  timeFormat?: string;
}

/** `YYYY` is read as four digits, so other years would not come back. */
function checkFourDigitYears(where: string, { time, zone }: Rows): void {
  if (!time?.length) return;
  const yearOf = timeWriter("YYYY", zone);
  const outside = extent(time).find((instant) => !/^\d{4}$/.test(yearOf(instant)));
  if (outside === undefined) return;
  const problem = `a timeFormat holds only the years 0 to 9999, not ${new Date(outside).toISOString()}`;
  throw new TesmoError("INVALID_DATA", `${where}: ${problem}; without one, any year is written as ISO 8601`);
}

/**
 * Writes a series or frame as UTF-8 text, with its times in a first column `Date` and NaN as an empty cell. Text that
 * a spreadsheet would run as a formula gets an apostrophe before it, which `readCsv` takes off. Missing folders are
 * made, and a file is replaced only once the new one is whole.
 *
 * @example await io.toCsv(rain, "out/rain.csv", { delimiter: ";", floatFormat: "%.2f" })
 */
export async function toCsv(data: Series | DataFrame, path: string, options: ToCsvOptions = {}): Promise<void> {
  const where = "toCsv";
  const file = pathOf(where, path);
  const {
    startRow,
    separated,
    delimiter = ",",
    floatFormat,
    timeFormat,
  } = checkOptions(where, options, {
    startRow: "an integer from 0",
    separated: "true or false",
    delimiter: "text",
    floatFormat: "text",
    timeFormat: "text",
  });
  if (!/^[^\p{L}\d"'.+\-\r\n]$/u.test(delimiter)) {
    const rule = "one character that is no quote and no part of a number";
    throw new TesmoError("INVALID_OPTION", `${where}: delimiter must be ${rule}, not ${show(delimiter)}`);
  }
  if (timeFormat !== undefined && !isWritable(timeFormat)) {
    const rule = 'needs YYYY, and may have MM, DD, HH, mm and ss, as in "YYYY-MM-DD HH:mm"';
    throw new TesmoError("INVALID_OPTION", `${where}: the timeFormat ${show(timeFormat)} ${rule}`);
  }
  const all = rowsToWrite(where, data, startRow);
  if (timeFormat !== undefined) checkFourDigitYears(where, all);
  const writeTime = timeFormat === undefined ? isoWriter(all.zone ?? "UTC") : timeWriter(timeFormat, all.zone);
  const writeNumber = floatFormat === undefined ? undefined : floatWriter(where, floatFormat);

  function* textOf(rows: Rows): Generator<string> {
    const names = rows.time ? [TIME_HEADER, ...rows.names] : rows.names;
    yield `${names.map((name) => csvField(name, delimiter)).join(delimiter)}\n`;
    const misread = [...(rows.time ? [() => false] : []), ...rows.columns.map(misreadIn)];
    for (const [from, to] of rowSpans(rows.time ? [rows.time, ...rows.columns] : rows.columns)) {
      const { time, columns } = someRows(rows, from, to);
      yield csvLines(time ? [Array.from(time, writeTime), ...columns] : columns, delimiter, writeNumber, misread);
    }
  }
  const write = (target: string, rows: Rows): Promise<void> =>
    writeAtomically(target, (temporary) => writeFile(temporary, textOf(rows)));

  if (!separated) return write(file, all);
  const parts = separately(all);
  const stem = file.slice(0, file.length - extname(file).length);
  for (const [i, name] of fileNameParts(parts.map((part) => part.name)).entries()) {
    await write(`${stem}_${name}${extname(file) || ".csv"}`, parts[i].rows);
  }
}
