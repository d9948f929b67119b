import { AGGREGATES, type Table, checkArgument, numericColumn, withColumn } from "@tesmo/core-series";
import { type AdapterOptions, type AnyReader, BasicAdapter } from "./basic-adapter.js";

const NAMED = ["mean", "median", "sum", "min", "max"] as const;

/** The options of {@link ColumnCombineAdapter}. */
export interface ColumnCombineOptions extends AdapterOptions {
  /** Default all. */
  columns?: string[];
  /** The column to add or replace. Default `"merged"`. */
  newName?: string;
  /** Leaves NaN out; otherwise a NaN gives NaN. Default true. */
  skipna?: boolean;
}

/** `summarise` of each row's values that are not NaN. NaN for a row with none, or with fewer than `least`. */
export function acrossRows(
  columns: readonly Float64Array[],
  length: number,
  summarise: (values: Float64Array) => number,
  least = 1,
): Float64Array {
  const result = new Float64Array(length);
  const cells = new Float64Array(columns.length);
  const firstCells = Array.from({ length: columns.length + 1 }, (_, count) => cells.subarray(0, count));
  for (let row = 0; row < length; row++) {
    let count = 0;
    for (const column of columns) if (!Number.isNaN(column[row])) cells[count++] = column[row];
    result[row] = count >= Math.max(1, least) ? summarise(firstCells[count]) : NaN;
  }
  return result;
}

/** Adds a column made row by row from others, such as the mean of several soil layers. A row without values gives NaN. */
export class ColumnCombineAdapter extends BasicAdapter<ColumnCombineOptions> {
  private readonly summarise: (values: Float64Array) => number;

  constructor(
    reader: AnyReader,
    func: (typeof NAMED)[number] | ((values: Float64Array) => number),
    options: ColumnCombineOptions = {},
  ) {
    super(reader, options, { columns: "a list of names", newName: "text", skipna: "true or false" });
    if (typeof func !== "function") checkArgument("ColumnCombineAdapter", "func", func, NAMED);
    this.summarise = typeof func === "function" ? (values) => func(values.slice()) : AGGREGATES[func];
  }

  protected override adapt(table: Table): Table {
    const { columns: names = table.names, newName = "merged", skipna = true } = this.options;
    const columns = names.map((name) => numericColumn(table, name, "ColumnCombineAdapter"));
    const combined = acrossRows(columns, table.time.length, this.summarise, skipna ? 1 : columns.length);
    return withColumn(table, newName, combined);
  }
}
