import { sum } from "../arrays/moments.js";
import { TesmoError } from "../errors.js";
import { type Numbers, numbersOf, pairedNumbers } from "../frames/wrapping.js";
import { checkOptions } from "../options.js";

/** The options of {@link integral}. */
export interface IntegralOptions {
  /** Default `"trapezoid"`. */
  method?: "trapezoid" | "rectangle";
}

function areas(where: string, x: Numbers, y: Numbers, { method }: IntegralOptions): Float64Array {
  const { x: positions, y: heights } = pairedNumbers(where, x, y);
  const isFlat = method === "rectangle";
  const result = new Float64Array(Math.max(0, positions.length - 1));
  for (let i = 0; i < result.length; i++) {
    result[i] = (isFlat ? heights[i] : (heights[i] + heights[i + 1]) / 2) * (positions[i + 1] - positions[i]);
  }
  return result;
}

/** The area of each of the N − 1 intervals, not their total. A NaN spoils only the areas that use it. */
export function integral(x: Numbers, y: Numbers, options: IntegralOptions = {}): Float64Array {
  return areas("integral", x, y, checkOptions("integral", options, { method: ["trapezoid", "rectangle"] }));
}

/** y[i] · (x[i+1] − x[i]) for each of the N − 1 intervals. */
export function rectangleIntegral(x: Numbers, y: Numbers): Float64Array {
  return areas("rectangleIntegral", x, y, { method: "rectangle" });
}

/** (y[i] + y[i+1])/2 · (x[i+1] − x[i]) for each of the N − 1 intervals. */
export function trapezoidIntegral(x: Numbers, y: Numbers): Float64Array {
  return areas("trapezoidIntegral", x, y, { method: "trapezoid" });
}

/**
 * The sum of `a` from each index up to, but without, the next. An empty or descending range gives 0, and one past the
 * end stops there. Each is summed on its own, so a NaN or a huge value affects no other.
 *
 * @throws {TesmoError} on a negative or fractional index.
 * @example sumOverIndices([1, 2, 3, 4], [0, 1, 4]) // 1, 9
 */
export function sumOverIndices(a: Numbers, indices: Numbers): Float64Array {
  const where = "sumOverIndices";
  const [values, bounds] = [numbersOf(a, `${where}: a`), numbersOf(indices, `${where}: indices`)];
  const bad = bounds.findIndex((index) => !Number.isInteger(index) || index < 0);
  if (bad >= 0) {
    throw new TesmoError("INVALID_ARGUMENT", `${where}: indices[${bad}] must be an integer from 0, not ${bounds[bad]}`);
  }
  const sums = new Float64Array(Math.max(0, bounds.length - 1));
  for (let i = 0; i < sums.length; i++) sums[i] = sum(values.subarray(bounds[i], bounds[i + 1]));
  return sums;
}
