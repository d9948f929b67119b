import { type TimeSeries, checkArgument, checkOptions } from "@tesmo/core-series";
import { type Operand, type OperandResult, mapOperand } from "./operands.js";

/** A function of each value, whose result is of its operand's kind. A domain error gives NaN or ±Infinity. */
export interface UnaryOperator<Rest extends unknown[] = []> {
  (x: TimeSeries, ...rest: Rest): TimeSeries;
  (x: number, ...rest: Rest): number;
  (x: ArrayLike<number>, ...rest: Rest): Float64Array;
  (x: Operand, ...rest: Rest): OperandResult;
}

/** Limits, both included. */
export interface Limits {
  /** Default −Infinity. */
  low?: number;
  /** Default Infinity. */
  high?: number;
}

function unary(name: string, transform: (value: number) => number): UnaryOperator {
  return ((x: Operand) => mapOperand(name, x, transform)) as UnaryOperator;
}

/** |x|. */
export const absolute = unary("absolute", Math.abs);
/** −x. */
export const neg = unary("neg", (x) => -x);
/** 1/x. Unlike `div`, it keeps the rows that become infinite. */
export const inv = unary("inv", (x) => 1 / x);
/** √x; NaN below 0. */
export const sqrt = unary("sqrt", Math.sqrt);
/** −1, 0 or 1; NaN stays NaN. */
export const sign = unary("sign", Math.sign);
/** e to the power of x. */
export const exp = unary("exp", Math.exp);
/** The natural logarithm; −Infinity at 0 and NaN below. */
export const log = unary("log", Math.log);
/** The logarithm to base 2. */
export const log2 = unary("log2", Math.log2);
/** The logarithm to base 10. */
export const log10 = unary("log10", Math.log10);
/** The sine of an angle in radians. */
export const sin = unary("sin", Math.sin);
/** The cosine of an angle in radians. */
export const cos = unary("cos", Math.cos);
/** The tangent of an angle in radians. */
export const tan = unary("tan", Math.tan);
/** The inverse sine, in radians; NaN outside −1 to 1. */
export const arcsin = unary("arcsin", Math.asin);
/** The inverse cosine, in radians; NaN outside −1 to 1. */
export const arccos = unary("arccos", Math.acos);
/** The inverse tangent, in radians. */
export const arctan = unary("arctan", Math.atan);
/** The hyperbolic sine. */
export const sinh = unary("sinh", Math.sinh);
/** The hyperbolic cosine. */
export const cosh = unary("cosh", Math.cosh);
/** The hyperbolic tangent. */
export const tanh = unary("tanh", Math.tanh);
/** The inverse hyperbolic sine. */
export const arcsinh = unary("arcsinh", Math.asinh);
/** The inverse hyperbolic cosine; NaN below 1. */
export const arccosh = unary("arccosh", Math.acosh);
/** The inverse hyperbolic tangent; infinite at ±1 and NaN beyond. */
export const arctanh = unary("arctanh", Math.atanh);
/** Degrees as radians. */
export const deg2rad = unary("deg2rad", (x) => x * (Math.PI / 180));
/** Radians as degrees. */
export const rad2deg = unary("rad2deg", (x) => x * (180 / Math.PI));
/** The greatest integer that is not above x. */
export const floor = unary("floor", Math.floor);
/** The least integer that is not below x. */
export const ceil = unary("ceil", Math.ceil);

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/**
 * Rounds to `decimals` places, 0 by default, with halves going to the even side. Negative places round to tens,
 * hundreds and so on.
 *
 * @example round([0.5, 1.5, 2.5], 0) // 0, 2, 2
 */
export const round = ((x: Operand, decimals = 0) => {
  checkArgument("round", "decimals", decimals, "an integer");
  // Powers of ten are exact where their inverses are not.
  const scale = Math.min(10 ** Math.abs(decimals), Number.MAX_VALUE);
  if (decimals < 0) return mapOperand("round", x, (value) => roundHalfToEven(value / scale) * scale);
  return mapOperand("round", x, (value) =>
    Number.isFinite(value * scale) ? roundHalfToEven(value * scale) / scale : value,
  );
}) as UnaryOperator<[decimals?: number]>;

/** min(max(x, low), high), so `high` wins if the limits cross. NaN stays NaN. */
export const clip = ((x: Operand, options: Limits = {}) => {
  const { low = -Infinity, high = Infinity } = checkOptions("clip", options, { low: "a number", high: "a number" });
  return mapOperand("clip", x, (value) => Math.min(Math.max(value, low), high));
}) as UnaryOperator<[options?: Limits]>;
