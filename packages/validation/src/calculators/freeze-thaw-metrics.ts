import type { TimeFrame } from "@tesmo/core-series";
import { plainColumn } from "../columns/result-column.js";
import type { Job, MetricRecord } from "./calculator.js";
import { findSamples, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { type CalculatorOptions, MetadataMetrics, recordFor } from "./metadata-metrics.js";
import type { RecordWriter } from "./record-writer.js";

/** The options of {@link FTMetrics}. */
export interface FreezeThawOptions extends CalculatorOptions {
  /** The column of temperatures in °C. Default `"k1"`, the second. */
  otherName?: string;
  /** The value of the reference that means frozen. Default 2. */
  frozenFlag?: number;
}

const COUNTS = ["ssf_fr_temp_fr", "ssf_fr_temp_un", "ssf_un_temp_fr", "ssf_un_temp_un"];

/**
 * How often a surface state flag (the reference) and a temperature agree on frost: the rows in which each says frozen
 * (`fr`) or not (`un`), as `ssf_fr_temp_fr` and so on. A temperature is frozen below 0.
 */
export class FTMetrics extends MetadataMetrics<FreezeThawOptions> {
  constructor(options: FreezeThawOptions = {}) {
    super(options, { otherName: "text", frozenFlag: "a number" });
  }

  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const { otherName = "k1", frozenFlag = 2 } = this.options;
    const record = recordFor(job, this.options);
    const [flag, temperature] = findSamples(table, ["ref", otherName], this.constructor.name).samples;
    const counts = new Float64Array(COUNTS.length).fill(this.counted(record.fields, flag.size) ? 0 : NaN);
    for (let row = 0; row < flag.size; row++)
      counts[(flag.values[row] === frozenFlag ? 0 : 2) + (temperature.values[row] < 0 ? 0 : 1)]++;
    COUNTS.forEach((field, i) => record.put(plainColumn(field), counts[i]));
    return record;
  }
}
offerToJobs(FTMetrics.prototype, "calcMetrics");
