import { type TimeSeries, checkOptions } from "@tesmo/core-series";
import { type OperandResult, checkSeriesOrNumbers, pairOperands } from "./operands.js";

/** The options of {@link logicalCheck}. */
export interface LogicalCheckOptions {
  /** Default `"Equality"`. A NaN satisfies only `"Inequality"`. */
  operation?:
    "Equality" | "Inequality" | "Greater than" | "Greater or equal than" | "Smaller than" | "Smaller or equal than";
}

const COMPARISONS: Record<Required<LogicalCheckOptions>["operation"], (a: number, b: number) => boolean> = {
  Equality: (a, b) => a === b,
  Inequality: (a, b) => a !== b,
  "Greater than": (a, b) => a > b,
  "Greater or equal than": (a, b) => a >= b,
  "Smaller than": (a, b) => a < b,
  "Smaller or equal than": (a, b) => a <= b,
};

/** @inline */
type Value = TimeSeries | number;
/** @inline */
type Outcomes = [valueTrue: Value, valueFalse: Value, options?: LogicalCheckOptions];

/**
 * `valueTrue` where the comparison of `value1` with `value2` holds, and `valueFalse` elsewhere. If those two are
 * numbers, the chosen operand comes back as it is. Otherwise all the series are aligned, as by `alignTimesteps`.
 */
export function logicalCheck<True extends Value, False extends Value>(
  value1: number,
  value2: number,
  valueTrue: True,
  valueFalse: False,
  options?: LogicalCheckOptions,
): True | False;
export function logicalCheck(value1: TimeSeries, value2: Value, ...rest: Outcomes): TimeSeries;
export function logicalCheck(value1: Value, value2: TimeSeries, ...rest: Outcomes): TimeSeries;
export function logicalCheck(value1: Value, value2: Value, ...rest: Outcomes): Value;
export function logicalCheck(
  value1: Value,
  value2: Value,
  valueTrue: Value,
  valueFalse: Value,
  options: LogicalCheckOptions = {},
): OperandResult {
  const where = "logicalCheck";
  const { operation = "Equality" } = checkOptions(where, options, { operation: Object.keys(COMPARISONS) });
  const holds = COMPARISONS[operation];
  const operands = [value1, value2, valueTrue, valueFalse];
  checkSeriesOrNumbers(where, operands);
  if (typeof value1 === "number" && typeof value2 === "number") return holds(value1, value2) ? valueTrue : valueFalse;
  const { columns, wrap } = pairOperands(where, operands, true);
  const [a, b, ifTrue, ifFalse] = columns;
  const chosen = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) chosen[i] = holds(a[i], b[i]) ? ifTrue[i] : ifFalse[i];
  return wrap(chosen);
}
