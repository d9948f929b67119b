import {
  type Duration,
  SECOND,
  TesmoError,
  type TimeSeries,
  checkOptions,
  seriesWith,
  show,
  toMilliseconds,
} from "@tesmo/core-series";
import { rolling } from "../windows/rolling.js";
import { seriesWithRows } from "./arguments.js";

/** The options of {@link rollingStddev} and {@link rollingVariance}. */
export interface RollingSpreadOptions {
  /** The trailing window, of 1 s or more, without its first instant. Default `"15min"`. */
  timeWindow?: Duration;
  /** The fewest values that a window needs. Default 1. */
  minPeriods?: number;
}

function rollingSpread(where: string, series: TimeSeries, options: RollingSpreadOptions, exponent: 1 | 2): TimeSeries {
  const { timeWindow = "15min", minPeriods } = checkOptions(where, options, {
    timeWindow: "a duration",
    minPeriods: "an integer from 0",
  });
  const table = seriesWithRows(series, where);
  const width = toMilliseconds(timeWindow, `${where}: timeWindow`);
  if (width < SECOND)
    throw new TesmoError("INVALID_OPTION", `${where}: timeWindow must be 1 s or more, not ${show(timeWindow)}`);
  const spreads = rolling(seriesWith(table, table.values), `${width}ms`, { minPeriods }).std().toFloat64Array();
  for (let i = 0; i < spreads.length; i++) spreads[i] = Number.isNaN(spreads[i]) ? 0 : spreads[i] ** exponent;
  return seriesWith(table, spreads);
}

/** The sample (n − 1) standard deviation of a trailing window, as by `.rolling().std()`, but 0 where that is NaN. */
export function rollingStddev(series: TimeSeries, options: RollingSpreadOptions = {}): TimeSeries {
  return rollingSpread("rollingStddev", series, options, 1);
}

/** The square of {@link rollingStddev}. */
export function rollingVariance(series: TimeSeries, options: RollingSpreadOptions = {}): TimeSeries {
  return rollingSpread("rollingVariance", series, options, 2);
}
