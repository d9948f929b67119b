import {
  type Column,
  type DataFrame,
  type NamedColumns,
  type Series,
  TesmoError,
  columnsOf,
  contentsOf,
  freeColumnName,
  isNumeric,
  isTimeData,
  toColumn,
} from "@tesmo/core-series";

/** What a writer writes: columns, behind their times if they have any. */
export interface Rows extends NamedColumns {
  time?: Float64Array;
  zone?: string;
  /** How many of the first columns label the rows, and so go with each column that is written alone. */
  labels: number;
}

/** The header of the times. */
export const TIME_HEADER = "Date";

export const rowCount = ({ time, columns }: Rows): number => (time ?? columns[0]).length;

/** The rows from position `from` up to, but without, `to`. */
export function someRows(rows: Rows, from: number, to?: number): Rows {
  const slice = (column: Column): Column => (isNumeric(column) ? column.subarray(from, to) : column.slice(from, to));
  return { ...rows, time: rows.time?.subarray(from, to), columns: rows.columns.map(slice) };
}

/** The rows with one column, and the times or labels. */
export function oneColumn(rows: Rows, position: number): Rows {
  const isKept = (_: unknown, i: number): boolean => i < rows.labels || i === position;
  return { ...rows, names: rows.names.filter(isKept), columns: rows.columns.filter(isKept) };
}

/** Each column by itself, with its name. */
export function separately(rows: Rows): { name: string; rows: Rows }[] {
  return rows.names.map((name, i) => ({ name, rows: oneColumn(rows, i) })).slice(rows.labels);
}

/** A caller's data from `startRow` on. A plain frame's labels, if they are text, become a first column `index`. */
export function rowsToWrite(where: string, data: Series | DataFrame, startRow = 0): Rows {
  const rows: Rows = { ...columnsOf(data, where), labels: 0 };
  if (isTimeData(data)) return someRows(rows, startRow);
  if (rows.names.length === 0) throw new TesmoError("INVALID_DATA", `${where}: the frame has no columns`);
  const { index } = contentsOf(data);
  if (index.every((label) => typeof label === "number")) return someRows(rows, startRow);
  const names = [freeColumnName("index", rows.names), ...rows.names];
  return someRows({ names, columns: [toColumn(index.map(String), where), ...rows.columns], labels: 1 }, startRow);
}
