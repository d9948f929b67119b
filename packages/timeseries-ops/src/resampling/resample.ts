import { TesmoError, type TimeData, aggregateMethods, checkOptions, like } from "@tesmo/core-series";
import type { Rolling } from "../windows/rolling.js";
import { aggregateBins } from "./aggregate-bins.js";
import { type ResampleOptions, binsOf } from "./bins.js";
import { parseRule } from "./rules.js";
import { checkStepCount } from "./steps.js";

/** Rows in bins of time, waiting for their summary. NaN is skipped. A bin without values gives NaN, or 0 for a sum. */
export interface Resampler<Data> extends Rolling<Data> {
  /** The number of values; 0 without any. */
  count(): Data;
  /** The first value in row order. */
  first(): Data;
  /** The last value in row order. */
  last(): Data;
}

const SUMMARIES = ["sum", "mean", "median", "min", "max", "std", "count", "first", "last"] as const;
const SIDES = ["left", "right"];
/** Two gigabytes of results. */
const MOST_CELLS = 250_000_000;

export function resample<Data extends TimeData>(data: Data, rule: string, options: ResampleOptions): Resampler<Data> {
  checkOptions("resample", options, { closed: SIDES, label: SIDES });
  const frequency = parseRule(rule, "resample: the rule");
  const table = data.$table;
  const span = (table.time.at(-1) ?? 0) - (table.time.at(0) ?? 0);
  checkStepCount(`resample("${rule}")`, span, frequency);
  if ((span / frequency.length) * table.columns.length > MOST_CELLS) {
    throw new TesmoError(
      "LIMIT_EXCEEDED",
      `resample("${rule}") would make more than 250 million values; use a longer step or fewer columns`,
    );
  }
  const bins = binsOf(table, frequency, options);
  return aggregateMethods(SUMMARIES, (name) => like(data, aggregateBins(table, bins, name, "resample")));
}
