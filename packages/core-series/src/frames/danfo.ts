// The one module that knows danfo's protected fields.
/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-assignment, @typescript-eslint/no-unsafe-member-access, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-return, @typescript-eslint/no-unsafe-argument */
import library from "danfojs-node";
import { type Column, isNumeric } from "./column.js";
import type * as Types from "./danfo-types.js";
import { type NamedColumns, type Table, findColumn } from "./table.js";

const danfo = library as any;

/**
 * danfo's labelled column, without times.
 *
 * @interface
 */
export type Series = Types.Series;
/**
 * danfo's labelled table, without times.
 *
 * @interface
 */
export type DataFrame = Types.DataFrame;

/** danfo's `Series`. */
export const Series: new (values?: readonly unknown[], labels?: Types.FrameLabels) => Series = danfo.Series;
/** danfo's `DataFrame`, from rows, records, or an object of columns. */
export const DataFrame: new (data?: object, labels?: Types.FrameLabels) => DataFrame = danfo.DataFrame;

export const concatPlain: (options: { dfList: (Series | DataFrame)[]; axis: 0 | 1 }) => Series | DataFrame =
  danfo.concat;

// danfo makes each column a property, even over a member such as `values` or `mean`, and twice after a rename. Our copy
// of danfo is private, so this can be mended for every frame made from it.
const exposeColumn = danfo.DataFrame.prototype.$setInternalColumnDataProperty;
danfo.DataFrame.prototype.$setInternalColumnDataProperty = function (column?: string): void {
  for (const name of column ? [column] : this.$columns) if (name && !(name in this)) exposeColumn.call(this, `${name}`);
};

// Every summary of groups ends here, where danfo copies all earlier groups again for each one that it adds.
Object.getPrototypeOf(new danfo.DataFrame([[0]]).groupby(["0"])).toDataFrame = function (groups: any): DataFrame {
  const columns: Record<string, unknown[]> = {};
  for (const key of this.colKeyDict(groups)) {
    const { length } = Object.values<unknown[]>(groups[key])[0];
    const keys = this.keyCol.map((name: string, i: number) => [name, Array(length).fill(this.keyToValue[key][i])]);
    for (const [name, cells] of Object.entries<unknown[]>({ ...Object.fromEntries(keys), ...groups[key] })) {
      if (!Object.hasOwn(columns, name)) columns[name] = [];
      for (const cell of cells) columns[name].push(cell);
    }
  }
  return new danfo.DataFrame(columns);
};

/** A plain object with its rows in the order of `rows`, or nothing if it is changed in place. */
export function reordered(plain: Series | DataFrame, rows: number[], inplace?: boolean): unknown {
  const data = plain as any;
  const values = rows.map((row) => (data.$isSeries ? data.$data[row] : [...data.$data[row]]));
  const index = rows.map((row) => data.$index[row]);
  const labels = { index, columns: [data.$columns].flat(), dtypes: [...data.$dtypes] };
  if (!inplace) return new data.constructor(values, labels);
  if (rows.length > 0) data.$setValues(values);
  return data.$setIndex(index);
}

/** A plain object with only some of its rows, or nothing if it is changed in place. */
export function withOnlyRows(plain: Series | DataFrame, rows: number[], inplace?: boolean): unknown {
  const data = plain as any;
  const [values, index] = [data.$data, data.$index].map((all) => rows.map((row) => all[row]));
  if (!inplace && !data.$isSeries) {
    const labels = { index, columns: [...data.$columns], dtypes: [...data.$dtypes] };
    return new danfo.DataFrame(values, { ...labels, config: { ...data.config } });
  }
  const result = inplace ? data : data.copy();
  result.$setValues(values, false);
  result.$setIndex(index);
  return inplace ? undefined : result;
}

/** A plain frame with the labels and types of `frame` and other cells, or nothing if it is changed in place. */
export function withRows(frame: DataFrame, rows: Types.Cell[][], inplace?: boolean): DataFrame | undefined {
  const data = frame as any;
  if (inplace) return void data.$setValues(rows);
  const labels = { index: [...data.$index], columns: [...data.$columns], dtypes: [...data.$dtypes] };
  return new danfo.DataFrame(rows, { ...labels, config: { ...data.config } });
}

/** Whether a value is a `Series` or `DataFrame` of any copy of danfo. */
export function isDanfo(value: unknown): value is Series | DataFrame {
  return typeof value === "object" && value !== null && "$isSeries" in value;
}

/** Whether a value is a `Series` of any copy of danfo. */
export function isSeries(value: unknown): value is Series {
  return isDanfo(value) && (value as any).$isSeries === true;
}

/** The contents of a danfo object, read past any column that hides a member. */
export function contentsOf(data: Series | DataFrame): { index: Types.Label[]; names: string[]; columns: unknown[][] } {
  const { $data, $index, $columns, $isSeries } = data as any;
  const names: string[] = [$columns].flat().map(String);
  const columns = $isSeries ? [$data] : names.map((_, i) => $data.map((row: unknown[]) => row[i]));
  return { index: $index, names, columns };
}

const dtypeOf = (column: Column): Types.Dtype => (isNumeric(column) ? "float32" : "string");
const positions = (length: number): number[] => Array.from({ length }, (_, row) => row);
const toArray = (column: Column): (number | string)[] => Array.from<number | string>(column);
const toRows = (columns: readonly Column[], length: number): (number | string)[][] =>
  Array.from({ length }, (_, row) => columns.map((column) => column[row]));

/** A plain `DataFrame`. Unlike danfo's constructor, it takes typed arrays and no rows, and guesses no types. */
export function plainFrame({ names, columns }: NamedColumns, index?: readonly Types.Label[]): DataFrame {
  const rows = toRows(columns, columns[0]?.length ?? 0);
  return new DataFrame(rows, { columns: [...names], dtypes: columns.map(dtypeOf), index: index && [...index] });
}

/** A plain `Series`, made as {@link plainFrame} makes a frame. */
export function plainSeries(name: string, column: Column, index?: readonly Types.Label[]): Series {
  return new Series(toArray(column), { columns: [name], dtypes: [dtypeOf(column)], index: index && [...index] });
}

type Method = (...args: unknown[]) => unknown;

function methodsOf({ prototype }: { prototype: object }): ReadonlyMap<string, Method> {
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const methods = members.filter(([name, { value }]) => typeof value === "function" && name !== "constructor");
  return new Map(methods.map(([name, { value }]) => [name, value]));
}

/** danfo's own methods by name, as they are before `defineMethods` replaces any. */
export const DANFO_METHODS = { series: methodsOf(Series), frame: methodsOf(DataFrame) };

/** An object that keeps its data as a table. */
export interface Tabular {
  /** @internal */
  $table: Table;
}

/** Builds an array for danfo once for each table. A change in place swaps the table, so no view can be stale. */
function viewOf(build: (table: Table) => unknown[]): PropertyDescriptor {
  const built = new WeakMap<Table, unknown[]>();
  return {
    get(this: Tabular) {
      // The concat of another copy of danfo appends to the array that it is given, so one of the wrong length is built
      // again.
      if (built.get(this.$table)?.length !== this.$table.time.length) built.set(this.$table, build(this.$table));
      return built.get(this.$table);
    },
  };
}

/** A subclass of danfo's class that skips its constructor, and derives its fields from a table when they are read. */
function tabularSubclass(Base: any, isSeries: boolean, parent: object): any {
  const $config = new Base([]).$config;
  const fresh = (read: (table: Table) => unknown): PropertyDescriptor => ({
    get(this: Tabular) {
      return read(this.$table);
    },
  });
  function Tabular(this: Tabular, table: Table): void {
    Object.defineProperty(this, "$table", { value: table, writable: true, enumerable: true });
  }
  Tabular.prototype = Object.create(parent, {
    $isSeries: { value: isSeries },
    $config: { value: $config },
    $data: viewOf(({ columns, time }) => (isSeries ? toArray(columns[0]) : toRows(columns, time.length))),
    $index: viewOf(({ time }) => positions(time.length)),
    // danfo's concat appends to these arrays, so each read gives new ones.
    $dataIncolumnFormat: fresh(({ columns }) => (isSeries ? toArray(columns[0]) : columns.map(toArray))),
    $columns: fresh(({ names }) => [...names]),
    $dtypes: fresh(({ columns }) => columns.map(dtypeOf)),
    shape: fresh(({ time, columns }) => [time.length, columns.length]),
  });
  return Tabular;
}

const isColumnOf = (frame: Tabular, members: object, key: string | symbol): boolean =>
  typeof key === "string" && !(key in members) && Object.hasOwn(frame, "$table") && findColumn(frame.$table, key) >= 0;

/** Gives danfo's `frame["name"]` to read and write, without the cost of defining properties on each new frame. */
const columnsAsProperties = new Proxy(Object.create(danfo.DataFrame.prototype), {
  get(members, key, frame) {
    return isColumnOf(frame, members, key) ? frame.column(key) : Reflect.get(members, key, frame);
  },
  set(members, key, values, frame) {
    return isColumnOf(frame, members, key)
      ? Boolean(frame.addColumn(key, values, { inplace: true }))
      : Reflect.set(members, key, values, frame);
  },
});

export const TabularSeries: new (table: Table) => Series & Tabular = tabularSubclass(Series, true, Series.prototype);
export const TabularFrame: new (table: Table) => DataFrame & Tabular = tabularSubclass(
  DataFrame,
  false,
  columnsAsProperties,
);
