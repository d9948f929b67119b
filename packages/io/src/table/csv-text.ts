import { type Column, isNumeric } from "@tesmo/core-series";

/** A spreadsheet would run such text. Apostrophes before it count too, so that guarding can be undone exactly. */
const FORMULA = /^'*\s*[=+\-@]|^'*[\t\r]/;

/** Text behind an apostrophe if a spreadsheet would take it for a formula. */
export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** The inverse of {@link guardFormula}. */
export const unguardFormula = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

/** Text as a field: guarded, and quoted if it holds anything that a reader could split or trim. */
export function csvField(text: string, delimiter = ","): string {
  const guarded = guardFormula(text);
  return /[",;\t\r\n]|^[\s#]|\s$/.test(guarded) || guarded.includes(delimiter)
    ? `"${guarded.replaceAll('"', '""')}"`
    : guarded;
}

/** The rows of columns as lines. By default numbers keep every digit, and NaN is an empty field. */
export function csvLines(
  columns: readonly Column[],
  delimiter = ",",
  writeNumber: (value: number) => string = String,
): string {
  const fields = columns.map((column) =>
    isNumeric(column)
      ? Array.from(column, (value) =>
          Number.isFinite(value) ? writeNumber(value) : Number.isNaN(value) ? "" : String(value),
        )
      : column.map((text) => text && csvField(text, delimiter)),
  );
  let lines = "";
  for (let row = 0; row < fields[0].length; row++) {
    // Quotes keep a row of one empty field from being a blank line.
    lines += `${fields.map((column) => column[row]).join(delimiter) || '""'}\n`;
  }
  return lines;
}
