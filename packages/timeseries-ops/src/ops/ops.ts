/**
 * Operators on series, arrays and numbers. Arithmetic is IEEE, flags are 1 and 0, and time is elapsed time in every zone.
 *
 * @module
 */
export * from "./binary.js";
export * from "./calculus.js";
export * from "./logical-check.js";
export * from "./normality.js";
export type { AlignOptions, Operand, OperandResult } from "./operands.js";
export * from "./outliers.js";
export * from "./rolling-spread.js";
export * from "./step-series.js";
export * from "./summaries.js";
export * from "./timestamps.js";
export * from "./unary.js";
export * from "./values.js";
export * from "./window-integrals.js";
