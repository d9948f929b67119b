import {
  type Duration,
  type Table,
  TesmoError,
  type TimeSeries,
  numericSeries,
  toMilliseconds,
} from "@tesmo/core-series";

/** The table and values of a numeric series, which must have `least` rows or more. */
export function seriesWithRows(series: TimeSeries, where: string, least = 1): Table & { values: Float64Array } {
  const table = numericSeries(series, where);
  const { length } = table.time;
  if (length >= least) return table;
  throw new TesmoError("INVALID_DATA", `${where} needs a series of ${least} or more rows, but it has ${length}`);
}

/** A duration in milliseconds, which must be above 0. */
export function positiveDuration(duration: Duration, what: string): number {
  const length = toMilliseconds(duration, what);
  if (length > 0 && length < Infinity) return length;
  throw new TesmoError("INVALID_ARGUMENT", `${what} must be a finite duration of 1 ms or more, not ${duration}`);
}
