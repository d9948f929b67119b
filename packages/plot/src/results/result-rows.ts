import {
  type DataFrame,
  type NamedColumns,
  type Rules,
  TesmoError,
  checkArgument,
  columnPosition,
  columnsOf,
  groupBy,
  isDanfo,
  numericColumn,
  rowsWhere,
  take,
} from "@tesmo/core-series";
import { type MetricRecord, RecordTable, type ResultColumn, parseColumn, termsOf } from "@tesmo/validation";

/** Results with a row for each point and combination: a table, records, or what `calc` or `runStudy` gave (its first table). */
export type Results =
  | DataFrame
  | readonly object[]
  | {
      /** The table to draw. */
      toDataFrame(): DataFrame;
    };

/**
 * Which rows of the results to draw.
 *
 * @inline
 */
export interface RowChoice {
  /** One combination, such as `"ASCAT.sm+ISMN.soil_moisture"`. Default: all. */
  datasets?: string;
  /** In results with subsets. Default `"ALL"`. */
  subset?: string;
}

export const ROW_RULES: Rules<RowChoice> = { datasets: "text", subset: "text" };

/** A table of results. A study's says whether it has subsets, since its stations may bring a column called `subset`. */
export type ResultRows = NamedColumns & { hasSubsets?: boolean };

/** The column that a chart is to draw. The report passes a declared one, and a user gives its name. */
export function chosenColumn(metric: string | ResultColumn, where: string): ResultColumn {
  if (typeof metric === "object" && metric?.metric && metric.name) return metric;
  checkArgument(where, "metric", metric, "text");
  return parseColumn(metric as string);
}

/** The results' columns. A study's never become a danfo frame. */
export function resultColumns(results: Results | NamedColumns, where: string): ResultRows {
  if (isDanfo(results)) return columnsOf(results, where);
  checkArgument(where, "results", results, "an object");
  if ("toRows" in results) return (results as { toRows(): ResultRows }).toRows();
  if ("toDataFrame" in results) return columnsOf(results.toDataFrame(), where);
  if ("names" in results) return results;
  checkArgument(where, "results", results, "a list");
  const table = new RecordTable();
  for (const record of results as readonly { datasets?: string | string[] }[]) {
    const scalars = Object.entries(record).filter(([, value]) => typeof value !== "object");
    table.append({
      ...(Object.fromEntries(scalars) as MetricRecord),
      datasets: [record.datasets ?? []].flat().join("+"),
    });
  }
  return table.toColumns();
}

/** A column as labels; all empty if the table lacks it. */
export function labelColumn(table: NamedColumns, name: string): readonly string[] {
  const column = table.columns[table.names.indexOf(name)] ?? Array<string>(table.columns[0]?.length ?? 0).fill("");
  return Array.isArray(column)
    ? (column as string[])
    : Array.from(column as Float64Array, (value) => (Number.isNaN(value) ? "" : String(value)));
}

/** The chosen rows. `keepsSubsets` leaves all subsets in, unless one is named. */
export function chooseRows(table: ResultRows, choice: RowChoice, where: string, keepsSubsets = false): ResultRows {
  const { hasSubsets = table.names.includes("subset") } = table;
  const datasets = labelColumn(table, "datasets");
  const subsets = hasSubsets ? labelColumn(table, "subset") : [];
  const subset = choice.subset ?? (keepsSubsets || !subsets.includes("ALL") ? undefined : "ALL");
  if (choice.datasets !== undefined) checkArgument(where, "datasets", choice.datasets, [...new Set(datasets)]);
  if (subset && !hasSubsets)
    throw new TesmoError("INVALID_OPTION", `${where}: subset is "${subset}", but these results have no subsets`);
  if (subset !== undefined) checkArgument(where, "subset", subset, [...new Set(subsets)]);
  const isChosen = (labels: readonly string[], row: number, wanted?: string) =>
    wanted === undefined || labels[row] === wanted;
  const rows = rowsWhere(
    datasets.length,
    (row) => isChosen(datasets, row, choice.datasets) && isChosen(subsets, row, subset),
  );
  return rows.length === datasets.length
    ? table
    : { ...table, columns: table.columns.map((column) => take(column, rows)) };
}

/** A metric's values: NaN where the status is not 0, and 0 for what rounding leaves of a bias after scaling. */
export function metricColumn(table: NamedColumns, column: ResultColumn, where: string): Float64Array {
  if ((table.columns[0]?.length ?? 0) === 0) return new Float64Array(0);
  const status = table.names.includes("status") ? table.columns[columnPosition(table, "status", where)] : [];
  const { noise = 0 } = termsOf(column);
  return numericColumn(table, column.name, where).map((value, row) => {
    if (status[row] || !Number.isFinite(value)) return NaN;
    return Math.abs(value) < noise ? 0 : value;
  });
}

/** The rows of each label, in order of first appearance. */
export const rowsByLabel = (labels: readonly string[]) => groupBy(labels.keys(), (row) => labels[row]);

/** Names combinations for people: `ASCAT vs ISMN`, with the columns only where a dataset has several. */
export function combinationNamer(all: Iterable<string>): (combination: string) => string {
  // A column may hold a +, but a dataset's name may not.
  const partsOf = (combination: string): string[] => combination.split(/\+(?=[^+.]+\.)/);
  const parts = [...new Set([...new Set(all)].flatMap(partsOf))];
  const datasetOf = (part: string): string => part.split(".")[0];
  const isOnly = (part: string): boolean => parts.filter((other) => datasetOf(other) === datasetOf(part)).length === 1;
  return (combination) => {
    const names = partsOf(combination).map((part) => (isOnly(part) ? datasetOf(part) : part));
    return names.join(names.length === 2 ? " vs " : ", ");
  };
}
