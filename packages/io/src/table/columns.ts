import { TesmoError, show, suggest } from "@tesmo/core-series";
import { COMMA, POINT } from "./ascii.js";
import type { Cells } from "./cells.js";
import type { CsvOptions } from "./csv-options.js";
import { unguard } from "./csv-text.js";
import type { Layout } from "./layout.js";
import { type NumberStyle, guessDecimal, parseTyped, separatorOf, warnOfBorrowedStyle } from "./number-style.js";
import { parseNumber } from "./parse-number.js";
import { REPEATS, type RepeatOptions } from "./repeated-names.js";
import { isErrorCell } from "./spelling.js";

const ALWAYS_MISSING = ["", "NaN", "nan", "NA", "N/A", "N/a", "n/A", "n/a", "null"];
/** These spellings mean missing only in a column of numbers. In text, "Na" may be sodium and "Nan" a river. */
const MISSING_NUMBER = /^(-?nan|na|null)$/i;

/** Named columns of numbers or text. */
export interface Columns {
  names: string[];
  columns: (Float64Array | string[])[];
}

/** Reads a column as numbers if every cell is one or is missing, and as text otherwise. */
class ColumnReader {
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
  ) {
    const texts = missing.filter((code) => typeof code === "string").map((code) => code.trim());
    this.mark = style.decimal === "," ? COMMA : POINT;
    this.missingTexts = new Set([...ALWAYS_MISSING, ...texts]);
    this.missingNumbers = missing.filter((code) => typeof code === "number");
    this.suspects = texts.map((text) => Buffer.from(text)).map((code) => parseNumber(code, 0, code.length, this.mark));
  }

  read(column: number): Float64Array | string[] {
    return this.numbers(column) ?? this.texts(column);
  }

  private numberAt(row: number, column: number): number {
    const { cells } = this;
    const cell = cells.cell(row, column);
    return parseNumber(cells.bytes, cells.starts[cell], cells.ends[cell], this.mark);
  }

  private numbers(column: number): Float64Array | undefined {
    const { cells, rows, missingNumbers, missingTexts, suspects } = this;
    const hasCodes = missingNumbers.length + suspects.length > 0;
    const values = new Float64Array(rows.length);
    let [hasNumber, needsNumber] = [false, false];
    let thousands = this.thousands;
    for (let i = 0; i < rows.length; i++) {
      values[i] = NaN;
      if (cells.isEmpty(rows[i], column)) continue;
      let value = this.numberAt(rows[i], column);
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
function nameFields(names: readonly string[], fields: readonly number[]): Map<string, number> {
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

/** Names and types the columns of a table, but for the fields in `omit`. With the `delimiter` of a text, the decimal mark is guessed. */
export function readColumns(
  cells: Cells,
  { rows, header }: Layout,
  options: Pick<CsvOptions, "names" | "columns" | "delimiter" | "decimal" | "thousands" | "missing"> & {
    textColumns?: readonly string[];
  } & RepeatOptions,
  omit: readonly number[] = [],
): Columns & { style: NumberStyle } {
  let [filled, widest] = [0, header.length];
  for (const row of rows) {
    if (cells.width(row) > filled) filled = Math.max(filled, cells.filledWidth(row));
    widest = Math.max(widest, cells.width(row));
  }
  const names = options.names ?? header.map(unguard);
  if (options.names && (names.length < filled || names.length > widest)) {
    const counts = `names has ${names.length} entries, but ${cells.source} has ${filled} fields`;
    throw new TesmoError("INVALID_OPTION", `${counts}; give one for each, the time's included`);
  }
  const width = Math.max(filled, names.length);
  cells.checkSize(rows.length, width);
  const fields = Array.from({ length: width }, (_, field) => field).filter(
    (field) => !omit.includes(field) && (names[field] || rows.some((row) => !cells.isEmpty(row, field))),
  );
  const named = nameFields(names, fields);
  for (const [name, field] of named)
    if (names[field] && name !== names[field]) options[REPEATS]?.set(name, names[field]);
  const chosen = [...new Set(options.columns ?? named.keys())];
  const { delimiter, thousands } = options;
  const valueFields = [...named].flatMap(([name, field]) =>
    options.textColumns?.includes(name.toLowerCase()) ? [] : field,
  );
  const decimal =
    delimiter === undefined ? options.decimal : guessDecimal(cells, rows, valueFields, delimiter, options);
  const reader = new ColumnReader(cells, rows, { decimal, thousands }, options.missing);
  const isGuessed = options.decimal === undefined && thousands === undefined;
  const columns = chosen.map((name) => {
    const field = named.get(name);
    if (field !== undefined) {
      if (options.textColumns?.includes(name.toLowerCase())) return reader.texts(field);
      const column = reader.read(field);
      if (isGuessed && reader.thousands && !Array.isArray(column))
        warnOfBorrowedStyle(cells, rows, field, decimal ?? ".");
      return column;
    }
    const hint = suggest(name, [...named.keys()]);
    throw new TesmoError("UNKNOWN_COLUMN", `${cells.source} has no column ${show(name)}. ${hint}`);
  });
  return { names: chosen, columns, style: { decimal, thousands: reader.thousands } };
}
