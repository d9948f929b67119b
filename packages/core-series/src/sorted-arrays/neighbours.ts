import { lowerBound, upperBound } from "../arrays/search.js";
import { TesmoError } from "../errors.js";
import { type Numbers, numbersOf } from "../frames/wrapping.js";
import { checkOptions } from "../options.js";

/** The options of a search to one side. */
export interface NeighbourOptions {
  /** With no neighbour on that side, whether to give the nearest end of `x` rather than −1 or N. Default true. */
  fillNotValid?: boolean;
}

/** The options of {@link findClosestElementIndicesToValues}. */
export interface ClosestOptions extends NeighbourOptions {
  /** The side to look on. Default `"closest"`, which looks on both and ignores `fillNotValid`. */
  strategy?: "closest" | "lower" | "higher";
}

const SEARCHES = {
  lower: (sorted, value) => upperBound(sorted, value) - 1,
  higher: lowerBound,
  closest: (sorted, value) => {
    const above = lowerBound(sorted, value);
    if (above === 0) return 0;
    return above === sorted.length || value - sorted[above - 1] <= sorted[above] - value ? above - 1 : above;
  },
} satisfies Record<string, (sorted: Float64Array, value: number) => number>;

function find(where: string, x: Numbers, lookup: Numbers, options: ClosestOptions): Int32Array {
  const { strategy = "closest", fillNotValid = true } = options;
  const [sorted, wanted] = [numbersOf(x, `${where}: x`), numbersOf(lookup, `${where}: lookup`)];
  if (sorted.length === 0) throw new TesmoError("INVALID_DATA", `${where}: x is empty, so nothing can be found in it`);
  const search = SEARCHES[strategy];
  const positions = new Int32Array(wanted.length);
  for (let i = 0; i < wanted.length; i++) {
    if (Number.isNaN(wanted[i])) throw new TesmoError("INVALID_DATA", `${where}: lookup[${i}] is NaN; drop it first`);
    const position = search(sorted, wanted[i]);
    positions[i] = fillNotValid ? Math.max(0, Math.min(position, sorted.length - 1)) : position;
  }
  return positions;
}

/**
 * For each value of `lookup`, in any order, the position of its neighbour in the ascending `x`.
 *
 * @throws {TesmoError} if `x` is empty or `lookup` holds NaN, as do the three searches that this chooses from.
 * @example findClosestElementIndicesToValues([0, 1, 2, 3], [2.9, 0.1]) // 3, 0
 */
export function findClosestElementIndicesToValues(
  x: Numbers,
  lookup: Numbers,
  options: ClosestOptions = {},
): Int32Array {
  const where = "findClosestElementIndicesToValues";
  checkOptions(where, options, { strategy: Object.keys(SEARCHES), fillNotValid: "true or false" });
  return find(where, x, lookup, options);
}

/** For each value, the last position with x ≤ value. If there is none: 0, or −1 without `fillNotValid`. */
export function findClosestLowerEqualElementIndicesToValues(
  x: Numbers,
  lookup: Numbers,
  options: NeighbourOptions = {},
): Int32Array {
  const where = "findClosestLowerEqualElementIndicesToValues";
  checkOptions(where, options, { fillNotValid: "true or false" });
  return find(where, x, lookup, { ...options, strategy: "lower" });
}

/** For each value, the first position with x ≥ value. If there is none: N − 1, or N without `fillNotValid`. */
export function findClosestHigherEqualElementIndicesToValues(
  x: Numbers,
  lookup: Numbers,
  options: NeighbourOptions = {},
): Int32Array {
  const where = "findClosestHigherEqualElementIndicesToValues";
  checkOptions(where, options, { fillNotValid: "true or false" });
  return find(where, x, lookup, { ...options, strategy: "higher" });
}

/** For each value, the nearer of the last position with x < value and the first with x ≥ value; on a tie the lower. */
export function findClosestLowerOrHigherElementIndicesToValues(x: Numbers, lookup: Numbers): Int32Array {
  return find("findClosestLowerOrHigherElementIndicesToValues", x, lookup, {});
}
