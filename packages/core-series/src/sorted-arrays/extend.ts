import { TesmoError } from "../errors.js";
import { type Numbers, numbersOf, pairedNumbers } from "../frames/wrapping.js";
import { checkArgument, checkOptions } from "../options.js";
import { allocateResult } from "./result-size.js";

const DIRECTIONS = ["both", "left", "right"] as const;

/** The options of {@link extendConstant}. */
export interface ExtendOptions {
  /** The sides to extend. Default `"both"`. */
  direction?: (typeof DIRECTIONS)[number];
}

/** The options of {@link extendLinspace}. */
export interface ExtendLinspaceOptions extends ExtendOptions {
  /** The new first value. Default 2·a[0] − a[n]. */
  lstart?: number;
  /** The new last value. Default 2·a[N−1] − a[N−1−n]. */
  rstop?: number;
}

/** The values in the middle of a longer array, with room for `left` and `right` more. */
function withMargins(where: string, a: Numbers, n: number, { direction }: ExtendOptions) {
  const values = numbersOf(a, `${where}: a`);
  checkArgument(where, "n", n, "an integer from 0");
  if (values.length === 0) throw new TesmoError("INVALID_DATA", `${where} cannot extend an empty array`);
  const left = direction === "right" ? 0 : n;
  const right = direction === "left" ? 0 : n;
  const result = allocateResult(where, left + values.length + right);
  result.set(values, left);
  return { values, result, left, right };
}

/**
 * Adds `n` copies of the first value in front and of the last behind, up to 50 million values in all.
 *
 * @throws {TesmoError} if `a` is empty.
 */
export function extendConstant(a: Numbers, n: number, options: ExtendOptions = {}): Float64Array {
  const where = "extendConstant";
  checkOptions(where, options, { direction: DIRECTIONS });
  const { values, result, left } = withMargins(where, a, n, options);
  return result.fill(values[0], 0, left).fill(values[values.length - 1], left + values.length);
}

/**
 * Adds `n` evenly spaced values on each side, out to `lstart` and `rstop`, up to 50 million values in all.
 *
 * @throws {TesmoError} if `a` is empty, or an end is left to its default and `a` has no more than `n` values.
 * @example extendLinspace([1, 2, 4], 1) // 0, 1, 2, 4, 6
 */
export function extendLinspace(a: Numbers, n: number, options: ExtendLinspaceOptions = {}): Float64Array {
  const where = "extendLinspace";
  checkOptions(where, options, { direction: DIRECTIONS, lstart: "a number", rstop: "a number" });
  const { values, result, left, right } = withMargins(where, a, n, options);
  const last = values.length - 1;
  const mirrored = (end: number, inner: number, option: string): number => {
    if (n <= last) return 2 * values[end] - values[inner];
    throw new TesmoError("INVALID_ARGUMENT", `${where} cannot mirror ${n} steps of ${last + 1} values; give ${option}`);
  };
  if (left > 0) {
    const start = options.lstart ?? mirrored(0, n, "lstart");
    for (let k = 0; k < n; k++) result[k] = start + ((values[0] - start) * k) / n;
  }
  if (right > 0) {
    const stop = options.rstop ?? mirrored(last, last - n, "rstop");
    for (let k = 1; k <= n; k++) result[left + last + k] = values[last] + ((stop - values[last]) * k) / n;
  }
  return result;
}

/**
 * Adds a point one step after the last. It repeats the last y, or the first with `makePeriodic` (default false).
 *
 * @throws {TesmoError} on unequal lengths or fewer than 2 points.
 */
export function appendOneSample(
  x: Numbers,
  y: Numbers,
  options: { makePeriodic?: boolean } = {},
): { x: Float64Array; y: Float64Array } {
  const where = "appendOneSample";
  const { makePeriodic } = checkOptions(where, options, { makePeriodic: "true or false" });
  const { x: positions, y: values } = pairedNumbers(where, x, y);
  if (values.length < 2) throw new TesmoError("INVALID_DATA", `${where} needs 2 points or more, not ${values.length}`);
  const longer = extendConstant(values, 1, { direction: "right" });
  if (makePeriodic) longer[values.length] = values[0];
  return { x: extendLinspace(positions, 1, { direction: "right" }), y: longer };
}
