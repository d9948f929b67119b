import type { TimeFrame } from "@tesmo/core-series";
import type { PairField } from "../metrics/by-name.js";
import { Pair } from "../statistics/pair.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findSamples, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { type CalculatorOptions, MetadataMetrics, recordFor } from "./metadata-metrics.js";
import { KENDALL, MSE_PARTS, SPEARMAN, putPairFields } from "./pair-fields.js";
import type { RecordWriter } from "./record-writer.js";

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
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const record = recordFor(job, this.options);
    const [x, y] = findSamples(table, ["ref", this.options.otherName ?? "k1"], this.constructor.name).samples;
    const pair = this.counted(record.fields, x.size) ? new Pair(x, y) : undefined;
    putPairFields(record, pair, this.fields);
    putPairFields(record, this.options.calcTau ? pair : undefined, KENDALL);
    return record;
  }
}
offerToJobs(BasicMetrics.prototype, "calcMetrics");

/** {@link BasicMetrics}, with `mse` and its parts `mse_corr`, `mse_bias` and `mse_var`. */
export class BasicMetricsPlusMSE extends BasicMetrics {
  protected override readonly fields: readonly PairField[] = ["R", "p_R", ...SPEARMAN, "RMSD", "BIAS", ...MSE_PARTS];
}
