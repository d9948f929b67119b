// Downloads that were joined into one file repeat their titles and headers within the table.
import type { TesmoError } from "@tesmo/core-series";
import type { Cells } from "./cells.js";
import { hasNumber } from "./header.js";
import { namesTheTime } from "./roles.js";
import type { TimeColumn } from "./time-column.js";
import { MAX_HEADER_LINES } from "./time-fields.js";

/** A text that two rows share if their cells are equal. Empty cells at the end do not count. */
export const lineOf = (cells: Cells, row: number): string =>
  cells.texts(row).slice(0, cells.filledWidth(row)).join("\n");

/** `rows` without those that repeat a line above the first of them. */
export function withoutRepeatedTitles({ cells, fields }: TimeColumn, rows: Int32Array): Int32Array {
  if (!(rows[0] > 0)) return rows;
  const { bytes, starts, ends } = cells;
  // The length and first byte of the time's cell rule out nearly every row, without a string.
  const markOf = (row: number): number => {
    const cell = cells.cell(row, fields[0]);
    return starts[cell] === ends[cell] ? 0 : ((ends[cell] - starts[cell]) & 31) * 256 + bytes[starts[cell]];
  };
  const marks = new Uint8Array(32 * 256);
  const titles = new Set<string>();
  for (let row = 0; row < rows[0]; row++) {
    marks[markOf(row)] = 1;
    titles.add(lineOf(cells, row));
  }
  let count = 0;
  for (let i = 0; i < rows.length; i++)
    if (marks[markOf(rows[i])] === 0 || !titles.has(lineOf(cells, rows[i]))) rows[count++] = rows[i];
  return rows.subarray(0, count);
}

/** The first line above `header` that gives the time the same name, and has rows of its own. */
export function headerAbove(time: TimeColumn, header: number): number | undefined {
  const { cells, fields } = time;
  const name = cells.text(header, fields[0]);
  for (let row = 0; row < header && name !== ""; row++) {
    if (cells.text(row, fields[0]) !== name) continue;
    for (let below = row + 1; below < Math.min(header, row + 1 + MAX_HEADER_LINES); below++)
      if (!cells.comments.has(below) && time.hasTime(below) && hasNumber(cells, below)) return row;
  }
  return undefined;
}

/** Throws if a header that is written as a comment is followed, within its table, by a different one. */
export function checkCommentedHeaders({ cells, fields }: TimeColumn, header: number, rows: Int32Array): void {
  if (!cells.comments.has(header)) return;
  const [name, line] = [cells.text(header, fields[0]), lineOf(cells, header)];
  for (const row of cells.comments) {
    const isWithin = row > rows[0] && row < rows[rows.length - 1];
    if (
      isWithin &&
      cells.text(row, fields[0]) === name &&
      namesTheTime(name.replace("#", "")) &&
      lineOf(cells, row) !== line
    )
      throw anotherTable(cells, row, header);
  }
}

export function anotherTable(cells: Cells, row: number, first: number): TesmoError {
  const advice = "Split the file, or set skipRows to read the later table alone";
  return cells.error(row, `a table with another title or header than that of ${cells.place(first)} begins. ${advice}`);
}
