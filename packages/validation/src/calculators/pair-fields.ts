// The fields of a pair, in pytesmo's spelling. Every calculator is a selection of these.
import { ANALYTICAL_INTERVALS, type Bounds } from "../statistics/analytical-intervals.js";
import { type BootstrapSettings, bootstrap, bootstrapMoments } from "../statistics/bootstrap.js";
import { correlationP } from "../statistics/correlation.js";
import * as formulas from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import type { PairMoments } from "../statistics/pair-moments.js";
import { Sample } from "../statistics/sample.js";
import type { MetricRecord } from "./calculator.js";

/** The fields that need no ranks, and so are cheap to bootstrap. */
const MOMENT_FIELDS = {
  R: formulas.pearsonR,
  p_R: (m) => correlationP(formulas.pearsonR(m), m.n),
  BIAS: formulas.bias,
  RMSD: (m) => formulas.rmsd(m),
  urmsd: (m) => formulas.ubrmsd(m),
  RSS: formulas.rss,
  mse: formulas.msd,
  mse_corr: (m) => formulas.mseCorr(m),
  mse_bias: formulas.mseBias,
  mse_var: (m) => formulas.mseVar(m),
  kge: (m) => formulas.kge(m),
  nse: formulas.nashSutcliffe,
  kge_yx: (m) => formulas.kge(formulas.swapped(m)),
  nse_yx: (m) => formulas.nashSutcliffe(formulas.swapped(m)),
} satisfies Record<string, (moments: PairMoments) => number>;

const RANK_FIELDS = {
  rho: (pair) => pair.rho,
  p_rho: (pair) => pair.rhoP,
  tau: (pair) => pair.kendall.tau,
  p_tau: (pair) => pair.kendall.p,
} satisfies Record<string, (pair: Pair) => number>;

export type MomentField = keyof typeof MOMENT_FIELDS;

/**
 * The name of a metric of a pair in records and tables.
 *
 * @inline
 */
export type PairField = MomentField | keyof typeof RANK_FIELDS;

export const PAIR_FIELDS = Object.keys({ ...MOMENT_FIELDS, ...RANK_FIELDS }) as PairField[];
export const SPEARMAN = ["rho", "p_rho"] as const;
export const KENDALL = ["tau", "p_tau"] as const;
export const MSE_PARTS = ["mse", "mse_corr", "mse_bias", "mse_var"] as const;

const isMomentField = (field: PairField): field is MomentField => field in MOMENT_FIELDS;

/** NaN without a pair, which is how calculators fill their fields when there are too few rows. */
export function pairField(pair: Pair | undefined, field: PairField): number {
  if (!pair) return NaN;
  return isMomentField(field) ? MOMENT_FIELDS[field](pair.moments) : RANK_FIELDS[field](pair);
}

export function addPairFields(record: MetricRecord, pair: Pair | undefined, fields: readonly PairField[]): void {
  for (const field of fields) record[field] = pairField(pair, field);
}

/** The fields whose interval has a formula. */
const ANALYTICAL_FIELDS: Partial<Record<PairField, (pair: Pair, m: number, alpha: number) => Bounds>> = {
  BIAS: ANALYTICAL_INTERVALS.bias,
  urmsd: ANALYTICAL_INTERVALS.ubrmsd,
  R: ANALYTICAL_INTERVALS.pearson_r,
  rho: ANALYTICAL_INTERVALS.spearman_r,
  tau: ANALYTICAL_INTERVALS.kendall_tau,
};

/** Puts an interval into a record as `FIELD_ci_lower` and `FIELD_ci_upper`, NaN without bounds. */
export function addBounds(record: MetricRecord, field: string, bounds: Bounds | undefined, suffix = ""): void {
  record[`${field}_ci_lower${suffix}`] = bounds?.lower ?? NaN;
  record[`${field}_ci_upper${suffix}`] = bounds?.upper ?? NaN;
}

/** Adds the intervals of those fields that have a formula, for `independentRows` rows. */
export function addAnalyticalBounds(
  record: MetricRecord,
  pair: Pair | undefined,
  fields: readonly PairField[],
  independentRows: number,
  alpha = 0.05,
): void {
  for (const field of fields) {
    const interval = ANALYTICAL_FIELDS[field];
    if (interval) addBounds(record, field, pair && interval(pair, independentRows, alpha));
  }
}

/** Adds bootstrapped intervals of the fields. With a seed, all come from the same resamples. */
export function addBootstrappedBounds(
  record: MetricRecord,
  pair: Pair | undefined,
  fields: readonly PairField[],
  settings: BootstrapSettings,
): void {
  const cheap = fields.filter(isMomentField);
  const ranked = fields.filter((field) => !isMomentField(field));
  const ofColumns = ([x, y]: Float64Array[]): number[] => {
    const resample = new Pair(new Sample(x), new Sample(y));
    return ranked.map((field) => pairField(resample, field));
  };
  const bounds = pair && [
    ...bootstrapMoments(
      pair,
      cheap.map((field) => MOMENT_FIELDS[field]),
      settings,
    ),
    ...bootstrap(
      { samples: [pair.x, pair.y], ofColumns },
      ranked.map((field) => pairField(pair, field)),
      settings,
    ),
  ];
  [...cheap, ...ranked].forEach((field, i) => addBounds(record, field, bounds?.[i]));
}
