import { type Column, type NamedColumns, endToEnd, isNumeric, namesOf } from "@tesmo/core-series";
import type { ResultColumn } from "@tesmo/validation";
import type { TableTraits } from "../definition/table-traits.js";

/** One column of a results table, as `run.json` stores it. */
export interface ColumnLayout {
  name: string;
  /** A time is epoch milliseconds in memory and ISO text in a file. */
  type: "number" | "text" | "time";
  /** `key` columns identify a row; `detail` ones tell how it came about. */
  role: "key" | "detail" | "metric" | "metadata";
}

/** A results table, known before any point is computed. */
export interface TableLayout {
  name: string;
  columns: ColumnLayout[];
}

/** A column, with what it holds. */
export type KnownColumn = ColumnLayout & ResultColumn;

/** A layout with what the study tells of the table and its columns. None of that is stored. */
export interface ResultTable extends TableLayout, TableTraits {
  columns: KnownColumn[];
}

/** Consecutive rows of a table, as a column for each of its layout's. */
export type Batch = readonly Column[];

/** Results that can be gone through a part at a time, wherever they are kept. */
export interface TableSource {
  readonly layouts: readonly ResultTable[];
  batches(table: string): Iterable<Batch>;
}

/** A column of a batch by name. */
export function columnReader<Kind extends Column = Float64Array>(
  layout: TableLayout,
  name: string,
): (batch: Batch) => Kind | undefined {
  const position = layout.columns.findIndex((column) => column.name === name);
  return (batch) => batch[position] as Kind | undefined;
}

/** Whether a table has a row for each subset. Without any, the stations' metadata may have a column of that name. */
export const hasSubsets = ({ columns }: TableLayout): boolean =>
  columns.some(({ name, role }) => name === "subset" && role === "key");

/** The subset of each row of a batch, in a table that has subsets. */
export const subsetReader = (layout: TableLayout): ((batch: Batch) => string[] | undefined) =>
  hasSubsets(layout) ? columnReader<string[]>(layout, "subset") : () => undefined;

/** Rows of cells as a batch; a cell that is absent is missing. */
export function toBatch(layout: TableLayout, rows: readonly (readonly unknown[])[]): Batch {
  return layout.columns.map(({ type }, i): Column => {
    if (type === "text") return rows.map((row) => String((row[i] as string | undefined) ?? ""));
    const values = new Float64Array(rows.length);
    for (let row = 0; row < rows.length; row++) values[row] = (rows[row][i] as number | undefined) ?? NaN;
    return values;
  });
}

/** One or more batches of a table, end to end. */
export function joinBatches(batches: readonly Batch[]): Batch {
  return batches[0].map((first, i): Column => {
    const parts = batches.map((batch) => batch[i]);
    return isNumeric(first) ? endToEnd(parts as Float64Array[]) : (parts as string[][]).flat();
  });
}

/** A whole table in memory. */
export function wholeTable(
  source: Pick<TableSource, "batches">,
  layout: TableLayout,
): NamedColumns & { hasSubsets: boolean } {
  const columns = joinBatches([toBatch(layout, []), ...source.batches(layout.name)]);
  return { names: namesOf(layout.columns), columns, hasSubsets: hasSubsets(layout) };
}

/** The parts of a combination's label. A column may hold a `+`, but a dataset's name may not. */
export function datasetsOf(label: string, names: readonly string[]): string[] {
  const parts: string[] = [];
  for (const part of label.split("+"))
    parts.push(
      parts.length === 0 || names.some((name) => part.startsWith(`${name}.`)) ? part : `${parts.pop()}+${part}`,
    );
  return parts;
}

/** The column that holds a metric's value or one of its parts, for one dataset if the metric describes one. */
export const findColumn = ({ columns }: ResultTable, { metric, of, part }: Omit<ResultColumn, "name">) =>
  columns.find(
    (column) => column.role !== "metadata" && column.metric === metric && column.of === of && column.part === part,
  );

/** The rows of a table as objects. */
export const rowObjects = ({ names, columns }: NamedColumns): Record<string, number | string>[] =>
  Array.from({ length: columns[0].length }, (_, row) =>
    Object.fromEntries(names.map((name, i) => [name, columns[i][row]])),
  );

/** Whether a column holds Pearson's R over all seasons. */
export const isPearsonR = ({ role, metric, part, season }: KnownColumn): boolean =>
  role === "metric" && metric === "R" && !part && !season;

/** The table that stands for a study: the first with the pairs' R for each point, or else the first of all. */
export function mainLayout(layouts: readonly ResultTable[]): ResultTable {
  const byPoint = layouts.filter(({ kind }) => kind === "point");
  const isOfPairs = ({ columns }: ResultTable) => columns.some((column) => isPearsonR(column) && !column.among);
  return byPoint.find(isOfPairs) ?? byPoint[0] ?? layouts[0];
}
