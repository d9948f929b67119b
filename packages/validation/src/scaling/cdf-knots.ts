import { TesmoError, lowerBound, show, toFloat64, upperBound, valueAtPosition } from "@tesmo/core-series";
import { type FitData, risingRegression } from "./fitting.js";

/** How the knots of a CDF match are placed. */
export interface CdfOptions {
  /** The number of equal bins between the levels 0 and 100; at most a million. Default 100. */
  nbins?: number;
  /** Two or more strictly rising levels from 0 to 100, in place of `nbins`. */
  percentiles?: ArrayLike<number>;
  /** If a bin would hold fewer values than this, fewer and equal bins are used. `null` for no such limit. */
  minobs?: number | null;
  /** Fits the two end knots by regression, so that outliers of the reference count less (Moesinger et al. 2020). */
  linearEdgeScaling?: boolean;
  /** Fits only the rows in which both series are finite, if their lengths are equal. */
  combineInvalid?: boolean;
}

export const CDF_RULES = {
  nbins: "an integer from 1",
  percentiles: "an object",
  minobs: "a number or null",
  linearEdgeScaling: "true or false",
  combineInvalid: "true or false",
} as const;

const MOST_BINS = 1e6;

/** Throws on `nbins` or `percentiles` that give no usable levels. */
export function checkLevels(where: string, { nbins = 100, percentiles }: CdfOptions): void {
  if (nbins > MOST_BINS)
    throw new TesmoError("LIMIT_EXCEEDED", `${where}: nbins is at most ${MOST_BINS}, not ${nbins}`);
  if (!percentiles) return;
  const levels = toFloat64(percentiles, `${where}: percentiles`);
  if (levels.length >= 2 && levels.every((level, i) => level >= 0 && level <= 100 && !(level <= levels[i - 1]))) return;
  const expected = "two or more strictly rising numbers from 0 to 100";
  throw new TesmoError("INVALID_OPTION", `${where}: percentiles must be ${expected}, not ${show([...levels])}`);
}

/** Level j is `steps[j] / whole`. Keeping the two apart puts a percentile exactly on a value where it should be. */
interface Levels {
  steps: Float64Array;
  whole: number;
}

function equalBins(count: number): Levels {
  const steps = new Float64Array(count + 1);
  for (let j = 0; j <= count; j++) steps[j] = j;
  return { steps, whole: count };
}

function chooseLevels({ nbins = 100, percentiles, minobs }: CdfOptions, n: number): Levels {
  const asked = percentiles ? { steps: Float64Array.from(percentiles), whole: 100 } : equalBins(nbins);
  const { steps, whole } = asked;
  let narrowest = Infinity;
  for (let j = 1; j < steps.length; j++) narrowest = Math.min(narrowest, steps[j] - steps[j - 1]);
  if (!minobs || (n * narrowest) / whole >= minobs) return asked;
  return equalBins(Math.max(1, Math.min(Math.floor(n / minobs), steps.length - 1)));
}

/**
 * Hazen's percentiles of sorted values, made to rise strictly unless all are equal: each distinct value stays at its
 * first level, the largest at the last level of all, and the knots between are spread linearly.
 */
function risingPercentiles(sorted: Float64Array, { steps, whole }: Levels): Float64Array {
  const knots = new Float64Array(steps.length);
  for (let j = 0; j < steps.length; j++) {
    knots[j] = valueAtPosition(sorted, (2 * steps[j] * sorted.length - whole) / (2 * whole));
  }
  const last = knots.length - 1;
  for (let anchor = 0, next = 1; knots[anchor] < knots[last]; anchor = next++) {
    while (knots[next] === knots[anchor]) next++;
    if (knots[next] === knots[last]) next = last;
    const slope = (knots[next] - knots[anchor]) / (steps[next] - steps[anchor]);
    for (let j = anchor + 1; j < next; j++) knots[j] = knots[anchor] + slope * (steps[j] - steps[anchor]);
  }
  return knots;
}

/** The slope, through the inner knot, of the reference's edge values on the source's; NaN if there is none. */
function edgeSlope(source: Float64Array, reference: Float64Array, knotX: number, knotY: number): number {
  let u: Float64Array = source.slice();
  for (let i = 0; i < u.length; i++) u[i] -= knotX;
  if (u.length !== reference.length) {
    if (reference.length < 2) return NaN;
    u = risingPercentiles(u, equalBins(reference.length - 1));
  }
  let products = 0;
  let squares = 0;
  for (let i = 0; i < u.length; i++) {
    products += u[i] * (reference[i] - knotY);
    squares += u[i] * u[i];
  }
  return squares === 0 ? 0 : products / squares;
}

const upTo = (sorted: Float64Array, knot: number) => sorted.subarray(0, upperBound(sorted, knot));
const from = (sorted: Float64Array, knot: number) => sorted.subarray(lowerBound(sorted, knot));

/** Moves the two end knots of `y` onto the regression lines of the edge bins. */
function scaleEdges(source: Float64Array, reference: Float64Array, x: Float64Array, y: Float64Array): void {
  const last = x.length - 1;
  for (const [end, inner, edge] of [
    [0, 1, upTo],
    [last, last - 1, from],
  ] as const) {
    const slope = edgeSlope(edge(source, x[inner]), edge(reference, y[inner]), x[inner], y[inner]);
    if (!Number.isNaN(slope)) y[end] = y[inner] + (x[end] - x[inner]) * slope;
  }
}

/** The knots that take the source's distribution to the reference's, with their levels in percent. */
export function fitKnots(data: FitData, options: CdfOptions): Record<"xPerc" | "yPerc" | "percentiles", Float64Array> {
  const { source, reference, paired } = data;
  const n = Math.min(source.size, reference.size);
  const levels = chooseLevels(options, n);
  const percentiles = levels.whole === 100 ? levels.steps : levels.steps.map((step) => (100 * step) / levels.whole);
  const none = () => ({ xPerc: percentiles.map(() => NaN), yPerc: percentiles.map(() => NaN), percentiles });
  if (n === 0) return none();

  if (options.linearEdgeScaling && percentiles.length === 2 && paired) {
    const [x, y] = paired();
    const { slope, intercept } = risingRegression(x, y);
    if (Number.isNaN(slope)) return none();
    return { xPerc: Float64Array.of(0, 1), yPerc: Float64Array.of(intercept, intercept + slope), percentiles };
  }
  const xPerc = risingPercentiles(source.sorted.values, levels);
  const yPerc = risingPercentiles(reference.sorted.values, levels);
  if (options.linearEdgeScaling && percentiles.length > 2) {
    scaleEdges(source.sorted.values, reference.sorted.values, xPerc, yPerc);
  }
  return { xPerc, yPerc, percentiles };
}
