import { type Numbers, TesmoError, checkOptions } from "@tesmo/core-series";
import type { Bounds } from "../statistics/analytical-intervals.js";
import { blockLengthFor, checkAutocorrelation, persistence } from "../statistics/autocorrelation.js";
import {
  BOOTSTRAP_METHODS,
  type BootstrapSettings,
  type BoundedThree,
  bootstrap,
  bootstrapMoments,
  bootstrapTriple,
} from "../statistics/bootstrap.js";
import { Pair } from "../statistics/pair.js";
import { type Sample, samplesOf } from "../statistics/sample.js";
import { type TripleMetrics, collocateSamples } from "../statistics/triple.js";
import {
  VALIDITY_RULES,
  type ValidityOptions,
  checkMinCorrelation,
  isValidTriple,
} from "../statistics/triple-validity.js";
import type { IntervalOptions } from "./analytical-ci.js";
import { type Metric, resolveMetric } from "./by-name.js";
import type { ReferenceOptions } from "./triple-collocation.js";

/** How to bootstrap. `autocorrelation` sets the block length, which leaves the interval somewhat too narrow. */
export interface BootstrapOptions extends IntervalOptions {
  /** Default `"percentile"`. `"BCa"` (Efron 1987) assumes independent rows, so it takes no blocks. */
  method?: "percentile" | "basic" | "BCa";
  /** The number of resamples; at most a million. Default 1000. */
  nsamples?: number;
  /** Fewer complete rows than this throw. Default 100. */
  minimumDataLength?: number;
  /** An integer: the same seed and input give the same result. Default none. */
  seed?: number;
  /** Resamples blocks of this many consecutive rows, whatever `autocorrelation`. Default 1. */
  blockLength?: number;
}

export const BOOTSTRAP_RULES = {
  alpha: "a number between 0 and 1",
  autocorrelation: "anything",
  method: BOOTSTRAP_METHODS,
  nsamples: "an integer from 1",
  minimumDataLength: "an integer from 0",
  seed: "an integer",
  blockLength: "an integer from 1",
} as const;

const MOST_RESAMPLES = 1e6;
/** BCa's jackknife computes a metric once for each row, which takes hours beyond this unless it follows from moments. */
const MOST_JACKKNIFE_ROWS = 50_000;

/** The settings for these samples. Throws on options that contradict each other or the data. */
export function bootstrapSettings(
  where: string,
  samples: readonly Sample[],
  options: BootstrapOptions,
): BootstrapSettings & { blockLength: number } {
  const { alpha, method, nsamples = 1000, minimumDataLength = 100, seed, autocorrelation = false } = options;
  const n = samples[0].size;
  checkAutocorrelation(where, autocorrelation);
  if (nsamples > MOST_RESAMPLES)
    throw new TesmoError("LIMIT_EXCEEDED", `${where}: nsamples is at most ${MOST_RESAMPLES}`);
  if (n < minimumDataLength) {
    throw new TesmoError(
      "INVALID_DATA",
      `${where} has ${n} complete rows, fewer than minimumDataLength ${minimumDataLength}`,
    );
  }
  const { blockLength = blockLengthFor(n, persistence(samples, autocorrelation)) } = options;
  if (blockLength > Math.max(n, 1))
    throw new TesmoError("INVALID_OPTION", `${where}: blockLength ${blockLength} exceeds the ${n} rows`);
  if (method === "BCa" && (autocorrelation !== false || blockLength > 1)) {
    throw new TesmoError("INVALID_OPTION", `${where}: BCa assumes independent rows; use "percentile" with blocks`);
  }
  return { alpha, method, nsamples, blockLength, seed: seed === undefined ? undefined : [seed] };
}

/**
 * A metric with its bootstrapped confidence interval. A resample joins blocks of consecutive rows from uniform starts,
 * the same rows for both series. Replicates that are not finite are left out; if none is left, the bounds are NaN.
 * With `"BCa"`, a metric that is not a function of means and covariances takes at most 50,000 rows.
 *
 * @example withBootstrappedCi("bias", [2, 4, 6, 9], [1, 2, 3, 4], { minimumDataLength: 4, seed: 1 }).upper // 4.5
 */
export function withBootstrappedCi(
  metric: Metric,
  x: Numbers,
  y: Numbers,
  options: BootstrapOptions = {},
): Bounds & { value: number; blockLength: number } {
  const where = "withBootstrappedCi";
  checkOptions(where, options, BOOTSTRAP_RULES);
  const { compute, ofMoments } = resolveMetric(metric, where);
  const pair = Pair.of(where, x, y);
  const samples = [pair.x, pair.y];
  const settings = bootstrapSettings(where, samples, options);
  if (!ofMoments && settings.method === "BCa" && pair.x.size > MOST_JACKKNIFE_ROWS) {
    throw new TesmoError(
      "LIMIT_EXCEEDED",
      `${where}: BCa of this metric takes at most ${MOST_JACKKNIFE_ROWS} rows; use "percentile"`,
    );
  }
  // Copies, since a caller's function may sort what it is given.
  const value = compute(pair.x.values.slice(), pair.y.values.slice());
  if (typeof value !== "number")
    throw new TesmoError("INVALID_ARGUMENT", `${where}: the metric must return one number`);
  const [bounds] = ofMoments
    ? bootstrapMoments(pair, [ofMoments], settings)
    : bootstrap({ samples, ofColumns: ([a, b]) => [compute(a, b)] }, [value], settings);
  return { value, ...bounds, blockLength: settings.blockLength };
}

/**
 * `tcolMetrics` with intervals as by {@link withBootstrappedCi}, all nine from the same resamples. `valid` is
 * that of the data themselves.
 *
 * @example
 * tcolMetricsWithBootstrappedCi([1, 3, 2, 4, 7], [0, 3, 4, 4, 6], [2, 1, 3, 6, 6], { minimumDataLength: 5 }).beta.value
 * // [1, 1.145, 1.246]
 */
export function tcolMetricsWithBootstrappedCi(
  x: Numbers,
  y: Numbers,
  z: Numbers,
  options: BootstrapOptions & ReferenceOptions & ValidityOptions = {},
): TripleMetrics<BoundedThree> & { blockLength: number; valid: boolean } {
  const where = "tcolMetricsWithBootstrappedCi";
  const { refInd = 0 } = checkOptions(where, options, { refInd: [0, 1, 2], ...VALIDITY_RULES, ...BOOTSTRAP_RULES });
  checkMinCorrelation(where, options);
  const samples = samplesOf(where, x, y, z);
  const settings = bootstrapSettings(where, samples, options);
  const metrics = collocateSamples(samples, refInd);
  return {
    ...bootstrapTriple(samples, refInd, metrics, settings),
    blockLength: settings.blockLength,
    valid: isValidTriple(samples, options),
  };
}
