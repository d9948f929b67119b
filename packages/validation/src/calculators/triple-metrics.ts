import { type TimeFrame, tableOf } from "@tesmo/core-series";
import { bootstrapTriple } from "../statistics/bootstrap.js";
import { covarianceMatrix, tripleCollocation } from "../statistics/triple.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findColumn, findSamples } from "./columns.js";
import { type IntervalCalculatorOptions, IntervalMetrics } from "./interval-metrics.js";
import { addBounds } from "./pair-fields.js";

/** The metrics of a triple, by their names in records and tables. */
export const TRIPLE_FIELDS = [
  ["snr", "snr"],
  ["err_std", "errStd"],
  ["beta", "beta"],
] as const;

/** The options of {@link TripleCollocationMetrics}. */
export interface TripleOptions extends IntervalCalculatorOptions {
  /** The dataset in whose units the errors are given; only triples that hold it are computed. Default the first. */
  refname?: string;
}

/**
 * `metrics.tcolMetrics` of the frame's three columns: `snr__c`, `err_std__c` and `beta__c` for each column c,
 * and with `bootstrapCis`, `snr_ci_lower__c` and so on.
 */
export class TripleCollocationMetrics extends IntervalMetrics<TripleOptions> {
  override readonly datasetCount = 3;
  readonly requiredDataset?: string;

  constructor(options: TripleOptions = {}) {
    super(options, { refname: "text" });
    this.requiredDataset = options.refname;
  }

  /** The triple collocation of a frame of three matched columns. */
  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    const where = this.constructor.name;
    const record = super.calcMetrics(frame, job);
    const { names, samples } = findSamples(frame, [0, 1, 2], where);
    const reference = findColumn({ ...tableOf(frame), names }, this.options.refname ?? 0, where);
    const ready = this.prepare(record, job, names, samples);
    const metrics = ready && tripleCollocation(covarianceMatrix(samples), samples[0].size, reference);
    for (const [field, key] of TRIPLE_FIELDS) {
      names.forEach((name, i) => (record[`${field}__${name}`] = metrics?.[key][i] ?? NaN));
    }
    if (!this.options.bootstrapCis) return record;
    const bounded = ready && metrics && bootstrapTriple(samples, reference, metrics, ready.settings);
    for (const [field, key] of TRIPLE_FIELDS) {
      names.forEach((name, i) =>
        addBounds(
          record,
          field,
          bounded && { lower: bounded[key].lower[i], upper: bounded[key].upper[i] },
          `__${name}`,
        ),
      );
    }
    return record;
  }
}
