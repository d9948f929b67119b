import { type Allocator, HEAP } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import { accumulatorSpace } from "../windows/slide.js";

/** What a centred moving mean does where values are missing. */
export interface GapOptions {
  /** Whether a row whose own value is missing gets the mean of its window. Default false: it stays NaN. */
  fillna?: boolean;
  /** The fewest values that a window must hold, the row's own included. Default 1. */
  minObs?: number;
}

/** Added to a window's reach, so that a row counts if its distance, rounded to the millisecond, is within the reach. */
const ROUNDS_DOWN = 0.4999;

/** The mean of the values within half of `width` of each row, edges included. Times ascend, in milliseconds. */
export function boxcar(
  time: Float64Array,
  values: Float64Array,
  width: number,
  { fillna = false, minObs = 1 }: GapOptions = {},
  memory: Allocator = HEAP,
): Float64Array {
  const reach = Math.floor(width / 2) + ROUNDS_DOWN;
  const { length } = time;
  const means = memory.floats(length);
  const ints = { bytes: 4 * length };
  const scratch = [ints, ints, ints, accumulatorSpace(length)];
  kernels.call("boxcar", { from: time, to: means }, values, length, reach, minObs, ...scratch);
  if (!fillna) for (let i = 0; i < means.length; i++) if (Number.isNaN(values[i])) means[i] = NaN;
  return means;
}
