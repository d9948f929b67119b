import { TesmoError, show, suggest, warn } from "@tesmo/core-series";
import type { Cells } from "./cells.js";
import type { CsvOptions } from "./csv-options.js";
import { type Header, NO_HEADER, findHeader, hasNumber, headerAt, looksLikeRow, namesIn } from "./header.js";
import { anotherTable, checkCommentedHeaders, headerAbove, lineOf, withoutRepeatedTitles } from "./joined-downloads.js";
import { findEnd } from "./notes.js";
import type { TimeColumn } from "./time-column.js";
import {
  MAX_HEADER_LINES,
  MAX_NOTES,
  findByHeader,
  findDates,
  timeIn,
  timeNameIn,
  unnamedParts,
} from "./time-fields.js";
import { countAdvice } from "./time-format.js";
import type { TimeParser } from "./time-parser.js";

/** Where a table lies among the rows of a file. */
export interface Layout {
  /** The rows that hold data. */
  rows: Int32Array;
  header: Header;
  time: TimeColumn;
}

/** The error for a table in which no time was found. Split in another way, it may have one. */
export class NoTime extends TesmoError {
  constructor(
    { code, message }: TesmoError,
    /** The message names the options that would read the table. */
    readonly hasRemedy = false,
  ) {
    super(code, message);
  }
}

/** This many dated lines in a row mark the start of the table; fewer may be part of a title. */
const RUN = 10;
const DATE_SHAPE = /^(\d+[-/.]\d+[-/.]\d+|\d{8,14})(?![^\sT])/;

/** The rows from `start` up to `end`, without comments. */
export function dataRows(cells: Cells, start: number, end = cells.rows): Int32Array {
  for (const row of cells.unclosed) {
    if (row >= start && row < end && !cells.comments.has(row))
      throw cells.error(row, "a quote is opened and never closed");
  }
  const rows = new Int32Array(Math.max(0, end - start));
  const hasComments = cells.comments.size > 0;
  let count = 0;
  for (let row = start; row < end; row++) if (!hasComments || !cells.comments.has(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** The last row that has all of `wanted` among its names. */
function findNamedHeader(cells: Cells, wanted: string[], splitAtBlanks: boolean): number {
  const needle = Buffer.from(wanted[0]);
  const lastMention = cells.bytes.lastIndexOf(needle);
  for (let row = cells.rows - 1; row >= 0; row--) {
    if (cells.starts[cells.cell(row, 0)] > lastMention) continue;
    const names = namesIn(cells, row, splitAtBlanks);
    if (wanted.every((name) => names.includes(name))) return row;
  }
  const width = cells.filledWidth(cells.rows - 1);
  let likeliest = 0;
  while (cells.width(likeliest) < width) likeliest++;
  const names = namesIn(cells, likeliest, splitAtBlanks);
  const lacking = wanted.find((name) => !names.includes(name));
  const hint = suggest(lacking, names);
  const problem = `${cells.source} has no header with ${show(wanted)} for time. ${hint}`;
  throw new NoTime(new TesmoError("UNKNOWN_COLUMN", problem));
}

function findStart(time: TimeColumn, end: number): number {
  const { cells } = time;
  const titles = new Set<string>();
  let [start, hasAny] = [-1, false];
  for (let row = 0, run = 0; row < end && run < RUN; row++) {
    if (cells.comments.has(row)) continue;
    if (time.hasTime(row)) {
      if (run++ === 0) start = row;
      hasAny = true;
    } else if (start < 0 || !titles.has(lineOf(cells, row))) {
      [start, run] = [-1, 0];
      if (titles.size < MAX_NOTES) titles.add(lineOf(cells, row));
    }
  }
  if (start >= 0) return start;
  const advice = `Mend the ${cells.unit} or put # before it, or check time and timeFormat`;
  const error = time.invalid(cells.rowAbove(end), advice);
  throw hasAny ? error : new NoTime(error);
}

/** A bad time among a table's first lines breaks the run, and must not turn the lines above it into a title. */
function checkNothingIsCutOff(time: TimeColumn, start: number): void {
  const { cells } = time;
  const isDated = (row: number): boolean => row >= 0 && time.hasTime(row);
  const isAsWide = (row: number): boolean => row >= 0 && cells.width(row) === cells.width(start);
  const advice = `Mend the ${cells.unit}, or set skipRows if the table starts below it`;
  const above = cells.rowAbove(start);
  for (let row = above; isAsWide(row); row = cells.rowAbove(row)) {
    const isLikeRow = hasNumber(cells, row);
    if (DATE_SHAPE.test(time.text(row)) || (isLikeRow && isDated(cells.rowAbove(row)))) throw time.invalid(row, advice);
    if (!isLikeRow) break;
  }
  const higher = cells.rowAbove(above);
  if (isAsWide(higher) && isDated(higher)) {
    const kept = `the table was read from ${cells.place(start)}`;
    warn(`${cells.source}: ${kept}; the dated ${cells.unit}s up to ${cells.line(higher)} were taken for a title`);
  }
}

/** The error for a table without dates, with the readings of its times if they may be bare numbers. */
function noTime(cells: Cells, last: number): NoTime {
  for (let row = 0; row < Math.min(last, MAX_NOTES); row++) {
    const field = timeNameIn(cells.texts(row));
    const text = field < 0 ? "" : cells.text(row + 1, field);
    const advice = countAdvice(text);
    if (advice) return new NoTime(cells.error(row + 1, `the time ${show(text)} is no date. ${advice}`), true);
    if (/^\d{4}-\d\d$/.test(text))
      return new NoTime(cells.error(row + 1, `for months such as ${text}, set timeFormat to "YYYY-MM"`), true);
  }
  const texts = cells.texts(last);
  const parts = unnamedParts(cells, last);
  const countsTime = /^\d{5}/.test(texts[0]) ? countAdvice(texts[0]) : undefined;
  const advice = parts
    ? `If ${parts.map((field) => texts[field]).join(" ")} is a year, a month and a day, set time: [${parts.join(", ")}], and add any fields of the hour and minute`
    : (countsTime ?? "Set time and timeFormat");
  const problem = `no field of the last ${cells.unit}, ${show(texts)}, is a date. ${advice}`;
  return new NoTime(cells.error(last, problem), parts !== undefined);
}

type LayoutOptions = Pick<CsvOptions, "time" | "header" | "names">;

/** The time in the fields that the option gives, as it shows in some row from `from` on. */
function givenTime(cells: Cells, parser: TimeParser, options: LayoutOptions, names: readonly string[], from: number) {
  const fields = [options.time!].flat().map((field) => (typeof field === "string" ? names.indexOf(field) : field));
  const last = cells.rowAbove(cells.rows);
  const examples = [(from + last + 1) >> 1, last, from, from + MAX_HEADER_LINES].map((row) => Math.min(row, last));
  const times = examples.map((row) => timeIn(cells, fields, names, row, parser));
  return times.find((time, i) => time.hasTime(examples[i])) ?? times[0];
}

/** The table below the header that has the names in the option `time`. */
function namedLayout(cells: Cells, parser: TimeParser, options: LayoutOptions, splitAtBlanks: boolean): Layout {
  const wanted = [options.time].flat().filter((field) => typeof field === "string");
  let row = findNamedHeader(cells, wanted, splitAtBlanks);
  const time = givenTime(cells, parser, options, namesIn(cells, row, splitAtBlanks), row + 1);
  const above = headerAbove(time, row);
  if (above !== undefined && lineOf(cells, above) === lineOf(cells, row)) row = above;
  else if (above !== undefined)
    warn(
      `${cells.source}: the table from ${cells.place(row)} was read, and another from ${cells.place(above)} was not`,
    );

  const belongsToHeader = (line: number): boolean =>
    !time.hasTime(line) && !DATE_SHAPE.test(time.text(line)) && !looksLikeRow(time, line);
  let start = row + 1;
  while (start < Math.min(cells.rows, row + MAX_HEADER_LINES) && belongsToHeader(start)) start++;
  // Lines that no row follows are more likely rows in another form than that of timeFormat.
  if (start > row + 2 && !(start < cells.rows && (time.hasTime(start) || cells.comments.has(start)))) start = row + 1;
  if (start === cells.rows && /\d/.test(time.text(start - 1)) && start > row + 1) start--;
  const rows = dataRows(cells, start, Math.max(findEnd(time), Math.min(start + 1, cells.rows)));
  const header = options.header === false ? NO_HEADER : headerAt(time, row, start, splitAtBlanks);
  checkCommentedHeaders(time, row, rows);
  return { rows: withoutRepeatedTitles(time, rows), header, time };
}

/** Finds the time fields, the table between any title and notes, and its header. */
export function findLayout(cells: Cells, parser: TimeParser, options: LayoutOptions, splitAtBlanks = false): Layout {
  const last = cells.rowAbove(cells.rows);
  if (last < 0) throw new TesmoError("FILE_UNREADABLE", `${cells.source} has no rows`);
  if ([options.time].flat().some((field) => typeof field === "string" && !options.names?.includes(field)))
    return namedLayout(cells, parser, options, splitAtBlanks);

  const names = (row: number): string[] => namesIn(cells, row, splitAtBlanks);
  const dates = options.time === undefined ? findDates(cells, parser, splitAtBlanks) : undefined;
  const time =
    options.time === undefined
      ? (findByHeader(cells, parser, dates, (row) => options.names ?? names(row)) ?? dates)
      : givenTime(cells, parser, options, options.names ?? [], 0);
  if (!time) {
    const field = timeNameIn(names(last));
    const isOnlyAHeader = field >= 0 && cells.rowAbove(last) < 0 && !(splitAtBlanks && cells.width(last) > 1);
    if (!isOnlyAHeader) throw noTime(cells, last);
    const header = { ...NO_HEADER, row: last, names: names(last) };
    return { rows: new Int32Array(), header, time: timeIn(cells, [field], [], last, parser) };
  }
  const end = findEnd(time);
  const start = findStart(time, end);
  if (options.header && start === 0)
    throw cells.error(0, `header is true, but the first ${cells.unit} already has a time`);
  if (!options.header) checkNothingIsCutOff(time, start);
  const header = findHeader(time, start, options.header, splitAtBlanks);
  const rows = withoutRepeatedTitles(time, dataRows(cells, start, end));
  if (header.row !== undefined) {
    const above = headerAbove(time, header.row);
    if (above !== undefined) throw anotherTable(cells, header.row, above);
    checkCommentedHeaders(time, header.row, rows);
  }
  return { rows, header, time };
}
