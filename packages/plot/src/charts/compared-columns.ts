import {
  type DataFrame,
  type NamedColumns,
  type Series,
  TesmoError,
  columnsOf,
  isNumeric,
  numericColumn,
  rowsWhere,
  take,
} from "@tesmo/core-series";

/** The numeric columns of a frame, with or without times. Throws if the frame holds only text. */
export function numericColumns(frame: Series | DataFrame, where: string): NamedColumns {
  const table = columnsOf(frame, where);
  if (table.names.length > 0 && !table.columns.some(isNumeric)) numericColumn(table, 0, where);
  return { names: table.names.filter((_, i) => isNumeric(table.columns[i])), columns: table.columns.filter(isNumeric) };
}

/** Throws unless there are two columns to compare. */
export function checkComparable({ names }: NamedColumns, where: string): void {
  if (names.length >= 2) return;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where} needs two numeric columns, but the frame has ${names.length}; collocate the series first`,
  );
}

/** The named columns at the rows where all of them are finite. */
export function commonRows(table: NamedColumns, names: readonly string[], where: string): Float64Array[] {
  const columns = names.map((name) => numericColumn(table, name, where));
  const total = new Float64Array(columns[0].length);
  // 0 times a finite value is 0, and 0 times NaN or an infinity is NaN. So a row's total stays 0 only if all its values
  // are finite.
  for (const column of columns) for (let row = 0; row < total.length; row++) total[row] += 0 * column[row];
  const rows = rowsWhere(total.length, (row) => total[row] === 0);
  return columns.map((column) => take(column, rows));
}
