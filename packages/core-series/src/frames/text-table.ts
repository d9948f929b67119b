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
