// Our declarations of danfo's classes. Its own need skipLibCheck, and let any misspelt member pass.

/** What a cell of a danfo object may hold. */
export type Cell = number | string | boolean;
/** A row's label. */
export type Label = number | string;
/** danfo's name for a column's type. `"float32"` stands for any floating-point number; ours are all float64. */
export type Dtype = "float32" | "int32" | "string" | "boolean" | "datetime" | "undefined";
/** Positions, labels, ranges such as `"2:5"`, or a mask with an entry for each row. */
export type RowSelector = ArrayLike<number | string | boolean> | Series;
/** The other side of arithmetic or of a comparison. */
export type Other = number | ArrayLike<number> | Series;

export interface InPlace {
  /** Changes the object itself. A plain danfo object then returns nothing. Default false. */
  inplace?: boolean;
}

export interface Axis {
  /** 0 works down the rows, 1 across the columns. */
  axis?: 0 | 1;
}

/** Labels for a new danfo object. */
export interface FrameLabels {
  index?: Label[];
  columns?: string[];
  dtypes?: string[];
}

/** What `Series` and `DataFrame` share. On a `TimeSeries` or `TimeFrame`, a method that returns `this` keeps the times. */
export interface Labelled {
  /** The rows' labels. On a `TimeSeries` or `TimeFrame`, the positions 0 to n − 1. */
  readonly index: Label[];
  readonly columns: string[];
  readonly dtypes: Dtype[];
  readonly shape: [rows: number, columns: number];
  readonly size: number;
  readonly ndim: number;
  readonly axis: { index: Label[]; columns: string[] };
  /** The first rows; 5 by default. */
  head(rows?: number): this;
  /** The last rows; 5 by default. */
  tail(rows?: number): this;
  /** Rows drawn at random. Loads TensorFlow. */
  sample(count?: number, options?: { seed?: number }): Promise<this>;
  copy(): this;
  abs(options?: InPlace): this;
  /** Rounds to `decimals` places; danfo's default is 1. */
  round(decimals?: number, options?: InPlace): this;
  /** The running sum. On a `TimeSeries` or `TimeFrame` it runs down the rows and passes over NaN, as the next three. */
  cumSum(options?: Axis & InPlace): this;
  cumProd(options?: Axis & InPlace): this;
  cumMin(options?: Axis & InPlace): this;
  cumMax(options?: Axis & InPlace): this;
  resetIndex(options?: InPlace): this;
  /** Writes the table to the console. */
  print(): void;
  toString(): string;
  /** An object for each row, which is what `JSON.stringify` writes. */
  toJSON(): Record<string, Cell>[];
}

/**
 * Arithmetic. Two time-aware objects pair by time, in float64, on the union of their times; anything else pairs by
 * position. A list pairs with a frame's columns, or with `axis: 0` with its rows.
 */
export interface Arithmetic<Operand> {
  add(other: Operand, options?: Axis & InPlace): this;
  sub(other: Operand, options?: Axis & InPlace): this;
  mul(other: Operand, options?: Axis & InPlace): this;
  div(other: Operand, options?: Axis & InPlace): this;
  pow(other: Operand, options?: Axis & InPlace): this;
  mod(other: Operand, options?: Axis & InPlace): this;
}

/** Comparisons, which give a plain mask for `query` or `loc`. */
export interface Comparisons<Operand, Mask> {
  lt(other: Operand, options?: Axis): Mask;
  le(other: Operand, options?: Axis): Mask;
  gt(other: Operand, options?: Axis): Mask;
  ge(other: Operand, options?: Axis): Mask;
  eq(other: Operand | string, options?: Axis): Mask;
  ne(other: Operand | string, options?: Axis): Mask;
  isNa(): Mask;
}

/** Summaries that skip missing values. `std` and `var` divide by n − 1. */
export type Summaries<Summary> = Record<"mean" | "median" | "min" | "max" | "sum" | "count" | "std" | "var", Summary>;

/** danfo's labelled column. See danfo's documentation for each method. */
export interface Series extends Labelled, Arithmetic<Other>, Comparisons<Other, Series>, Summaries<() => number> {
  readonly values: Cell[];
  readonly dtype: Dtype;
  readonly str: TextMethods;
  readonly dt: Record<
    "year" | "month" | "monthName" | "dayOfMonth" | "dayOfWeek" | "dayOfWeekName" | "hours" | "minutes" | "seconds",
    () => Series
  >;
  iloc(rows: RowSelector): this;
  loc(rows: RowSelector): this;
  iat(row: number): Cell | undefined;
  at(label: string): Cell | undefined;
  dropNa(options?: InPlace): this;
  fillNa(value: Cell, options?: InPlace): this;
  maximum(other: Other): this;
  minimum(other: Other): this;
  map<Value extends Cell = number>(
    mapping: ((value: Value, row: number) => Cell) | Record<Label, Cell>,
    options?: InPlace,
  ): this;
  apply<Value extends Cell = number>(mapping: (value: Value) => Cell, options?: InPlace): this;
  replace(oldValue: Cell, newValue: Cell, options?: InPlace): this;
  asType(dtype: Dtype, options?: InPlace): this;
  dropDuplicates(options?: { keep?: "first" | "last" } & InPlace): this;
  sortValues(options?: { ascending?: boolean } & InPlace): Series;
  setIndex(index: Label[], options?: InPlace): Series;
  append(values: Cell | Cell[] | Series, index: Label | Label[], options?: InPlace): Series;
  and(other: boolean | boolean[] | Series): Series;
  or(other: boolean | boolean[] | Series): Series;
  argSort(options?: { ascending: boolean }): Series;
  argMax(): number;
  argMin(): number;
  mode(): number[];
  unique(): Series;
  nUnique(): number;
  valueCounts(): Series;
  describe(): Series;
  getDummies(options?: { prefix?: string | string[]; prefixSeparator?: string }): DataFrame;
}

/** danfo's methods for a column of text. */
export interface TextMethods extends Record<
  "toLowerCase" | "toUpperCase" | "capitalize" | "trim" | "len",
  () => Series
> {
  includes(text: string): Series;
  startsWith(text: string): Series;
  endsWith(text: string): Series;
  replace(text: string, replacement: string): Series;
  slice(start: number, end: number): Series;
  split(separator: string): Series;
}

/** danfo's labelled table. See danfo's documentation for each method. */
export interface DataFrame
  extends
    Labelled,
    Arithmetic<Other | DataFrame>,
    Comparisons<Other | DataFrame, DataFrame>,
    Summaries<(options?: Axis) => Series> {
  /** Row by row. */
  readonly values: Cell[][];
  /** Column by column. */
  readonly getColumnData: Cell[][];
  readonly ctypes: Series;
  readonly T: DataFrame;
  column(name: string): Series;
  iloc(selection: { rows?: RowSelector; columns?: (number | string)[] }): this;
  loc(selection: { rows?: RowSelector; columns?: string[] }): this;
  iat(row: number, column: number): Cell | undefined;
  at(row: Label, column: string): Cell | undefined;
  /** The rows where a mask is true. */
  query(mask: Series | ArrayLike<boolean>, options?: InPlace): this;
  /** Drops the rows with a missing value, or with danfo's `axis: 0`, the columns. */
  dropNa(options?: Axis & InPlace): this;
  fillNa(values: Cell | Cell[], options?: { columns?: string[] } & InPlace): this;
  /** Adds or replaces a column. A `TimeFrame` takes a `TimeSeries` at its own times. */
  addColumn(name: string, values: Series | ArrayLike<Cell>, options?: { atIndex?: number | string } & InPlace): this;
  drop(options: { columns?: string | string[]; index?: Label[] } & InPlace): this;
  rename(names: Record<string, string>, options?: Axis & InPlace): this;
  /** Each row minus the one `periods` before it. */
  diff(periods?: Other | DataFrame, options?: Axis & InPlace): this;
  /** Each row over the one `periods` before it, minus 1. */
  pctChange(periods?: Other | DataFrame, options?: Axis & InPlace): this;
  divNoNan(other: Other | DataFrame, options?: Axis & InPlace): this;
  applyMap<Value extends Cell = number>(mapping: (value: Value) => Cell, options?: InPlace): this;
  apply<Value extends Cell = number>(mapping: (values: Value[]) => Cell | Cell[], options?: Axis): DataFrame | Series;
  replace(oldValue: Cell, newValue: Cell, options?: { columns?: string[] } & InPlace): this;
  asType(column: string, dtype: Dtype, options?: InPlace): this;
  selectDtypes(dtypes: Dtype[]): this;
  getDummies(options?: { columns?: string | string[]; prefix?: string | string[]; prefixSeparator?: string }): this;
  sortValues(column: string, options?: { ascending?: boolean } & InPlace): DataFrame;
  sortIndex(options?: { ascending?: boolean } & InPlace): DataFrame;
  setIndex(options: { index?: Label[]; column?: string; drop?: boolean } & InPlace): DataFrame;
  append(rows: Cell[] | Cell[][] | Series | DataFrame, index: Label | Label[], options?: InPlace): DataFrame;
  transpose(options?: InPlace): DataFrame;
  groupby(columns: string[]): Groupby;
  describe(): DataFrame;
  mode(options?: Axis & { keep?: number }): Series;
  nUnique(axis?: 0 | 1): Series;
}

type GroupSummary = "count" | "sum" | "std" | "var" | "mean" | "max" | "min" | "first" | "last" | "size";

/** danfo's rows in groups. */
export interface Groupby extends Record<GroupSummary | "cumSum" | "cumProd" | "cumMin" | "cumMax", () => DataFrame> {
  readonly ngroups: number;
  col(columns: string[]): Groupby;
  getGroup(keys: Label[]): DataFrame;
  agg(operations: Record<string, string | string[]>): DataFrame;
  apply(operation: (group: DataFrame) => DataFrame | Series): DataFrame;
}
