import { median } from "@tesmo/core-series";

/** The median of the steps between different times; NaN for fewer than two. */
export function medianStep(time: Float64Array): number {
  const steps = time.subarray(1).map((instant, row) => instant - time[row]);
  return median(steps.filter((step) => step > 0));
}
