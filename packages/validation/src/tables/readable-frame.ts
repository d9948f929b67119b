import {
  type DataFrame,
  type NamedColumns,
  columnsOf,
  formatNumber,
  inBlocks,
  isNumeric,
  plainFrame,
  textTable,
} from "@tesmo/core-series";
import { parseColumn } from "../columns/parse-column.js";
import { type ResultColumn, isLimit, plainColumn, termsOf } from "../columns/result-column.js";

/** A metric for people: three decimals where those say enough, else three significant digits. */
export function formatMetric(value: number, column: ResultColumn = plainColumn("")): string {
  const { kind, noise = 0 } = termsOf(column);
  if (Math.abs(value) < noise) return formatMetric(0);
  if (kind === "count") return String(Math.round(value));
  if (column.part === "p" || Math.abs(value) < 0.1)
    return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toFixed(4);
  return Math.abs(value) < 1e6 ? value.toFixed(Math.abs(value) < 100 ? 3 : 1) : formatNumber(value, 4);
}

/** The lines of a table whose limits `X_ci_lower` and `X_ci_upper` stand on lines of their own, under `X`. */
function lines({ names, columns }: NamedColumns): string[] {
  const parsed = names.map(parseColumn);
  const limits = ["lower", "upper"].filter((side) => parsed.some(({ part }) => part === side));
  const shown = names.filter((_, i) => !isLimit(parsed[i]));
  const labels = shown.filter((name) => !isNumeric(columns[names.indexOf(name)]));
  const stacked = (name: string) => {
    const column = columns[names.indexOf(name)];
    if (!isNumeric(column))
      return column.flatMap((text) => [text, ...limits.map((side) => (name === labels.at(-1) ? `  ${side}` : ""))]);
    const bounds = limits.map(
      (side) =>
        columns[parsed.findIndex(({ metric, part }) => metric === name && part === side)] as Float64Array | undefined,
    );
    const cells = [...column].flatMap((value, row) => [value, ...bounds.map((bound) => bound?.[row])]);
    const texts = cells.map((value) => (value === undefined ? "" : formatMetric(value, parsed[names.indexOf(name)])));
    const width = Math.max(name.length, ...texts.map(({ length }) => length));
    return texts.map((text) => text.padStart(width));
  };
  const render = (chosen: string[]): string[] => {
    const cells = chosen.map(stacked);
    const headers = chosen.map((name, i) => (labels.includes(name) ? name : name.padStart(cells[i][0]?.length ?? 0)));
    return textTable({ names: headers, columns: cells });
  };
  const metrics = shown.filter((name) => !labels.includes(name));
  return inBlocks(labels, metrics, render);
}

/** A plain `DataFrame` of metrics that prints every row, rounded, with the limits under their values. */
export function readableFrame(table: NamedColumns, note?: string): DataFrame {
  const frame = plainFrame(table);
  const value = (): string => [...lines(columnsOf(frame, "print")), ...(note ? [note] : [])].join("\n");
  for (const key of ["toString", Symbol.for("nodejs.util.inspect.custom")])
    Object.defineProperty(frame, key, { value });
  return frame;
}
