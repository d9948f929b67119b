import type { Cells } from "./cells.js";
import { looksNumeric } from "./spelling.js";
import { TimeColumn } from "./time-column.js";
import { countOf } from "./time-format.js";
import { TimeParser } from "./time-parser.js";

/** The most lines of notes under a table, and of title above a header that names the parts of a date. */
export const MAX_NOTES = 200;
const TIME_NAME = /^(time|date|datum|zeit|fecha|epoch|unix|month$|year$|t$)/i;
const PARTS = {
  YYYY: /^(year|yr|yyyy|jahr|année|annee|año|ano|anno|jaar|年)$/i,
  MM: /^(month|mon?|mm|monat|mois|mes|mês|mese|maand|月)$/i,
  DD: /^(day|dy|dd|tag|jour|día|dia|giorno|dag|日)$/i,
  HH: /^(hour|hr|hh|stunde|heure|hora|ora|uur|時|time|zeit|uhrzeit)$/i,
  mm: /^(minute|min?|mn|mm|minuto|minuut|分)$/i,
  ss: /^(second|sec|ss|sekunde|seconde|秒)$/i,
};
const DAY_OF_YEAR = /^(doy|day.?of.?year)$/i;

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

/** The time that `names` spell out in parts, such as year, month and day. `row` is a row of data. */
function partsByName(cells: Cells, names: readonly string[], row: number): TimeColumn | undefined {
  const fields: number[] = [];
  const tokens: string[] = [];
  for (const [token, pattern] of Object.entries(PARTS)) {
    const field = names.findIndex((name, i) => pattern.test(name) && !fields.includes(i));
    // Elsewhere, "min" is a minimum and "mm" is rain.
    if (field < 0 || (/mm|ss/.test(token) && field !== fields[fields.length - 1] + 1)) break;
    const text = cells.text(row, field);
    fields.push(field);
    if (token === "HH" && text.includes(":")) break;
    if (token === "YYYY") tokens.push(text.length === 2 ? "YY" : token);
    else tokens.push(token === "MM" && /^\p{L}/u.test(text) ? "MMM" : token);
  }
  const dayOfYear = names.findIndex((name) => DAY_OF_YEAR.test(name));
  if (fields.length > 0 && fields.length < 3 && dayOfYear >= 0) {
    return new TimeColumn(cells, [fields[0], dayOfYear], new TimeParser(`${tokens[0]} DDD`));
  }
  return fields.length < 2 ? undefined : new TimeColumn(cells, fields, new TimeParser(tokens.join(" ")));
}

/** The time in `fields`. Without a format, several numbers are its parts: by their names, or else from the year down. */
export function timeIn(
  cells: Cells,
  fields: number[],
  names: readonly string[],
  row: number,
  parser: TimeParser,
): TimeColumn {
  const plain = new TimeColumn(cells, fields, parser);
  if (parser.format !== undefined || fields.length < 2 || !Number.isNaN(plain.wallTime(row))) return plain;
  const chosen = names.map((name, field) => (fields.includes(field) ? name : ""));
  const named = partsByName(cells, chosen, row);
  if (named?.fields.length === fields.length) return named;
  if (!/^\d{4}( \d\d?){2,5}$/.test(plain.text(row))) return plain;
  return new TimeColumn(cells, fields, new TimeParser(Object.keys(PARTS).slice(0, fields.length).join(" ")));
}

/**
 * The time of a table by what a header calls it, where the dates do not show it: parts in columns of their own, or
 * bare numbers. `dates` is what {@link findDates} found, which wins if it dates the row below the header.
 */
export function findByHeader(
  cells: Cells,
  parser: TimeParser,
  dates: TimeColumn | undefined,
  namesIn: (row: number) => readonly string[],
): TimeColumn | undefined {
  for (let row = 0; row < Math.min(MAX_NOTES, cells.rows - 1); row++) {
    const names = namesIn(row);
    const below = [row + 1, row + 2].findLast((next) => next < cells.rows && !cells.comments.has(next)) ?? row + 1;
    const isDated = (time?: TimeColumn): boolean =>
      !!time && !(Number.isNaN(time.wallTime(below)) && Number.isNaN(time.wallTime(row + 1)));
    if (countOf(parser.format)) {
      const named = timeNameIn(names) < 0 ? undefined : new TimeColumn(cells, [timeNameIn(names)], parser);
      if (isDated(named)) return named;
    } else if (parser.format === undefined) {
      const parts = partsByName(cells, names, below);
      if (isDated(parts)) return isDated(dates) ? dates : parts;
    }
  }
  return undefined;
}
