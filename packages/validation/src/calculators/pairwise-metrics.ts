import type { TimeFrame } from "@tesmo/core-series";
import { Pair } from "../statistics/pair.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findSamples } from "./columns.js";
import { type CalculatorOptions, MetadataMetrics } from "./metadata-metrics.js";
import { KENDALL, MSE_PARTS, type PairField, SPEARMAN, addAnalyticalBounds, addPairFields } from "./pair-fields.js";

/** The options of {@link PairwiseIntercomparisonMetrics}. A field whose option is off is absent. */
export interface PairwiseOptions extends CalculatorOptions {
  /** Adds `rho` and `p_rho`. Default true. */
  calcSpearman?: boolean;
  /** Adds `tau` and `p_tau`. Default true. */
  calcKendall?: boolean;
  /** Adds 95% limits of `BIAS`, `urmsd` and the correlations, as `R_ci_lower` and so on. Default true. */
  analyticalCis?: boolean;
}

/**
 * The usual metrics of the frame's first column x against its second y: `R`, `p_R`, `BIAS` (mean x − mean y), `RMSD`,
 * `urmsd`, `RSS`, `mse` and its parts, rank correlations and confidence intervals.
 */
export class PairwiseIntercomparisonMetrics extends MetadataMetrics<PairwiseOptions> {
  private readonly fields: PairField[];

  constructor(options: PairwiseOptions = {}) {
    super(options, { calcSpearman: "true or false", calcKendall: "true or false", analyticalCis: "true or false" });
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
    ];
  }

  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    const record = super.calcMetrics(frame, job);
    const [x, y] = findSamples(frame, [0, 1], this.constructor.name).samples;
    const pair = this.counted(record, x.size) ? new Pair(x, y) : undefined;
    addPairFields(record, pair, this.fields);
    if (this.options.analyticalCis !== false) addAnalyticalBounds(record, pair, this.fields, x.size);
    return record;
  }
}
