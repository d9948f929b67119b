import { type Column, type NamedColumns, TesmoError } from "@tesmo/core-series";
import { COMMA, POINT } from "./ascii.js";
import type { Cells } from "./cells.js";
import type { CsvOptions } from "./csv-options.js";
import { unguard } from "./csv-text.js";
import { type NumberStyle, guessDecimal, parseTyped, separatorOf, warnOfBorrowedStyle } from "./number-style.js";
import { parseNumber } from "./parse-number.js";
import { isErrorCell } from "./spelling.js";

export const ALWAYS_MISSING = ["", "NaN", "nan", "NA", "N/A", "N/a", "n/A", "n/a", "null"];
/** These spellings mean missing only in a column of numbers. In text, "Na" may be sodium and "Nan" a river. */
const MISSING_NUMBER = /^(-?nan|na|null)$/i;

/** Reads a column as numbers if every cell is one or is missing, and as text otherwise. */
export class ColumnReader {
  /** The thousands separator, once a column of numbers has shown one. */
  thousands: NumberStyle["thousands"];
  private readonly mark: number;
  private readonly missingTexts: Set<string>;
  private readonly missingNumbers: number[];
  /** The values of the missing texts that look like numbers. Only a cell with such a value needs its text compared. */
  private readonly suspects: number[];

  constructor(
    private readonly cells: Cells,
    private readonly rows: Int32Array,
    private readonly style: NumberStyle,
    missing: CsvOptions["missing"] = [],
    /** No option gave the style. */
    private readonly isGuessed = false,
  ) {
    const texts = missing.filter((code) => typeof code === "string").map((code) => code.trim());
    this.mark = style.decimal === "," ? COMMA : POINT;
    this.missingTexts = new Set([...ALWAYS_MISSING, ...texts]);
    this.missingNumbers = missing.filter((code) => typeof code === "number");
    this.suspects = texts.map((text) => Buffer.from(text)).map((code) => parseNumber(code, 0, code.length, this.mark));
  }

  read(column: number): Column {
    const numbers = this.numbers(column);
    if (numbers && this.isGuessed && this.thousands)
      warnOfBorrowedStyle(this.cells, this.rows, column, this.style.decimal ?? ".");
    return numbers ?? this.texts(column);
  }

  private numberAt(row: number, column: number): number {
    const { cells } = this;
    const cell = cells.cell(row, column);
    return parseNumber(cells.bytes, cells.starts[cell], cells.ends[cell], this.mark);
  }

  private numbers(column: number): Float64Array | undefined {
    const { cells, rows, mark, missingNumbers, missingTexts, suspects } = this;
    const { bytes, starts, ends } = cells;
    const hasCodes = missingNumbers.length + suspects.length > 0;
    const values = new Float64Array(rows.length);
    let [hasNumber, needsNumber] = [false, false];
    let thousands = this.thousands;
    for (let i = 0; i < rows.length; i++) {
      values[i] = NaN;
      const cell = cells.cell(rows[i], column);
      if (starts[cell] === ends[cell]) continue;
      let value = parseNumber(bytes, starts[cell], ends[cell], mark);
      if (Number.isNaN(value)) {
        const text = cells.text(rows[i], column);
        if (this.isMissing(text)) continue;
        if (MISSING_NUMBER.test(text)) {
          needsNumber = true;
          continue;
        }
        value = parseTyped(text, this.style);
        if (Number.isNaN(value)) return undefined;
        thousands ??= separatorOf(text, this.style.decimal ?? ".");
      }
      hasNumber = true;
      if (hasCodes && missingNumbers.includes(value)) continue;
      if (hasCodes && suspects.includes(value) && missingTexts.has(cells.text(rows[i], column))) continue;
      values[i] = value;
    }
    this.thousands = thousands;
    return needsNumber && !hasNumber ? undefined : values;
  }

  private isMissing(text: string): boolean {
    return this.missingTexts.has(text) || isErrorCell(text);
  }

  texts(column: number): string[] {
    const { cells, rows, missingNumbers } = this;
    const texts = new Array<string>(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const text = cells.text(rows[i], column);
      const value = missingNumbers.length > 0 ? this.numberAt(rows[i], column) : NaN;
      texts[i] = this.isMissing(text) || (!Number.isNaN(value) && missingNumbers.includes(value)) ? "" : unguard(text);
    }
    return texts;
  }
}

/** Each name's field. A name that repeats becomes `name.1`, `name.2`, as in pandas. */
export function nameFields(names: readonly string[], fields: readonly number[]): Map<string, number> {
  const taken = new Set(names);
  const repeats = new Map<string, number>();
  const named = new Map<string, number>();
  for (const field of fields) {
    const base = names[field] || `column${field}`;
    let name = base;
    while (named.has(name) || (name !== names[field] && taken.has(name))) {
      repeats.set(base, (repeats.get(base) ?? 0) + 1);
      name = `${base}.${repeats.get(base)}`;
    }
    named.set(name, field);
  }
  return named;
}

/** The fields that have a name or a value. Throws if `names`, the option, does not fit the table. */
export function fieldsInUse(
  cells: Cells,
  rows: Int32Array,
  header: readonly string[],
  given?: readonly string[],
): number[] {
  let [filled, widest] = [0, header.length];
  for (let i = 0; i < rows.length && filled < cells.widest; i++) {
    const width = cells.width(rows[i]);
    if (width > filled) filled = Math.max(filled, cells.filledWidth(rows[i]));
    if (width > widest) widest = width;
  }
  const names = given ?? header;
  if (given && (names.length < filled || names.length > widest)) {
    const counts = `names has ${names.length} entries, but ${cells.source} has ${filled} fields`;
    throw new TesmoError("INVALID_OPTION", `${counts}; give one for each, the time's included`);
  }
  const width = Math.max(filled, names.length);
  cells.checkSize(rows.length, width);
  return Array.from({ length: width }, (_, field) => field).filter(
    (field) => names[field] || rows.some((row) => !cells.isEmpty(row, field)),
  );
}

/**
 * Names and types the columns of a table without times. With the `delimiter` of a text, the decimal mark is guessed.
 * `textColumns`, in lower case, stay text.
 */
export function readColumns(
  cells: Cells,
  rows: Int32Array,
  header: readonly string[],
  { delimiter, decimal, textColumns }: Pick<CsvOptions, "delimiter" | "decimal"> & { textColumns: readonly string[] },
): NamedColumns {
  const named = [...nameFields(header.map(unguard), fieldsInUse(cells, rows, header))];
  const isText = (name: string): boolean => textColumns.includes(name.toLowerCase());
  const valueFields = named.flatMap(([name, field]) => (isText(name) ? [] : field));
  const style = { decimal: delimiter === undefined ? decimal : guessDecimal(cells, rows, valueFields, delimiter) };
  const reader = new ColumnReader(cells, rows, style, [], decimal === undefined);
  return {
    names: named.map(([name]) => name),
    columns: named.map(([name, field]) => (isText(name) ? reader.texts(field) : reader.read(field))),
  };
}
