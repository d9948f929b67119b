import { TesmoError, show, suggest } from "@tesmo/core-series";
import { COMMA, POINT } from "./ascii.js";
import type { Cells } from "./cells.js";
import type { CsvOptions } from "./csv-options.js";
import type { Layout } from "./layout.js";
import { parseNumber } from "./parse-number.js";

const ALWAYS_MISSING = ["", "NaN", "nan", "NA", "N/A", "null"];

/** Named columns of numbers or text. */
export interface Columns {
  names: string[];
  columns: (Float64Array | string[])[];
}

/** Whether some cell of `rows` is a number with a decimal comma. */
export function hasDecimalComma(cells: Cells, rows: Int32Array): boolean {
  if (rows.length === 0) return false;
  const { bytes, starts, ends } = cells;
  let comma = -1;
  for (const row of rows) {
    for (let cell = cells.cell(row, 0), last = cell + cells.width(row); cell < last; cell++) {
      if (comma <= starts[cell]) comma = bytes.indexOf(COMMA, starts[cell] + 1);
      if (comma < 0) return false;
      if (comma < ends[cell] - 1 && !Number.isNaN(parseNumber(bytes, starts[cell], ends[cell], COMMA))) return true;
    }
  }
  return false;
}

/** Reads a column as numbers if every cell is one or is missing, and as text otherwise. */
class ColumnReader {
  private readonly mark: number;
  private readonly missingTexts: Set<string>;
  private readonly missingNumbers: number[];
  /** The values of the missing texts that look like numbers. Only a cell with such a value needs its text compared. */
  private readonly suspects: number[];

  constructor(
    private readonly cells: Cells,
    private readonly rows: Int32Array,
    { decimal, missing = [] }: Pick<CsvOptions, "decimal" | "missing">,
  ) {
    const texts = missing.filter((code) => typeof code === "string").map((code) => code.trim());
    this.mark = decimal === "," ? COMMA : POINT;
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
    for (let i = 0; i < rows.length; i++) {
      let value = cells.isEmpty(rows[i], column) ? NaN : this.numberAt(rows[i], column);
      if (Number.isNaN(value)) {
        if (!missingTexts.has(cells.text(rows[i], column))) return undefined;
      } else if (hasCodes) {
        if (missingNumbers.includes(value)) value = NaN;
        else if (suspects.includes(value) && missingTexts.has(cells.text(rows[i], column))) value = NaN;
      }
      values[i] = value;
    }
    return values;
  }

  texts(column: number): string[] {
    const { cells, rows, missingNumbers, missingTexts } = this;
    const texts = new Array<string>(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const text = cells.text(rows[i], column);
      const value = missingNumbers.length > 0 ? this.numberAt(rows[i], column) : NaN;
      texts[i] = missingTexts.has(text) || (!Number.isNaN(value) && missingNumbers.includes(value)) ? "" : text;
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

/** Names and types the columns of a table, but for the fields in `omit`. */
export function readColumns(
  cells: Cells,
  { rows, header }: Layout,
  options: Pick<CsvOptions, "names" | "columns" | "decimal" | "missing"> & { textColumns?: readonly string[] },
  omit: readonly number[] = [],
): Columns {
  let [filled, widest] = [0, header.length];
  for (const row of rows) {
    if (cells.width(row) > filled) filled = Math.max(filled, cells.filledWidth(row));
    widest = Math.max(widest, cells.width(row));
  }
  const names = options.names ?? header;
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
  const chosen = [...new Set(options.columns ?? named.keys())];
  const reader = new ColumnReader(cells, rows, options);
  const columns = chosen.map((name) => {
    const field = named.get(name);
    if (field !== undefined)
      return options.textColumns?.includes(name.toLowerCase()) ? reader.texts(field) : reader.read(field);
    const hint = suggest(name, [...named.keys()]);
    throw new TesmoError("UNKNOWN_COLUMN", `${cells.source} has no column ${show(name)}. ${hint}`);
  });
  return { names: chosen, columns };
}
