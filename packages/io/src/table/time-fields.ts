import type { Cells } from "./cells.js";
import { type Role, hasRole } from "./roles.js";
import { looksNumeric } from "./spelling.js";
import { TimeColumn } from "./time-column.js";
import { countOf } from "./time-format.js";
import { TimeParser } from "./time-parser.js";

/** The most lines of notes under a table, and of title above a header that names the parts of a date. */
export const MAX_NOTES = 200;
const TIME_NAME = /^(time|date|datum|zeit|fecha|epoch|unix|month$|year$|t$)/i;
/** The most lines that a header may have, with its units and the like. */
export const MAX_HEADER_LINES = 4;

/** The first field whose name says that it holds times, or -1. */
export const timeNameIn = (names: readonly string[]): number => names.findIndex((name) => TIME_NAME.test(name));

/** The field that holds a date in most of the last rows. Later rows count more, and so do rows with numbers. */
export function findDates(cells: Cells, parser: TimeParser, splitAtBlanks: boolean): TimeColumn | undefined {
  const votes = new Map<number, { time: TimeColumn; score: number }>();
  for (let row = cells.rows - 1, weight = 1, seen = 0; row >= 0 && seen < MAX_NOTES && weight > 0.2; row--) {
    if (cells.comments.has(row)) continue;
    seen++;
    const time = TimeColumn.find(cells, row, parser, splitAtBlanks);
    if (!time) continue;
    const vote = votes.get(time.fields[0]) ?? { time, score: 0 };
    // The widest reading wins. Otherwise a last row without a time of day would make the other rows' times of day a
    // column of values.
    if (time.fields.length > vote.time.fields.length) vote.time = time;
    const hasValue = cells.texts(row).some((text, field) => !time.fields.includes(field) && looksNumeric(text));
    vote.score += hasValue ? 3 * weight : weight;
    votes.set(time.fields[0], vote);
    weight *= 0.9;
  }
  return [...votes.values()].sort((a, b) => b.score - a.score).at(0)?.time;
}

/** Whether all the numbers in a field, from `start` down, could be days of a month. */
function holdsDays(cells: Cells, field: number, start: number): boolean {
  for (let row = start; row < cells.rows; row++) {
    const text = cells.text(row, field);
    if (looksNumeric(text) && !cells.comments.has(row) && !/^(0?[1-9]|[12]\d|3[01])$/.test(text)) return false;
  }
  return true;
}

/** The date that `names` spell out in parts, such as year, month and day. `row` is a row of data. */
function partsByName(cells: Cells, names: readonly string[], row: number): TimeColumn | undefined {
  const fieldOf = (role: Role): number => names.findIndex((name) => hasRole(name, role));
  const year = fieldOf("year");
  if (year < 0) return undefined;
  const [month, namedDay, possibleDay, dayOfYear] = (["month", "day", "possibleDay", "dayOfYear"] as const).map(
    fieldOf,
  );
  const day = namedDay < 0 && possibleDay >= 0 && holdsDays(cells, possibleDay, row) ? possibleDay : namedDay;
  const yearToken = cells.text(row, year).length === 2 ? "YY" : "YYYY";
  const parts = (fields: number[], tokens: string) =>
    new TimeColumn(cells, [year, ...fields], new TimeParser(`${yearToken} ${tokens}`));
  if (dayOfYear >= 0 && (month < 0 || day < 0)) return parts([dayOfYear], "DDD");
  if (month < 0) return undefined;
  const monthToken = /^\p{L}/u.test(cells.text(row, month)) ? "MMM" : "MM";
  return day < 0 ? parts([month], monthToken) : parts([month, day], `${monthToken} DD`);
}

/** The date that the first of `fields` give in `row`, where all of them together are no time. */
function leadingDate({ cells, fields, parser }: TimeColumn, row: number): TimeColumn | undefined {
  const leading = (count: number, by = parser) => new TimeColumn(cells, fields.slice(0, count), by);
  const candidates = fields.map((_, i) => leading(fields.length - i));
  if (parser.format === undefined) candidates.push(leading(3, new TimeParser("YYYY MM DD")));
  return candidates.find((date) => date.hasTime(row) && !date.parser.hasClock);
}

/**
 * The time in `fields`, which `row` is an example of. Without a format, several numbers are a date's parts: by their
 * names, or else from the year down. What follows a date is its time of day.
 */
export function timeIn(
  cells: Cells,
  fields: number[],
  names: readonly string[],
  row: number,
  parser: TimeParser,
): TimeColumn {
  const plain = new TimeColumn(cells, fields, parser);
  if (fields.length < 2 || plain.hasTime(row)) return plain;
  const chosen = names.map((name, field) => (fields.includes(field) ? name : ""));
  const date = (parser.format === undefined ? partsByName(cells, chosen, row) : undefined) ?? leadingDate(plain, row);
  if (!date) return plain;
  const rank = (field: number): number =>
    hasRole(names[field], "second") ? 2 : Number(hasRole(names[field], "minute"));
  const rest = fields.filter((field) => !date.fields.includes(field)).sort((a, b) => rank(a) - rank(b));
  if (rest.length === 0 || !looksNumeric(cells.text(row, rest[0]))) return date.plus(...rest);
  return rest.length > 3 ? plain : new TimeColumn(cells, date.fields, date.parser, rest);
}

/** The positions of a year, a month and a day that follow each other in a row, if there are such. */
export function unnamedParts(cells: Cells, row: number): number[] | undefined {
  const parser = new TimeParser("YYYY MM DD");
  const year = cells
    .texts(row)
    .findIndex((text, i) => /^[12]\d{3}$/.test(text) && new TimeColumn(cells, [i, i + 1, i + 2], parser).hasTime(row));
  return year < 0 ? undefined : [year, year + 1, year + 2];
}

/**
 * The time of a table by what a header calls it, where the dates do not show it: parts in columns of their own, or
 * bare numbers. `dates` is what {@link findDates} found, which wins if it dates a row below the header.
 */
export function findByHeader(
  cells: Cells,
  parser: TimeParser,
  dates: TimeColumn | undefined,
  namesIn: (row: number) => readonly string[],
): TimeColumn | undefined {
  for (let row = 0; row < Math.min(MAX_NOTES, cells.rows - 1); row++) {
    const names = namesIn(row);
    // Comments and lines of units may stand between a header and its rows.
    const below: number[] = [];
    for (let next = row + 1; next < cells.rows && below.length < MAX_HEADER_LINES && next < row + MAX_NOTES; next++)
      if (!cells.comments.has(next)) below.push(next);
    const isDated = (time?: TimeColumn): boolean => !!time && below.some((next) => time.hasTime(next));
    if (countOf(parser.format)) {
      const named = timeNameIn(names) < 0 ? undefined : new TimeColumn(cells, [timeNameIn(names)], parser);
      if (isDated(named)) return named;
    } else if (parser.format === undefined) {
      if (!names.some((name) => hasRole(name, "year"))) continue;
      const parts = below.map((next) => partsByName(cells, names, next)).find((time, i) => time?.hasTime(below[i]));
      if (parts) return isDated(dates) ? dates : parts;
    }
  }
  return undefined;
}
