import { type Accumulator, slide } from "./slide.js";
import type { Windows } from "./windows.js";

class Sum implements Accumulator {
  private sum = 0;

  constructor(private readonly sums: Float64Array) {}

  clear(): void {
    this.sum = 0;
  }

  add(value: number): void {
    this.sum += value;
  }

  save(row: number): void {
    this.sums[row] = this.sum;
  }

  join(row: number): number {
    return this.sums[row] + this.sum;
  }
}

/** The sum and the count of the values in each window, NaN skipped. No value outside a window affects its sum. */
export function windowSums(values: Float64Array, windows: Windows): { sums: Float64Array; counts: Int32Array } {
  const { results, counts } = slide(values, windows, new Sum(new Float64Array(values.length)));
  return { sums: results, counts };
}

/** The mean of each window, NaN skipped; NaN for a window with no values, or fewer than `least`. */
export function windowMeans(values: Float64Array, windows: Windows, least = 1): Float64Array {
  const { sums, counts } = windowSums(values, windows);
  for (let i = 0; i < sums.length; i++) sums[i] = counts[i] >= least ? sums[i] / counts[i] : NaN;
  return sums;
}
