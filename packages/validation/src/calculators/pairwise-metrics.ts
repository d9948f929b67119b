import type { TimeFrame } from "@tesmo/core-series";
import type { PairField } from "../metrics/by-name.js";
import { Pair } from "../statistics/pair.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findSamples, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { recordFor } from "./metadata-metrics.js";
import { type IntervalCalculatorOptions, IntervalMetrics } from "./interval-metrics.js";
import {
  KENDALL,
  MSE_PARTS,
  SPEARMAN,
  putAnalyticalLimits,
  putBootstrappedLimits,
  putPairFields,
} from "./pair-fields.js";
import type { RecordWriter } from "./record-writer.js";

const EFFICIENCIES = ["kge", "nse", "kge_yx", "nse_yx"] as const;
/** The fields without a formula for their interval. */
const BOOTSTRAPPED = ["RMSD", "RSS", ...MSE_PARTS] as const;

/** The options of {@link PairwiseIntercomparisonMetrics}. A field whose option is off is absent. */
export interface PairwiseOptions extends IntervalCalculatorOptions {
  /** Adds `rho` and `p_rho`. Default true. */
  calcSpearman?: boolean;
  /** Adds `tau` and `p_tau`. Default true. */
  calcKendall?: boolean;
  /** Adds 95% limits of `BIAS`, `urmsd` and the correlations, as `R_ci_lower` and so on. Default true. */
  analyticalCis?: boolean;
  /** Adds `kge` and `nse` with x as the observations, and `kge_yx` and `nse_yx` with y. Default false. */
  calcEfficiency?: boolean;
}

/**
 * The usual metrics of the frame's first column x against its second y: `R`, `p_R`, `BIAS` (mean x − mean y), `RMSD`,
 * `urmsd`, `RSS`, `mse` and its parts, rank correlations and confidence intervals. `bootstrapCis` adds the limits
 * of `RMSD`, `RSS`, `mse` and its parts.
 */
export class PairwiseIntercomparisonMetrics extends IntervalMetrics<PairwiseOptions> {
  private readonly fields: PairField[];

  constructor(options: PairwiseOptions = {}) {
    super(options, {
      calcSpearman: "true or false",
      calcKendall: "true or false",
      analyticalCis: "true or false",
      calcEfficiency: "true or false",
    });
    const { calcSpearman = true, calcKendall = true } = options;
    this.fields = [
      "R",
      "p_R",
      "BIAS",
      "RMSD",
      "urmsd",
      "RSS",
      ...MSE_PARTS,
      ...(calcSpearman ? SPEARMAN : []),
      ...(calcKendall ? KENDALL : []),
      ...(options.calcEfficiency ? EFFICIENCIES : []),
    ];
  }

  /** The metrics of a frame of two matched columns, with their limits. */
  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const record = recordFor(job, this.options);
    const { names, samples } = findSamples(table, [0, 1], this.constructor.name);
    const ready = this.prepare(record.fields, job, names, samples);
    const pair = ready && new Pair(samples[0], samples[1]);
    putPairFields(record, pair, this.fields);
    if (this.options.analyticalCis !== false)
      putAnalyticalLimits(record, pair, this.fields, ready?.independentRows ?? 0);
    if (this.options.bootstrapCis) putBootstrappedLimits(record, pair, BOOTSTRAPPED, ready?.settings ?? {});
    return record;
  }
}
offerToJobs(PairwiseIntercomparisonMetrics.prototype, "calcMetrics");
