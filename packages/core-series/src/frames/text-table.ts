import type { NamedColumns } from "./table.js";
import { isNumeric } from "./column.js";

/** A number for people: whole numbers as they are, others to `digits` significant digits. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e15)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** Control characters in a file's text must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Columns side by side under their names: text to the left, numbers to the right. */
export function textTable(
  { names, columns }: NamedColumns,
  format: (value: number, name: string) => string = (value) => formatNumber(value),
): string[] {
  const padded = columns.map((column, i) => {
    const numeric = isNumeric(column);
    const cells = [names[i], ...(numeric ? Array.from(column, (x) => format(x, names[i])) : column)].map(printable);
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return cells.map((cell) => (numeric ? cell.padStart(width) : cell.padEnd(width)));
  });
  return (padded[0] ?? []).map((_, row) =>
    padded
      .map((cells) => cells[row])
      .join("  ")
      .trimEnd(),
  );
}

/** The most characters on a line of a printed table, unless one column needs more. */
const WIDEST = 110;

/** The lines of a table. Columns that are too many for a terminal go on in further blocks, under the same `labels`. */
export function inBlocks<Key>(labels: Key[], others: readonly Key[], render: (columns: Key[]) => string[]): string[] {
  const blocks: Key[][] = [];
  for (const column of others) {
    const block = blocks.at(-1);
    if (block && render([...block, column]).every(({ length }) => length <= WIDEST)) block.push(column);
    else blocks.push([...labels, column]);
  }
  return blocks.flatMap((block, i) => [...(i > 0 ? [""] : []), ...render(block)]);
}
