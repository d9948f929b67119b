import { types } from "node:util";
import { TesmoError, show } from "../errors.js";

/** Whether a value is a plain array, a typed one, or an object with a length. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && Number.isInteger((value as ArrayLike<unknown>).length);
}

/** Whether a value is a `Float64Array`, also one from another realm, where `instanceof` fails. */
export const isFloat64Array: (value: unknown) => value is Float64Array = types.isFloat64Array;

/**
 * An array of numbers as a `Float64Array`, which is the array itself if it already is one. `null` and `undefined`
 * become NaN, booleans 1 and 0; text throws, since `Number("")` would pass for 0.
 */
export function toFloat64(values: unknown, what: string): Float64Array {
  if (isFloat64Array(values)) return values;
  if (!isArrayLike(values)) {
    throw new TesmoError("INVALID_ARGUMENT", `${what} must be a list of numbers, not ${show(values)}`);
  }
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) {
    const value = values[i];
    if (typeof value === "number") numbers[i] = value;
    else if (value == null) numbers[i] = NaN;
    else if (typeof value === "boolean" || typeof value === "bigint") numbers[i] = Number(value);
    else throw new TesmoError("INVALID_DATA", `${what} must hold numbers, but item ${i} is ${show(value)}`);
  }
  return numbers;
}

/** The values that are not NaN, in a new array. */
export function withoutNaN(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** The numbers of several arrays, end to end in a new one. */
export function endToEnd(parts: readonly ArrayLike<number>[]): Float64Array {
  const joined = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  for (let i = 0, start = 0; i < parts.length; start += parts[i++].length) joined.set(parts[i], start);
  return joined;
}
