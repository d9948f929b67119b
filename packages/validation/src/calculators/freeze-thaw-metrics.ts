import type { TimeFrame } from "@tesmo/core-series";
import type { Job, MetricRecord } from "./calculator.js";
import { findSamples } from "./columns.js";
import { type CalculatorOptions, MetadataMetrics } from "./metadata-metrics.js";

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
    const { otherName = "k1", frozenFlag = 2 } = this.options;
    const record = super.calcMetrics(frame, job);
    const [flag, temperature] = findSamples(frame, ["ref", otherName], this.constructor.name).samples;
    const counts = new Float64Array(COUNTS.length).fill(this.counted(record, flag.size) ? 0 : NaN);
    for (let row = 0; row < flag.size; row++)
      counts[(flag.values[row] === frozenFlag ? 0 : 2) + (temperature.values[row] < 0 ? 0 : 1)]++;
    COUNTS.forEach((field, i) => (record[field] = counts[i]));
    return record;
  }
}
