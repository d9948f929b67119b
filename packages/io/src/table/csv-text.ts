import { type Column, isNumeric } from "@tesmo/core-series";
import { isErrorCell, looksNumeric } from "./spelling.js";

/** A spreadsheet would run such text. Apostrophes before it count too, so that guarding can be undone exactly. */
const FORMULA = /^'*\s*[=+\-@]|^'*[\t\r]/;

const looksMissing = (text: string): boolean => /^(nan|n\/?a|null)$/i.test(text) || isErrorCell(text);

/** Whether text starts with an apostrophe that only keeps the rest from being a formula, a number or missing. */
function isGuarded(text: string): boolean {
  if (!text.startsWith("'")) return false;
  const bare = text.replace(/^'+/, "");
  return FORMULA.test(text) || looksNumeric(bare) || looksMissing(bare);
}

/** The text of a field that {@link csvField} wrote. */
export const unguard = (text: string): string => (isGuarded(text) ? text.slice(1) : text);

/** Which texts of a column a reader that guesses types would not give back: `NA`, and `007` among its like. */
export function misreadIn(column: Column): (text: string) => boolean {
  const wouldBeNumbers =
    !isNumeric(column) && column.every((text) => text === "" || looksNumeric(text) || looksMissing(text));
  return wouldBeNumbers ? () => true : looksMissing;
}

/** Text as a field: behind an apostrophe if it would not stay text, and quoted if a reader could split or trim it. */
export function csvField(text: string, delimiter = ",", isMisread = false): string {
  const guarded = isMisread || FORMULA.test(text) || isGuarded(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^[\s#]|\s$/.test(guarded) || guarded.includes(delimiter)
    ? `"${guarded.replaceAll('"', '""')}"`
    : guarded;
}

/** The rows of columns as lines. By default numbers keep every digit, and NaN is an empty field. */
export function csvLines(
  columns: readonly Column[],
  delimiter = ",",
  writeNumber: (value: number) => string = String,
  misread: readonly ((text: string) => boolean)[] = [],
): string {
  const writers = columns.map((column, i): ((row: number) => string) => {
    if (!isNumeric(column)) return (row) => column[row] && csvField(column[row], delimiter, misread[i]?.(column[row]));
    return (row) => {
      const value = column[row];
      return Number.isFinite(value) ? writeNumber(value) : Number.isNaN(value) ? "" : String(value);
    };
  });
  const fields = writers.map(() => "");
  let lines = "";
  for (let row = 0; row < columns[0].length; row++) {
    for (let i = 0; i < writers.length; i++) fields[i] = writers[i](row);
    // Quotes keep a row of one empty field from being a blank line.
    lines += `${fields.join(delimiter) || '""'}\n`;
  }
  return lines;
}
