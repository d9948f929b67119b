import {
  type Allocator,
  Random,
  mean,
  normalCdf,
  normalQuantile,
  quantileOfSorted,
  sortWithOrder,
} from "@tesmo/core-series";
import type { Bounds } from "./analytical-intervals.js";
import type { Pair } from "./pair.js";
import type { PairMoments } from "./pair-moments.js";
import { type Statistic, jackknife, replicate } from "./resampling.js";
import { Sample } from "./sample.js";
import { type Three, type TripleMetrics, tripleCollocation } from "./triple.js";

export const BOOTSTRAP_METHODS = ["percentile", "basic", "BCa"] as const;

/** How to resample. The values must have been checked. */
export interface BootstrapSettings {
  alpha?: number;
  method?: (typeof BOOTSTRAP_METHODS)[number];
  nsamples?: number;
  blockLength?: number;
  /** The parts of a seed. Without one, each call differs. */
  seed?: (number | string)[];
}

function finiteValues(rows: readonly number[][], position: number, memory: Allocator): Float64Array {
  const values = memory.floats(rows.length);
  let count = 0;
  for (const row of rows) if (Number.isFinite(row[position])) values[count++] = row[position];
  return values.subarray(0, count);
}

/** Efron's (1987) levels, corrected for the replicates' bias and for the skew of the leave-one-out values. */
function bcaLevels(value: number, replicates: Float64Array, leftOut: Float64Array, levels: number[]): number[] {
  const bias = normalQuantile(replicates.filter((replica) => replica <= value).length / replicates.length);
  if (!Number.isFinite(bias)) return [NaN, NaN];
  const centre = mean(leftOut);
  const moment = (power: number): number => leftOut.reduce((total, x) => total + (centre - x) ** power, 0);
  const acceleration = moment(2) > 0 ? moment(3) / (6 * moment(2) ** 1.5) : 0;
  return levels.map((level) => {
    const shifted = bias + normalQuantile(level);
    return normalCdf(bias + shifted / (1 - acceleration * shifted));
  });
}

/** An interval for each number of a statistic, all from the same resamples. `values` are those of the sample itself. */
export function bootstrap(statistic: Statistic, values: readonly number[], settings: BootstrapSettings): Bounds[] {
  const { alpha = 0.05, method = "percentile", nsamples = 1000, blockLength = 1, seed = [Math.random()] } = settings;
  const { size, memory } = statistic.samples[0];
  const hasValue = size > 0 && !values.every(Number.isNaN);
  const rows = hasValue ? replicate(statistic, nsamples, blockLength, new Random(...seed)) : [];
  const leftOut = hasValue && method === "BCa" ? jackknife(statistic) : [];
  return values.map((value, position) => {
    const replicates = sortWithOrder(finiteValues(rows, position, memory), memory).values;
    if (Number.isNaN(value) || replicates.length === 0) return { lower: NaN, upper: NaN };
    if (replicates[0] === replicates.at(-1)) return { lower: replicates[0], upper: replicates[0] };
    const tails = [alpha / 2, 1 - alpha / 2];
    const levels =
      method === "BCa" ? bcaLevels(value, replicates, finiteValues(leftOut, position, memory), tails) : tails;
    const [low, high] = levels.map((level) => quantileOfSorted(replicates, level));
    return method === "basic" ? { lower: 2 * value - high, upper: 2 * value - low } : { lower: low, upper: high };
  });
}

/** Intervals of metrics that follow from a pair's moments. The differences go along as a third series. */
export function bootstrapMoments(
  pair: Pair,
  metrics: readonly ((moments: PairMoments) => number)[],
  settings: BootstrapSettings,
): Bounds[] {
  const evaluate = (moments: PairMoments): number[] => metrics.map((metric) => metric(moments));
  const statistic: Statistic = {
    samples: [pair.x, pair.y, new Sample(pair.differences)],
    ofMoments: ({ n, means: [meanX, meanY, bias], products: c }) =>
      evaluate({ n, meanX, meanY, bias, squaresX: c[0][0], squaresY: c[1][1], products: c[0][1], squaresD: c[2][2] }),
  };
  return bootstrap(statistic, evaluate(pair.moments), settings);
}

/**
 * Three values with their bounds.
 *
 * @inline
 */
export type BoundedThree = Record<"value" | "lower" | "upper", Three>;

export const boundsAt = ({ lower, upper }: BoundedThree, i: number): Bounds => ({ lower: lower[i], upper: upper[i] });

/** Intervals around the `metrics` of three samples. */
export function bootstrapTriple(
  samples: readonly Sample[],
  reference: number,
  metrics: TripleMetrics,
  settings: BootstrapSettings,
): TripleMetrics<BoundedThree> {
  // Written out, since spreading three arrays for each resample is slow.
  const flat = ({ snr: s, errStd: e, beta: b }: TripleMetrics) => [
    s[0],
    s[1],
    s[2],
    e[0],
    e[1],
    e[2],
    b[0],
    b[1],
    b[2],
  ];
  const covariances = [0, 1, 2].map(() => [NaN, NaN, NaN]);
  const statistic: Statistic = {
    samples,
    ofMoments({ n, products }) {
      for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) covariances[i][j] = products[i][j] / (n - 1);
      return flat(tripleCollocation(covariances, n, reference));
    },
  };
  const bounds = bootstrap(statistic, flat(metrics), settings);
  const part = (value: Three, from: number): BoundedThree => {
    const side = (name: keyof Bounds) => bounds.slice(from, from + 3).map((bound) => bound[name]) as Three;
    return { value, lower: side("lower"), upper: side("upper") };
  };
  return { snr: part(metrics.snr, 0), errStd: part(metrics.errStd, 3), beta: part(metrics.beta, 6) };
}
