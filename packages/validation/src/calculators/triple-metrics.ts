import type { TimeFrame } from "@tesmo/core-series";
import { plainColumn } from "../columns/result-column.js";
import { bootstrapTriple, boundsAt } from "../statistics/bootstrap.js";
import { collocateSamples } from "../statistics/triple.js";
import {
  VALIDITY_RULES,
  type ValidityOptions,
  checkMinCorrelation,
  isValidTriple,
} from "../statistics/triple-validity.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findColumn, findSamples, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { recordFor } from "./metadata-metrics.js";
import { type IntervalCalculatorOptions, IntervalMetrics } from "./interval-metrics.js";
import type { RecordWriter } from "./record-writer.js";

/** The metrics of a triple, by their names in records and tables. */
export const TRIPLE_FIELDS = [
  ["snr", "snr"],
  ["err_std", "errStd"],
  ["beta", "beta"],
] as const;

/** The options of {@link TripleCollocationMetrics}. */
export interface TripleOptions extends IntervalCalculatorOptions, ValidityOptions {
  /** The dataset in whose units the errors are given; only triples that hold it are computed. Default the first. */
  refname?: string;
}

/**
 * `metrics.tcolMetrics` of the frame's three columns: `snr__c`, `err_std__c` and `beta__c` for each column c,
 * and with `bootstrapCis`, `snr_ci_lower__c` and so on. The last field, `valid`, is 1 if the figures can be true and 0
 * if not. It is NaN without rows, and whenever the status is not 0.
 */
export class TripleCollocationMetrics extends IntervalMetrics<TripleOptions> {
  override readonly datasetCount = 3;
  readonly requiredDataset?: string;

  constructor(options: TripleOptions = {}) {
    super(options, { refname: "text", ...VALIDITY_RULES });
    checkMinCorrelation(new.target.name, options);
    this.requiredDataset = options.refname;
  }

  /** The triple collocation of a frame of three matched columns. */
  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const where = this.constructor.name;
    const record = recordFor(job, this.options);
    const { names, samples } = findSamples(table, [0, 1, 2], where);
    const reference = findColumn({ ...table, names }, this.options.refname ?? 0, where);
    const ready = this.prepare(record.fields, job, names, samples);
    const metrics = ready && collocateSamples(samples, reference);
    for (const [metric, key] of TRIPLE_FIELDS)
      names.forEach((of, i) => record.put({ name: `${metric}__${of}`, metric, of }, metrics?.[key][i]));
    if (this.options.bootstrapCis) {
      const bounded = ready && metrics && bootstrapTriple(samples, reference, metrics, ready.settings);
      for (const [metric, key] of TRIPLE_FIELDS)
        names.forEach((of, i) => record.putLimits(metric, bounded && boundsAt(bounded[key], i), of));
    }
    // A failed job's record is the one for no rows, whose status here is 0 if minObs is 0.
    const isJudged = ready && samples[0].size > 0;
    record.put(plainColumn("valid"), isJudged ? Number(isValidTriple(samples, this.options)) : NaN);
    return record;
  }
}
offerToJobs(TripleCollocationMetrics.prototype, "calcMetrics");
