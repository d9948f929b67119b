// One figure of a series, repeated on each of its rows so that it can be drawn or combined with the series.
import {
  type Table,
  type TimeSeries,
  checkOptions,
  combine,
  extent,
  mean,
  numericSeries,
  seriesWith,
  sortedArrays,
  sum,
  withoutNaN,
} from "@tesmo/core-series";
import { seriesWithRows } from "./arguments.js";
import { remove } from "./values.js";

function repeated(table: Table, figure: number): TimeSeries {
  return seriesWith(table, new Float64Array(table.time.length).fill(figure));
}

function averageOverTime(time: Float64Array, values: Float64Array): number {
  return sum(sortedArrays.trapezoidIntegral(time, values)) / (time[time.length - 1] - time[0]);
}

/** The trapezoid integral over the span, divided by it, on every row. NaN if any value is NaN or the span is 0. */
export function timeWeightedMean(series: TimeSeries): TimeSeries {
  const table = seriesWithRows(series, "timeWeightedMean");
  return repeated(table, averageOverTime(table.time, table.values));
}

/** The root of the {@link timeWeightedMean} of the squared distances from that mean, on every row. */
export function timeWeightedStd(series: TimeSeries): TimeSeries {
  const table = seriesWithRows(series, "timeWeightedStd");
  const squares = combine(table.values, averageOverTime(table.time, table.values), (y, centre) => (y - centre) ** 2);
  return repeated(table, Math.sqrt(averageOverTime(table.time, squares)));
}

/** The least value, NaN skipped, on every row. Throws on an empty series. */
export function timeseriesMin(series: TimeSeries): TimeSeries {
  const table = seriesWithRows(series, "timeseriesMin");
  return repeated(table, extent(table.values)[0]);
}

/** The greatest value, NaN skipped, on every row. Throws on an empty series. */
export function timeseriesMax(series: TimeSeries): TimeSeries {
  const table = seriesWithRows(series, "timeseriesMax");
  return repeated(table, extent(table.values)[1]);
}

/** The options of {@link sampleAverage}. Rows are dropped only if both are given. */
export interface SampleAverageOptions {
  threshold?: number;
  /** `"Above"` keeps the rows ≥ `threshold` and `"Below"` those ≤ it. Default `"No threshold"`. */
  condition?: "No threshold" | "Above" | "Below";
}

/** The plain mean of the kept rows, NaN skipped, on each of them. */
export function sampleAverage(series: TimeSeries, options: SampleAverageOptions = {}): TimeSeries {
  const where = "sampleAverage";
  const { threshold, condition } = checkOptions(where, options, {
    threshold: "a number",
    condition: ["No threshold", "Above", "Below"],
  });
  const bound = condition === "Above" ? "rangeFrom" : condition === "Below" ? "rangeTo" : undefined;
  const table = numericSeries(bound ? remove(series, { [bound]: threshold }) : series, where);
  return repeated(table, mean(withoutNaN(table.values)));
}
