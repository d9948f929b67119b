import { type Duration, type TimeFrame, checkOptions, take, toMilliseconds } from "@tesmo/core-series";
import { rollingPrRmsd } from "../metrics/metrics.js";
import { completeRows } from "../statistics/complete-rows.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findColumns, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { type CalculatorOptions, MetadataMetrics, recordFor } from "./metadata-metrics.js";
import { PAIR_FIELDS } from "./pair-fields.js";
import type { RecordWriter } from "./record-writer.js";

/**
 * The window of {@link RollingMetrics}.
 *
 * @inline
 */
export interface RollingWindow {
  /** w, in the next two. Default `"30d"`. */
  windowSize?: Duration;
  /** The window at t is [t − w, t + w], so 2w wide (the default); with false, (t − w, t]. */
  center?: boolean;
  /** A window with fewer rows gives NaN. Default 2. */
  minPeriods?: number;
}

const WINDOW_RULES = { windowSize: "a duration", center: "true or false", minPeriods: "an integer from 0" } as const;

/** `metrics.rollingPrRmsd` as arrays `time`, `R`, `p_R` and `RMSD`, with an entry a row; empty with too few rows. */
export class RollingMetrics extends MetadataMetrics<CalculatorOptions & RollingWindow & { otherName?: string }> {
  constructor(options: CalculatorOptions & RollingWindow & { otherName?: string } = {}) {
    super(options, { ...WINDOW_RULES, otherName: "text" });
    toMilliseconds(options.windowSize ?? 30, `${new.target.name}: windowSize`);
  }

  /** `window` overrides the constructor's values. */
  override calcMetrics(frame: TimeFrame, job: Job, window: RollingWindow = {}): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job, window).fields;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job, window: RollingWindow = {}): RecordWriter {
    const where = this.constructor.name;
    const {
      windowSize = this.options.windowSize ?? 30,
      center = this.options.center ?? true,
      minPeriods = this.options.minPeriods ?? 2,
    } = checkOptions(where, window, WINDOW_RULES);
    const record = recordFor(job, this.options);
    const { columns } = findColumns(table, ["ref", this.options.otherName ?? "k1"], where);
    const complete = completeRows(columns);
    const rows = this.counted(record.fields, (complete ?? table.time).length) ? complete : new Int32Array(0);
    const [time, x, y] = [table.time, ...columns].map((values) => (rows ? take(values, rows) : values.slice()));
    const { r, p, rmsd } = rollingPrRmsd(time, x, y, windowSize, center, minPeriods);
    record.fields.time = time;
    record.put(PAIR_FIELDS.R.column, r);
    record.put(PAIR_FIELDS.p_R.column, p);
    record.put(PAIR_FIELDS.RMSD.column, rmsd);
    return record;
  }
}
offerToJobs(RollingMetrics.prototype, "calcMetrics");
