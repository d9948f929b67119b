import { kernels } from "../generated/kernels.js";
import { type Allocator, HEAP } from "../memory/workspace.js";

/** Ascending values, and for each the position that it came from. */
export interface Sorted {
  readonly values: Float64Array;
  readonly order: Int32Array;
}

const DIGIT_COUNTS = { bytes: 4 * 2 * 2 ** 11 };

/** Sorts values without NaN, in linear time on any smooth distribution. Equal ones keep their order. */
export function sortWithOrder(input: Float64Array, memory: Allocator = HEAP): Sorted {
  const { length } = input;
  const values = memory.floats(length);
  const order = memory.ints(length);
  const keys = { bytes: 8 * (length + 1) };
  kernels.call("sort", input, length, { to: values }, { to: order }, keys, keys, { bytes: 4 * length }, DIGIT_COUNTS);
  return { values, order };
}

/** Whether no value is below the one before it. */
export function isAscending(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

/** The first position in an ascending array that repeats the value before it, or −1. */
export function firstRepeat(sorted: Float64Array): number {
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) return i;
  return -1;
}
