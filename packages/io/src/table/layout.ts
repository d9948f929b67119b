import { TesmoError, show, suggest, warn } from "@tesmo/core-series";
import type { Cells } from "./cells.js";
import type { CsvOptions } from "./csv-options.js";
import { findEnd } from "./notes.js";
import type { TimeColumn } from "./time-column.js";
import { MAX_NOTES, findByHeader, findDates, timeIn, timeNameIn } from "./time-fields.js";
import { countAdvice } from "./time-format.js";
import type { TimeParser } from "./time-parser.js";

/** Where a table lies among the rows of a file. */
export interface Layout {
  /** The rows that hold data. */
  rows: Int32Array;
  /** The header's fields; none if there is no header. */
  header: string[];
  headerRow?: number;
}

/** This many dated lines in a row mark the start of the table; fewer may be part of a title. */
const RUN = 10;
const NUMBER = /^[+-]?\d+([.,]\d+)?$/;
const DATE_SHAPE = /^(\d+[-/.]\d+[-/.]\d+|\d{8,14})(?![^\sT])/;
const UNIT = /^(|-+|\[.*\]|\(.*\)|%|°[CF]?|[cm]?m|[hk]Pa|UTC|yyyy\W.*|[a-zA-Z]{1,3}[\^\d²³]*\/[a-z]{1,3}[\^\d²³]*)$/;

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

/** The nearest row above `row` that is no comment, or -1. */
export function rowAbove(cells: Cells, row: number): number {
  do row--;
  while (cells.comments.has(row));
  return row;
}

/** A row's fields as names, without a leading `#`. Between blanks, a lone `#` is no field. */
export function namesIn(cells: Cells, row: number, splitAtBlanks: boolean): string[] {
  const names = cells.texts(row);
  if (splitAtBlanks && names[0] === "#") return names.slice(1);
  return names.with(0, names[0].replace(/^#\s*(?=.)/, ""));
}

/** Whether a row holds only units, such as `[m]` or `m³/s`, for the names in the row above it. */
function isUnitsRow(cells: Cells, row: number): boolean {
  if (row < 1 || cells.filledWidth(row - 1) < cells.filledWidth(row)) return false;
  return cells.texts(row).every((text) => UNIT.test(text)) && !cells.texts(row - 1).some((text) => NUMBER.test(text));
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
  throw new TesmoError("UNKNOWN_COLUMN", `${cells.source} has no header with ${show(wanted)} for time. ${hint}`);
}

function findStart(time: TimeColumn, end: number): number {
  const { cells } = time;
  let start = -1;
  for (let row = 0, run = 0; row < end && run < RUN; row++) {
    if (cells.comments.has(row)) continue;
    if (Number.isNaN(time.wallTime(row))) [start, run] = [-1, 0];
    else if (run++ === 0) start = row;
  }
  if (start < 0)
    throw time.invalid(rowAbove(cells, end), `Mend the ${cells.unit} or put # before it, or check time and timeFormat`);
  return start;
}

/** A bad time among a table's first lines breaks the run, and must not turn the lines above it into a title. */
function checkNothingIsCutOff(time: TimeColumn, start: number): void {
  const { cells } = time;
  const isDated = (row: number): boolean => row >= 0 && !Number.isNaN(time.wallTime(row));
  const isAsWide = (row: number): boolean => row >= 0 && cells.width(row) === cells.width(start);
  const advice = `Mend the ${cells.unit}, or set skipRows if the table starts below it`;
  const above = rowAbove(cells, start);
  for (let row = above; isAsWide(row); row = rowAbove(cells, row)) {
    const hasNumber = cells.texts(row).some((text) => NUMBER.test(text));
    if (DATE_SHAPE.test(time.text(row)) || (hasNumber && isDated(rowAbove(cells, row))))
      throw time.invalid(row, advice);
    if (!hasNumber) break;
  }
  const higher = rowAbove(cells, above);
  if (isAsWide(higher) && isDated(higher)) {
    const kept = `the table was read from ${cells.place(start)}`;
    warn(`${cells.source}: ${kept}; the dated ${cells.unit}s up to ${cells.line(higher)} were taken for a title`);
  }
}

function findHeader(
  cells: Cells,
  start: number,
  wanted: boolean | undefined,
  splitAtBlanks: boolean,
): number | undefined {
  if (wanted === false || start === 0) return undefined;
  const row = start - (isUnitsRow(cells, start - 1) ? 2 : 1);
  if (wanted || namesIn(cells, row, splitAtBlanks).length >= cells.filledWidth(start)) return row;
  // Comments may stand between a header and its table.
  const above = rowAbove(cells, start);
  return above >= 0 && cells.width(above) === cells.width(start) ? above : undefined;
}

/** The error for a table without dates, with the readings of its times if they may be bare numbers. */
function noTime(cells: Cells, last: number): Error {
  for (let row = 0; row < Math.min(last, MAX_NOTES); row++) {
    const field = timeNameIn(cells.texts(row));
    const text = field < 0 ? "" : cells.text(row + 1, field);
    const advice = countAdvice(text);
    if (advice) return cells.error(row + 1, `the time ${show(text)} is no date. ${advice}`);
    if (/^\d{4}-\d\d$/.test(text))
      return cells.error(row + 1, `for months such as ${text}, set timeFormat to "YYYY-MM"`);
  }
  const texts = cells.texts(last);
  const advice = /^\d{5}/.test(texts[0]) ? countAdvice(texts[0]) : undefined;
  return cells.error(
    last,
    `no field of the last ${cells.unit}, ${show(texts)}, is a date. ${advice ?? "Set time and timeFormat"}`,
  );
}

/** Finds the time fields, the table between any title and notes, and its header. */
export function findLayout(
  cells: Cells,
  parser: TimeParser,
  options: Pick<CsvOptions, "time" | "header" | "names">,
  splitAtBlanks = false,
): Layout & { time: TimeColumn } {
  const last = rowAbove(cells, cells.rows);
  if (last < 0) throw new TesmoError("FILE_UNREADABLE", `${cells.source} has no rows`);
  const given = options.time === undefined ? [] : [options.time].flat();
  const wanted = given.filter((field) => typeof field === "string");
  const names = (row: number): string[] => namesIn(cells, row, splitAtBlanks);
  const timeBy = (header: readonly string[], row: number): TimeColumn => {
    const fields = given.map((field) => (typeof field === "string" ? header.indexOf(field) : field));
    return timeIn(cells, fields, header, row, parser);
  };

  if (wanted.some((name) => !options.names?.includes(name))) {
    const headerRow = findNamedHeader(cells, wanted, splitAtBlanks);
    const start = headerRow + (headerRow < last && isUnitsRow(cells, headerRow + 1) ? 2 : 1);
    const time = timeBy(names(headerRow), Math.min(start, last));
    const rows = dataRows(cells, start, Math.max(findEnd(time), Math.min(start + 1, cells.rows)));
    return options.header === false ? { rows, header: [], time } : { rows, header: names(headerRow), headerRow, time };
  }

  let time = given.length > 0 ? timeBy(options.names ?? [], (last + 1) >> 1) : findDates(cells, parser, splitAtBlanks);
  if (given.length === 0) time = findByHeader(cells, parser, time, (row) => options.names ?? names(row)) ?? time;
  if (!time) {
    const field = timeNameIn(names(last));
    const isOnlyAHeader = field >= 0 && rowAbove(cells, last) < 0 && !(splitAtBlanks && cells.width(last) > 1);
    if (!isOnlyAHeader) throw noTime(cells, last);
    return {
      rows: new Int32Array(),
      header: names(last),
      headerRow: last,
      time: timeIn(cells, [field], [], last, parser),
    };
  }
  const end = findEnd(time);
  const start = findStart(time, end);
  if (!options.header) checkNothingIsCutOff(time, start);
  if (options.header && start === 0)
    throw cells.error(0, `header is true, but the first ${cells.unit} already has a time`);
  const headerRow = findHeader(cells, start, options.header, splitAtBlanks);
  return {
    rows: dataRows(cells, start, end),
    header: headerRow === undefined ? [] : names(headerRow),
    headerRow,
    time,
  };
}
