import {
  ARITHMETIC,
  TesmoError,
  type TimeSeries,
  Workspace,
  checkArgument,
  checkOptions,
  combine,
  filterRows,
  numericSeries,
  sameTimes,
  seriesOf,
  tableOf,
} from "@tesmo/core-series";
import {
  type AlignOptions,
  type Operand,
  type OperandResult,
  checkSeriesOrNumbers,
  isSeriesOperand,
  pairOperands,
} from "./operands.js";

/**
 * A function of each pair of values. The result is a series if either operand is one, else a `Float64Array` if either
 * is an array, else a number. Series with different times must not repeat one; see {@link AlignOptions}.
 */
export interface BinaryOperator {
  (a: TimeSeries, b: Operand, options?: AlignOptions): TimeSeries;
  (a: Operand, b: TimeSeries, options?: AlignOptions): TimeSeries;
  (a: number, b: number, options?: AlignOptions): number;
  (a: ArrayLike<number>, b: ArrayLike<number> | number, options?: AlignOptions): Float64Array;
  (a: ArrayLike<number> | number, b: ArrayLike<number>, options?: AlignOptions): Float64Array;
  (a: Operand, b: Operand, options?: AlignOptions): OperandResult;
}

function shouldAlign(where: string, options: AlignOptions = {}): boolean {
  return checkOptions(where, options, { alignTimesteps: "true or false" }).alignTimesteps ?? false;
}

/** Holds interpolated operands until they are combined. */
const workspace = new Workspace();

function binary(name: string, operation: (a: number, b: number) => number): BinaryOperator {
  return ((a: Operand, b: Operand, options?: AlignOptions) => {
    const { columns, wrap } = pairOperands(name, [a, b], shouldAlign(name, options), workspace.reset());
    return wrap(combine(columns[0], columns[1], operation));
  }) as BinaryOperator;
}

/** a + b. */
export const add = binary("add", ARITHMETIC.add);
/** a − b. */
export const sub = binary("sub", ARITHMETIC.sub);
/** a · b. */
export const mul = binary("mul", ARITHMETIC.mul);
/** The floored remainder, which has the sign of b: `mod(-7, 3)` is 2. NaN if b is 0. */
export const mod = binary("mod", ARITHMETIC.mod);
/** a to the power of b. It is 1 if a is 1 or b is 0, even when the other is NaN. */
export const power = binary("power", ARITHMETIC.pow);
/** The greater of a and b; NaN if either is. */
export const maximum = binary("maximum", ARITHMETIC.maximum);
/** The lesser of a and b; NaN if either is. */
export const minimum = binary("minimum", ARITHMETIC.minimum);
/** (a + b)/2. */
export const arithmeticMean = binary("arithmeticMean", (a, b) => (a + b) / 2);
/** The logarithm of a to base b. */
export const logn = binary("logn", (a, b) => Math.log(a) / Math.log(b));
/** The angle of the point with y = a and x = b, from −π to π. */
export const arctan2 = binary("arctan2", Math.atan2);

const quotient = binary("div", ARITHMETIC.div);

/** a/b. If b is a series, the rows whose quotient is NaN or infinite are dropped. */
export const div = ((a: Operand, b: Operand, options?: AlignOptions) => {
  if (!isSeriesOperand(b)) return quotient(a, b, options);
  const { values, ...table } = numericSeries(quotient(a, b, options), "div");
  return seriesOf(filterRows(table, (row) => Number.isFinite(values[row])));
}) as BinaryOperator;

const exceeds = binary("binMap", (a, b) => (a > b ? 1 : 0));

/** 1 where a > b, else 0, also for NaN. Series with different times need `alignTimesteps`. */
export const binMap = ((a: Operand, b: Operand, options?: AlignOptions) => {
  const timesDiffer = isSeriesOperand(a) && isSeriesOperand(b) && !sameTimes(tableOf(a).time, tableOf(b).time);
  if (!timesDiffer || shouldAlign("binMap", options)) return exceeds(a, b, options);
  throw new TesmoError("INVALID_DATA", "binMap got series with different times; set alignTimesteps: true");
}) as BinaryOperator;

/** The mean of one or more series and numbers, row by row. NaN is not skipped. */
export function arithmeticMeanMany(data: readonly number[], options?: AlignOptions): number;
export function arithmeticMeanMany(
  data: readonly TimeSeries[] | readonly [TimeSeries, ...(TimeSeries | number)[]],
  options?: AlignOptions,
): TimeSeries;
export function arithmeticMeanMany(data: readonly (TimeSeries | number)[], options?: AlignOptions): TimeSeries | number;
export function arithmeticMeanMany(data: readonly (TimeSeries | number)[], options?: AlignOptions): OperandResult {
  const where = "arithmeticMeanMany";
  checkArgument(where, "data", data, "a list");
  if (data.length === 0) throw new TesmoError("INVALID_ARGUMENT", `${where} needs at least one series or number`);
  checkSeriesOrNumbers(where, data);
  const { columns, wrap } = pairOperands(where, data, shouldAlign(where, options));
  const total = columns.reduce((sum, column) => combine(sum, column, ARITHMETIC.add));
  return wrap(combine(total, data.length, ARITHMETIC.div));
}
