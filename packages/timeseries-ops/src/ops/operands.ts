import {
  type Allocator,
  type Table,
  TesmoError,
  type TimeSeries,
  alignOnUnion,
  checkSameLength,
  isTimeData,
  numbersOf,
  numericColumn,
  numericSeries,
  seriesWith,
  show,
} from "@tesmo/core-series";
import { alignByInterpolation } from "./align.js";

/** What an operator takes. A number pairs with every row, and an array pairs by position. */
export type Operand = TimeSeries | number | ArrayLike<number>;

/** A series if any operand is one, else a `Float64Array` if any is an array, else a number. */
export type OperandResult = TimeSeries | Float64Array | number;

/** How series with different times are paired. */
export interface AlignOptions {
  /**
   * Whether to drop NaN rows and interpolate each series linearly onto the times of all, within the span that they
   * share. Default false: the result has the union of the times, and a series counts as NaN where it has no row.
   */
  alignTimesteps?: boolean;
}

/** Operands brought to the same rows. */
export interface Paired {
  /** The values of each operand, all of one length. Never write to them. */
  columns: Float64Array[];
  /** Values for those rows as the kind of result that the operands call for. */
  wrap: (values: Float64Array) => OperandResult;
}

/**
 * Pairs operands row by row. A resulting series has the zone and name of the first series among them. Interpolated
 * columns are taken from `memory`.
 */
export function pairOperands(
  where: string,
  operands: readonly Operand[],
  alignTimesteps = false,
  memory?: Allocator,
): Paired {
  const given = operands.filter(isSeriesOperand).map((series) => numericSeries(series, where));
  const align: typeof alignByInterpolation = alignTimesteps ? alignByInterpolation : alignOnUnion;
  const tables: readonly Table[] = given.length > 1 ? align(given, where, memory) : given;
  let next = 0;
  const parts = operands.map((operand) => {
    if (typeof operand === "number") return operand;
    return isSeriesOperand(operand)
      ? numericColumn(tables[next++], 0, where)
      : numbersOf(operand, `${where}: an operand that is no number or series`);
  });
  const arrays = parts.filter((part) => typeof part !== "number");
  checkSameLength(where, ...arrays);
  const length = arrays.at(0)?.length ?? 1;
  return {
    columns: parts.map((part) => (typeof part === "number" ? new Float64Array(length).fill(part) : part)),
    wrap: (values) => (tables.length > 0 ? seriesWith(tables[0], values) : arrays.length > 0 ? values : values[0]),
  };
}

export function isSeriesOperand(operand: Operand): operand is TimeSeries {
  return isTimeData(operand);
}

/** Throws on an array, which has no times to be aligned by, and on anything else but series and numbers. */
export function checkSeriesOrNumbers(where: string, operands: readonly Operand[]): void {
  const bad = operands.findIndex((operand) => typeof operand !== "number" && !isSeriesOperand(operand));
  if (bad < 0) return;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where} takes series and numbers, but operand ${bad + 1} is ${show(operands[bad])}`,
  );
}

/** `transform` of each value of an operand. */
export function mapOperand(where: string, x: Operand, transform: (value: number) => number): OperandResult {
  const { columns, wrap } = pairOperands(where, [x]);
  const [values] = columns;
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = transform(values[i]);
  return wrap(result);
}
