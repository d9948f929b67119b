// Columns that say which series a row belongs to. A million rows have few such values, so each row gets a number.
import { type Column, isNumeric, rowsWhere } from "@tesmo/core-series";
import type { Cells } from "./cells.js";

/** A column's distinct values as written, in the order of their first rows, and for each row a position among them. */
export interface Labels {
  readonly texts: readonly string[];
  readonly codes: Int32Array;
}

/** A field's labels. It makes one string for each distinct value, not one for each row. */
export function labelsOfCells(cells: Cells, rows: Int32Array, field: number): Labels {
  const { bytes, starts, ends } = cells;
  const codes = new Int32Array(rows.length);
  const texts: string[] = [];
  const examples: number[] = [];
  /** A hash table with open addressing. A slot holds a code plus 1, or 0. */
  let slots = new Int32Array(256);

  function areEqual(one: number, other: number): boolean {
    const length = ends[one] - starts[one];
    if (length !== ends[other] - starts[other]) return false;
    for (let i = 0; i < length; i++) if (bytes[starts[one] + i] !== bytes[starts[other] + i]) return false;
    return true;
  }
  function slotOf(cell: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = starts[cell]; at < ends[cell]; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    while (slots[slot] > 0 && !areEqual(examples[slots[slot] - 1], cell)) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  for (let i = 0; i < rows.length; i++) {
    const cell = cells.cell(rows[i], field);
    const slot = slotOf(cell);
    if (slots[slot] === 0) {
      texts.push(cells.text(rows[i], field));
      slots[slot] = examples.push(cell);
    }
    codes[i] = slots[slot] - 1;
    if (2 * examples.length > slots.length) {
      slots = new Int32Array(4 * slots.length);
      for (let code = 0; code < examples.length; code++) slots[slotOf(examples[code])] = code + 1;
    }
  }
  return { texts, codes };
}

/** Labels for `length` rows by a key of each. `spell` is asked once for each key, with its first row. */
function labelsBy(length: number, keyOf: (row: number) => unknown, spell: (row: number) => string): Labels {
  const known = new Map<unknown, number>();
  const texts: string[] = [];
  const codes = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const key = keyOf(row);
    let code = known.get(key);
    if (code === undefined) known.set(key, (code = texts.push(spell(row)) - 1));
    codes[row] = code;
  }
  return { texts, codes };
}

/** A number as it was meant: a 32-bit float holds 0.05 as 0.05000000074505806. */
function spellNumber(value: number): string {
  const short = Number(value.toPrecision(7));
  return Number.isNaN(value) ? "" : String(!Number.isInteger(value) && Math.fround(short) === value ? short : value);
}

/** The labels of a column that has its type already. */
export const labelsOfColumn = (column: Column): Labels =>
  labelsBy(
    column.length,
    (row) => column[row],
    (row) => (isNumeric(column) ? spellNumber(column[row]) : column[row]),
  );

/** A label for each combination that occurs, with its parts joined by `/`. */
export const joinLabels = (parts: readonly Labels[]): Labels =>
  parts.reduce((one, other) =>
    labelsBy(
      one.codes.length,
      (row) => one.codes[row] * other.texts.length + other.codes[row],
      (row) => `${one.texts[one.codes[row]]}/${other.texts[other.codes[row]]}`,
    ),
  );

/** One label for all of `length` rows. */
export const oneLabel = (text: string, length: number): Labels => ({
  texts: length > 0 ? [text] : [],
  codes: new Int32Array(length),
});

export const allRows = (length: number): Int32Array => rowsWhere(length, () => true);

/** The rows of each label, in their own order. */
export function rowsOfLabels({ texts, codes }: Labels): Int32Array[] {
  const starts = new Int32Array(texts.length + 1);
  for (let row = 0; row < codes.length; row++) starts[codes[row] + 1]++;
  for (let code = 0; code < texts.length; code++) starts[code + 1] += starts[code];
  const next = starts.slice();
  const rows = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) rows[next[codes[row]]++] = row;
  return texts.map((_, code) => rows.subarray(starts[code], starts[code + 1]));
}

/** A label without what typing by hand changes: its case, the width of its letters, and a full stop. */
export const looseForm = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\.$/, "");
