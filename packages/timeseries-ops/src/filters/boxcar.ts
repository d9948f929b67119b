import { windowMeans } from "../windows/window-sums.js";
import { timeWindows } from "../windows/windows.js";

/** What a centred moving mean does where values are missing. */
export interface GapOptions {
  /** Whether a row whose own value is missing gets the mean of its window. Default false: it stays NaN. */
  fillna?: boolean;
  /** The fewest values that a window must hold, the row's own included. Default 1. */
  minObs?: number;
}

/** A distance that exceeds a whole millisecond by no more than this rounds down to it. */
const ROUNDS_DOWN = 0.4999;

/** The mean of the values within half of `width` of each row, edges included. Times ascend, in milliseconds. */
export function boxcar(
  time: Float64Array,
  values: Float64Array,
  width: number,
  { fillna = false, minObs = 1 }: GapOptions = {},
): Float64Array {
  const reach = Math.floor(width / 2) + ROUNDS_DOWN;
  const means = windowMeans(values, timeWindows(time, time, reach, reach), minObs);
  if (!fillna) for (let i = 0; i < means.length; i++) if (Number.isNaN(values[i])) means[i] = NaN;
  return means;
}
