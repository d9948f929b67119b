import {
  ARITHMETIC,
  DAY,
  type Duration,
  HOUR,
  MINUTE,
  SECOND,
  TimeSeries,
  checkArgument,
  checkOptions,
  checkSameLength,
  combine,
  numericSeries,
  seriesOf,
  seriesWith,
  sortByTime,
  toInstants,
  toMilliseconds,
} from "@tesmo/core-series";

/** A unit of elapsed time: `"m"` is a minute, `"d"` 24 hours and `"W"` 7 days. */
export type TimeUnit = "ns" | "us" | "ms" | "s" | "m" | "h" | "d" | "W";

/** The unit in which times are counted. */
export interface TimeUnitOptions {
  /** Default `"ms"`. */
  unit?: TimeUnit;
}

/** Each length as a ratio of integers, since a millionth has no exact binary form. */
const UNITS: Record<TimeUnit, [milliseconds: number, units: number]> = {
  ns: [1, 1e6],
  us: [1, 1e3],
  ms: [1, 1],
  s: [SECOND, 1],
  m: [MINUTE, 1],
  h: [HOUR, 1],
  d: [DAY, 1],
  W: [7 * DAY, 1],
};
const UNIT_RULE = { unit: Object.keys(UNITS) };

/** The same times, each with its distance from 1970-01-01T00:00Z as the value, fractions included. */
export function getTimestamps(series: TimeSeries, options: TimeUnitOptions = {}): TimeSeries {
  const [milliseconds, units] = UNITS[checkOptions("getTimestamps", options, UNIT_RULE).unit ?? "ms"];
  const table = numericSeries(series, "getTimestamps");
  const counts = combine(table.time, units, (time) => (time * units) / milliseconds);
  return seriesWith(table, counts);
}

/**
 * The values of `valueSeries` at the times that the values of `timestampSeries` count from 1970-01-01T00:00Z. The two
 * pair by position, and the result is sorted stably.
 *
 * @throws {TesmoError} on unequal lengths, or a time that is NaN or beyond the range of `Date`.
 */
export function setTimestamps(
  timestampSeries: TimeSeries,
  valueSeries: TimeSeries,
  options: TimeUnitOptions = {},
): TimeSeries {
  const where = "setTimestamps";
  const [milliseconds, units] = UNITS[checkOptions(where, options, UNIT_RULE).unit ?? "ms"];
  const stamps = numericSeries(timestampSeries, where);
  const { names, values } = numericSeries(valueSeries, where);
  checkSameLength(where, stamps.values, values);
  const instants = combine(stamps.values, units, (count) => (count * milliseconds) / units);
  const time = toInstants(instants, `${where}: time`);
  return seriesOf(sortByTime({ time, zone: stamps.zone, names, columns: [values] }));
}

/**
 * Adds `nUnits` (default 0), which may be negative or fractional, to every time.
 *
 * @throws {TesmoError} if that takes a time beyond the range of `Date`.
 */
export function timeShift(series: TimeSeries, options: TimeUnitOptions & { nUnits?: number } = {}): TimeSeries {
  const { nUnits = 0, unit = "ms" } = checkOptions("timeShift", options, { nUnits: "a number", ...UNIT_RULE });
  const [milliseconds, units] = UNITS[unit];
  const table = numericSeries(series, "timeShift");
  const shifted = combine(table.time, (nUnits * milliseconds) / units, ARITHMETIC.add);
  return seriesWith({ ...table, time: toInstants(shifted, "timeShift: the shifted time") }, table.values);
}

/** A series of zeros, at 2021-01-01T00:00Z and then after each of the steps in turn. */
export function createSeriesFromTimesteps(timesteps: readonly Duration[]): TimeSeries {
  const where = "createSeriesFromTimesteps";
  checkArgument(where, "timesteps", timesteps, "a list");
  const time = new Float64Array(timesteps.length + 1).fill(Date.UTC(2021, 0, 1));
  for (const [i, step] of timesteps.entries())
    time[i + 1] = time[i] + toMilliseconds(step, `${where}: timesteps[${i}]`);
  return TimeSeries.from({ time, values: new Float64Array(time.length) });
}
