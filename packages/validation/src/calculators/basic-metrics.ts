import type { TimeFrame } from "@tesmo/core-series";
import { Pair } from "../statistics/pair.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findSamples } from "./columns.js";
import { type CalculatorOptions, MetadataMetrics } from "./metadata-metrics.js";
import { KENDALL, MSE_PARTS, type PairField, SPEARMAN, addPairFields } from "./pair-fields.js";

/** The options of {@link BasicMetrics}. */
export interface BasicMetricsOptions extends CalculatorOptions {
  /** The column to compare with the reference. Default `"k1"`, the second. */
  otherName?: string;
  /** Fills `tau` and `p_tau`, which are NaN otherwise. Default false. */
  calcTau?: boolean;
}

/** `R`, `rho` and `tau` with their p-values, `RMSD`, and `BIAS`: the reference's mean minus the other's. */
export class BasicMetrics extends MetadataMetrics<BasicMetricsOptions> {
  protected readonly fields: readonly PairField[] = ["R", "p_R", ...SPEARMAN, "RMSD", "BIAS"];

  constructor(options: BasicMetricsOptions = {}) {
    super(options, { otherName: "text", calcTau: "true or false" });
  }

  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    const record = super.calcMetrics(frame, job);
    const [x, y] = findSamples(frame, ["ref", this.options.otherName ?? "k1"], this.constructor.name).samples;
    const pair = this.counted(record, x.size) ? new Pair(x, y) : undefined;
    addPairFields(record, pair, this.fields);
    addPairFields(record, this.options.calcTau ? pair : undefined, KENDALL);
    return record;
  }
}

/** {@link BasicMetrics}, with `mse` and its parts `mse_corr`, `mse_bias` and `mse_var`. */
export class BasicMetricsPlusMSE extends BasicMetrics {
  protected override readonly fields: readonly PairField[] = ["R", "p_R", ...SPEARMAN, "RMSD", "BIAS", ...MSE_PARTS];
}
