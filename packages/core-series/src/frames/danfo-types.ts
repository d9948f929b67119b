// Our declarations of danfo's classes. Its own need skipLibCheck, and let any misspelt member pass.

/**
 * What a cell of a danfo object may hold.
 *
 * @inline
 */
export type Cell = number | string | boolean;
/**
 * A row's label.
 *
 * @inline
 */
export type Label = number | string;
/**
 * danfo's name for a column's type. `"float32"` stands for any floating-point number; ours are all float64.
 *
 * @inline
 */
export type Dtype = "float32" | "int32" | "string" | "boolean" | "datetime" | "undefined";
/**
 * Positions, labels, ranges such as `"2:5"`, or a mask with an entry for each row.
 *
 * @inline
 */
export type RowSelector = ArrayLike<number | string | boolean> | Series;
/**
 * The other side of arithmetic or of a comparison.
 *
 * @inline
 */
export type Other = number | ArrayLike<number> | Series;

/** @inline */
export interface InPlace {
  /** Changes the object itself. A plain danfo object then returns nothing. Default false. */
  inplace?: boolean;
}

/** @inline */
export interface Axis {
  /** 0 works down the rows, 1 across the columns. */
  axis?: 0 | 1;
}

/**
 * Labels for a new danfo object.
 *
 * @inline
 */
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
  /** A copy that can be changed without changing this one. */
  copy(): this;
  /** The absolute values. */
  abs(options?: InPlace): this;
  /** Rounds to `decimals` places; danfo's default is 1. */
  round(decimals?: number, options?: InPlace): this;
  /** The running sum. On a `TimeSeries` or `TimeFrame` it runs down the rows and passes over NaN, as do the others of its kind. */
  cumSum(options?: Axis & InPlace): this;
  /** The running product. */
  cumProd(options?: Axis & InPlace): this;
  /** The least value so far. */
  cumMin(options?: Axis & InPlace): this;
  /** The greatest value so far. */
  cumMax(options?: Axis & InPlace): this;
  /** Labels the rows 0 to n − 1. */
  resetIndex(options?: InPlace): this;
  /** Writes the table to the console. */
  print(): void;
  /** The table as `print` shows it. */
  toString(): string;
  /** An object for each row, which is what `JSON.stringify` writes. */
  toJSON(): Record<string, Cell>[];
}

/**
 * Arithmetic. Two time-aware objects pair by time, in float64, on the union of their times; anything else pairs by
 * position. A list pairs with a frame's columns, or with `axis: 0` with its rows.
 */
export interface Arithmetic<Operand> {
  /** This plus `other`. */
  add(other: Operand, options?: Axis & InPlace): this;
  /** This minus `other`. */
  sub(other: Operand, options?: Axis & InPlace): this;
  /** This times `other`. */
  mul(other: Operand, options?: Axis & InPlace): this;
  /** This over `other`. */
  div(other: Operand, options?: Axis & InPlace): this;
  /** This to the power of `other`. */
  pow(other: Operand, options?: Axis & InPlace): this;
  /** The remainder of this over `other`. */
  mod(other: Operand, options?: Axis & InPlace): this;
}

/** Comparisons, which give a plain mask for `query` or `loc`. */
export interface Comparisons<Operand, Mask> {
  /** True where a value is less than `other`. */
  lt(other: Operand, options?: Axis): Mask;
  /** True where a value is at most `other`. */
  le(other: Operand, options?: Axis): Mask;
  /** True where a value is greater than `other`. */
  gt(other: Operand, options?: Axis): Mask;
  /** True where a value is at least `other`. */
  ge(other: Operand, options?: Axis): Mask;
  /** True where a value equals `other`. */
  eq(other: Operand | string, options?: Axis): Mask;
  /** True where a value differs from `other`. */
  ne(other: Operand | string, options?: Axis): Mask;
  /** True where a value is missing. */
  isNa(): Mask;
}

/** Summaries that skip missing values. */
export interface Summaries<Summary> {
  /** The mean. */
  mean: Summary;
  /** The middle value. */
  median: Summary;
  /** The least value. */
  min: Summary;
  /** The greatest value. */
  max: Summary;
  /** The total. */
  sum: Summary;
  /** The number of values that are not missing. */
  count: Summary;
  /** The standard deviation, with n − 1. */
  std: Summary;
  /** The variance, with n − 1. */
  var: Summary;
}

/** danfo's labelled column. See danfo's documentation for each method. */
export interface Series extends Labelled, Arithmetic<Other>, Comparisons<Other, Series>, Summaries<() => number> {
  readonly values: Cell[];
  readonly dtype: Dtype;
  readonly str: TextMethods;
  /** Calendar fields of a column of dates, in the machine's zone. It does not read a `TimeSeries`' own times. */
  readonly dt: Record<
    "year" | "month" | "monthName" | "dayOfMonth" | "dayOfWeek" | "dayOfWeekName" | "hours" | "minutes" | "seconds",
    () => Series
  >;
  /** Selects by position. */
  iloc(rows: RowSelector): this;
  /** Selects by label, or by a mask. */
  loc(rows: RowSelector): this;
  /** One value, by position. */
  iat(row: number): Cell | undefined;
  /** One value, by label. */
  at(label: string): Cell | undefined;
  /** Drops the rows with a missing value. */
  dropNa(options?: InPlace): this;
  /** Replaces the missing values. */
  fillNa(value: Cell, options?: InPlace): this;
  /** The greater of each value and `other`. */
  maximum(other: Other): this;
  /** The lesser of each value and `other`. */
  minimum(other: Other): this;
  /** Each value through a function or a look-up table. */
  map<Value extends Cell = number>(
    mapping: ((value: Value, row: number) => Cell) | Record<Label, Cell>,
    options?: InPlace,
  ): this;
  /** Each value through a function. */
  apply<Value extends Cell = number>(mapping: (value: Value) => Cell, options?: InPlace): this;
  /** Puts `newValue` in the place of each `oldValue`. */
  replace(oldValue: Cell, newValue: Cell, options?: InPlace): this;
  /** Converts the values to another type. */
  asType(dtype: Dtype, options?: InPlace): this;
  /** Keeps one row of each value. For repeated times, use `dropDuplicateTimes`. */
  dropDuplicates(options?: { keep?: "first" | "last" } & InPlace): this;
  /** The rows in order of their values, without times. Ascending by default. */
  sortValues(options?: { ascending?: boolean } & InPlace): Series;
  /** The rows under other labels, without times. */
  setIndex(index: Label[], options?: InPlace): Series;
  /** Adds rows at the end, without times. To join by time, use `concat`. */
  append(values: Cell | Cell[] | Series, index: Label | Label[], options?: InPlace): Series;
  /** True where both are true. */
  and(other: boolean | boolean[] | Series): Series;
  /** True where either is true. */
  or(other: boolean | boolean[] | Series): Series;
  /** The positions that would sort the values. */
  argSort(options?: { ascending: boolean }): Series;
  /** The position of the greatest value. */
  argMax(): number;
  /** The position of the least value. */
  argMin(): number;
  /** What occurs most often. */
  mode(): number[];
  /** Each value once. */
  unique(): Series;
  /** The number of different values. */
  nUnique(): number;
  /** How often each value occurs. */
  valueCounts(): Series;
  /** The count, mean, spread and extremes of the numbers. */
  describe(): Series;
  /** A column of 0 and 1 for each different value. */
  getDummies(options?: { prefix?: string | string[]; prefixSeparator?: string }): DataFrame;
}

/**
 * danfo's methods for a column of text.
 *
 * @inline
 */
export interface TextMethods {
  /** In small letters. */
  toLowerCase(): Series;
  /** In capitals. */
  toUpperCase(): Series;
  /** With a capital first letter. */
  capitalize(): Series;
  /** Without spaces at the ends. */
  trim(): Series;
  /** The number of characters. */
  len(): Series;
  /** True where the text holds `text`. */
  includes(text: string): Series;
  /** True where the text starts with `text`. */
  startsWith(text: string): Series;
  /** True where the text ends with `text`. */
  endsWith(text: string): Series;
  /** Puts `replacement` in the place of `text`. */
  replace(text: string, replacement: string): Series;
  /** The characters from `start` to before `end`. */
  slice(start: number, end: number): Series;
  /** Cuts each text at `separator`. */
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
  /** One column, by name. */
  column(name: string): Series;
  /** Selects by position. */
  iloc(selection: { rows?: RowSelector; columns?: (number | string)[] }): this;
  /** Selects by label, or by a mask. */
  loc(selection: { rows?: RowSelector; columns?: string[] }): this;
  /** One value, by position. */
  iat(row: number, column: number): Cell | undefined;
  /** One value, by label. */
  at(row: Label, column: string): Cell | undefined;
  /** The rows where a mask is true. */
  query(mask: Series | ArrayLike<boolean>, options?: InPlace): this;
  /** Drops the rows with a missing value, or with danfo's `axis: 0`, the columns. */
  dropNa(options?: Axis & InPlace): this;
  /** Replaces the missing values. */
  fillNa(values: Cell | Cell[], options?: { columns?: string[] } & InPlace): this;
  /** Adds or replaces a column. A `TimeFrame` takes a `TimeSeries` at its own times. */
  addColumn(name: string, values: Series | ArrayLike<Cell>, options?: { atIndex?: number | string } & InPlace): this;
  /** Leaves out columns or rows. */
  drop(options: { columns?: string | string[]; index?: Label[] } & InPlace): this;
  /** Renames columns, from each key to its value. */
  rename(names: Record<string, string>, options?: Axis & InPlace): this;
  /** Each row minus the one `periods` before it. */
  diff(periods?: Other | DataFrame, options?: Axis & InPlace): this;
  /** Each row over the one `periods` before it, minus 1. */
  pctChange(periods?: Other | DataFrame, options?: Axis & InPlace): this;
  /** As `div`, but 0 where the divisor is 0. */
  divNoNan(other: Other | DataFrame, options?: Axis & InPlace): this;
  /** Each value through a function. */
  applyMap<Value extends Cell = number>(mapping: (value: Value) => Cell, options?: InPlace): this;
  /** Each row or column through a function, without times. */
  apply<Value extends Cell = number>(mapping: (values: Value[]) => Cell | Cell[], options?: Axis): DataFrame | Series;
  /** Puts `newValue` in the place of each `oldValue`. */
  replace(oldValue: Cell, newValue: Cell, options?: { columns?: string[] } & InPlace): this;
  /** Converts the values to another type. */
  asType(column: string, dtype: Dtype, options?: InPlace): this;
  /** The columns of these types. */
  selectDtypes(dtypes: Dtype[]): this;
  /** A column of 0 and 1 for each different value. */
  getDummies(options?: { columns?: string | string[]; prefix?: string | string[]; prefixSeparator?: string }): this;
  /** The rows in order of their values, without times. Ascending by default. */
  sortValues(column: string, options?: { ascending?: boolean } & InPlace): DataFrame;
  /** The rows in order of their labels, without times. */
  sortIndex(options?: { ascending?: boolean } & InPlace): DataFrame;
  /** The rows under other labels, without times. */
  setIndex(options: { index?: Label[]; column?: string; drop?: boolean } & InPlace): DataFrame;
  /** Adds rows at the end, without times. To join by time, use `concat`. */
  append(rows: Cell[] | Cell[][] | Series | DataFrame, index: Label | Label[], options?: InPlace): DataFrame;
  /** Rows as columns, without times. */
  transpose(options?: InPlace): DataFrame;
  /** The rows grouped by their values in these columns. */
  groupby(columns: string[]): Groupby;
  /** The count, mean, spread and extremes of the numbers. */
  describe(): DataFrame;
  /** What occurs most often. */
  mode(options?: Axis & { keep?: number }): Series;
  /** The number of different values. */
  nUnique(axis?: 0 | 1): Series;
}

/** danfo's rows in groups. */
export interface Groupby extends Summaries<() => DataFrame> {
  /** Each group's first row. */
  first(): DataFrame;
  /** Each group's last row. */
  last(): DataFrame;
  /** Each group's number of rows. */
  size(): DataFrame;
  /** The running sum within each group. */
  cumSum(): DataFrame;
  /** The running product within each group. */
  cumProd(): DataFrame;
  /** The least value so far within each group. */
  cumMin(): DataFrame;
  /** The greatest value so far within each group. */
  cumMax(): DataFrame;
  readonly ngroups: number;
  /** The groups with only these columns. */
  col(columns: string[]): Groupby;
  /** The rows of one group. */
  getGroup(keys: Label[]): DataFrame;
  /** Summarises each group, with the summaries named for each column. */
  agg(operations: Record<string, string | string[]>): DataFrame;
  /** Each group through a function. */
  apply(operation: (group: DataFrame) => DataFrame | Series): DataFrame;
}
