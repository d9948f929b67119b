import { show, warn } from "@tesmo/core-series";
import { COMMA, POINT, QUOTE, isDigit } from "./ascii.js";
import type { Cells } from "./cells.js";
import type { CsvOptions } from "./csv-options.js";
import { parseNumber } from "./parse-number.js";
import { toAscii } from "./spelling.js";

type Mark = "." | ",";
/** `thousands` is left out where any separator but the decimal mark will do. */
export type NumberStyle = Pick<CsvOptions, "decimal" | "thousands">;

const GROUPED = /^[+-]?(?:[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(,)(?:\d\d,)+\d{3})(?=[.,]\d*$|$)/;
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The thousands separator that a number is written with, if any. */
export function separatorOf(text: string, decimal: Mark): NumberStyle["thousands"] {
  const match = GROUPED.exec(toAscii(text));
  const separator = (match?.[1] ?? match?.[2]) as NumberStyle["thousands"];
  return separator === decimal ? undefined : separator;
}

/** A number as people type it: in groups of three digits, with a typographic minus or in full width. NaN if it is none. */
export function parseTyped(text: string, { decimal = ".", thousands }: NumberStyle): number {
  let plain = toAscii(text);
  const separator = separatorOf(plain, decimal);
  if (separator && separator === (thousands ?? separator)) {
    plain = plain.replace(GROUPED, (whole) => whole.replaceAll(separator, ""));
  }
  const bytes = Buffer.from(plain);
  return parseNumber(bytes, 0, bytes.length, decimal.charCodeAt(0));
}

interface Evidence {
  /** Whether some number can only be read with this decimal mark. */
  isProven: boolean;
  /** The first cell such as `1,234`. */
  doubt?: { row: number; field: number; text: string };
}

/** What the numbers in `fields` say for `mark` as the decimal mark. */
function evidenceFor(mark: Mark, cells: Cells, rows: Int32Array, fields: readonly number[]): Evidence {
  const { bytes, starts, ends } = cells;
  const other = mark === "," ? "." : ",";
  let doubt: Evidence["doubt"];
  for (const row of rows) {
    for (const field of fields) {
      const cell = cells.cell(row, field);
      const last = bytes[ends[cell] - 1];
      if (!isDigit(last) && !(last > 127)) continue;
      let at = starts[cell];
      while (at < ends[cell] && bytes[at] !== COMMA && bytes[at] !== POINT && bytes[at] < 128) at++;
      if (at === ends[cell]) continue;
      // Most cells are plain numbers with the other mark, and need no string.
      if (!Number.isNaN(parseNumber(bytes, starts[cell], ends[cell], other.charCodeAt(0)))) continue;
      const text = toAscii(cells.text(row, field));
      if (!/[.,]/.test(text) || Number.isNaN(parseTyped(text, { decimal: mark }))) continue;
      if (!EITHER.test(text)) return { isProven: true };
      if (text.includes(mark)) doubt ??= { row, field, text };
    }
  }
  return { isProven: false, doubt };
}

/**
 * The decimal mark of a table, whose values are in `fields`. One number that can be read in only one way settles it
 * for all. Throws if there is none, and some number is like `1,234`.
 */
export function guessDecimal(
  cells: Cells,
  rows: Int32Array,
  fields: readonly number[],
  delimiter: string,
  { decimal, thousands }: NumberStyle = {},
): Mark {
  if (decimal) return decimal;
  if (thousands === "." || thousands === ",") return thousands === "." ? "," : ".";
  if (delimiter === "," && !cells.bytes.includes(QUOTE)) return ".";
  const mayHaveCommas = rows.length > 0 && cells.bytes.includes(COMMA, cells.starts[cells.cell(rows[0], 0)]);
  const comma = mayHaveCommas || delimiter === ";" ? evidenceFor(",", cells, rows, fields) : { isProven: false };
  if (comma.isProven && delimiter !== ",") return ",";
  if (!comma.isProven && !comma.doubt && delimiter !== ";") return ".";
  const point = evidenceFor(".", cells, rows, fields);
  if (point.isProven) return ".";
  if (comma.isProven && !point.doubt) return ",";
  if (comma.doubt && thousands !== undefined) return ",";
  const readings = (text: string, mark: Mark): string =>
    `${show(text)} may be ${text.replace(",", ".")} or ${text.replace(mark, "")}. ` +
    `Set decimal: "${mark}" for the first, or thousands: "${mark}" for the second`;
  if (comma.doubt) throw cells.error(comma.doubt.row, readings(comma.doubt.text, ","));
  if (point.doubt && delimiter === ";" && thousands === undefined) {
    // A point is the default, unless whole hundreds in the same column or a date such as 13.1.2020 speak against it.
    const { row, field, text } = point.doubt;
    if (rows.some((other) => /^-?\d{3}$/.test(cells.text(other, field)))) throw cells.error(row, readings(text, "."));
    if (cells.texts(row).some((cell) => /^\d\d?\.\d\d?\.\d/.test(cell))) {
      warn(`${cells.source}, ${cells.place(row)}: ${readings(text, ".")}. The first was taken`);
    }
  }
  return ".";
}

/**
 * Warns if all numbers of a column are like `1.234`, and were read as thousands only because other columns have another
 * decimal mark.
 */
export function warnOfBorrowedStyle(cells: Cells, rows: Int32Array, field: number, decimal: Mark): void {
  let example: string | undefined;
  for (const row of rows) {
    const text = cells.text(row, field);
    if (EITHER.test(text) && !text.includes(decimal)) example ??= text;
    else if (/\d$/.test(text)) return;
  }
  if (example === undefined) return;
  const mark = decimal === "," ? "." : ",";
  const reading = `${show(example)} was read as ${example.replace(mark, "")}, since other columns have the decimal mark "${decimal}"`;
  warn(`${cells.source}: ${reading}. Set thousands: "${mark}" for this, or thousands: "" to keep it as text`);
}
