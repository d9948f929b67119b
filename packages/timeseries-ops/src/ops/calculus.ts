import {
  type Duration,
  type TimeSeries,
  checkDistinctTimes,
  checkOptions,
  seriesWith,
  sortedArrays,
} from "@tesmo/core-series";
import { positiveDuration, seriesWithRows } from "./arguments.js";

/** The options of {@link trapezoidalIntegration} and {@link differentiate}. */
export interface CalculusOptions {
  /** The length of time that counts as 1. Default `"1h"`. */
  timeUnit?: Duration;
}

function unitOf(where: string, options: CalculusOptions): number {
  const { timeUnit = "1h" } = checkOptions(where, options, { timeUnit: "a duration" });
  return positiveDuration(timeUnit, `${where}: timeUnit`);
}

/** The running trapezoid integral: 0 on the first row, and NaN from the first interval that touches a NaN. */
export function trapezoidalIntegration(series: TimeSeries, options: CalculusOptions = {}): TimeSeries {
  const where = "trapezoidalIntegration";
  const unit = unitOf(where, options);
  const table = seriesWithRows(series, where);
  const areas = sortedArrays.trapezoidIntegral(table.time, table.values);
  const totals = new Float64Array(table.time.length);
  for (let i = 0; i < areas.length; i++) totals[i + 1] = totals[i] + areas[i] / unit;
  return seriesWith(table, totals);
}

function isEvenlySpaced(time: Float64Array): boolean {
  for (let i = 2; i < time.length; i++) if (time[i] - time[i - 1] !== time[1] - time[0]) return false;
  return true;
}

/**
 * The slope at each row of the parabola through it and its two neighbours; at the ends, the slope to the one
 * neighbour. A NaN spoils its neighbours' slopes, and its own unless the whole series is evenly spaced.
 *
 * @throws {TesmoError} on fewer than 2 rows or a repeated time.
 */
export function differentiate(series: TimeSeries, options: CalculusOptions = {}): TimeSeries {
  const where = "differentiate";
  const unit = unitOf(where, options);
  const table = seriesWithRows(series, where, 2);
  const { time, values } = table;
  checkDistinctTimes(time, where);
  const chord = (from: number, to: number): number => (values[to] - values[from]) / ((time[to] - time[from]) / unit);
  const parabola = (i: number): number => {
    const before = (time[i] - time[i - 1]) / unit;
    const after = (time[i + 1] - time[i]) / unit;
    // Heights are taken from the row's own, so that a large common offset costs no digits.
    const origin = Number.isFinite(values[i]) ? values[i] : 0;
    const rise =
      before ** 2 * (values[i + 1] - origin) +
      (after ** 2 - before ** 2) * (values[i] - origin) -
      after ** 2 * (values[i - 1] - origin);
    return rise / (before * after * (before + after));
  };
  const isEven = isEvenlySpaced(time);
  const last = time.length - 1;
  const slopes = new Float64Array(time.length);
  slopes[0] = chord(0, 1);
  for (let i = 1; i < last; i++) slopes[i] = isEven ? chord(i - 1, i + 1) : parabola(i);
  slopes[last] = chord(last - 1, last);
  return seriesWith(table, slopes);
}
