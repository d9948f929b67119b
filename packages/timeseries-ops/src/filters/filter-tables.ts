import {
  DAY,
  type Duration,
  type Table,
  TesmoError,
  checkOptions,
  mapColumns,
  show,
  toMilliseconds,
} from "@tesmo/core-series";
import { type GapOptions, boxcar } from "./boxcar.js";
import { exponentialMeans } from "./exponential.js";

/** Options of `movingAverage`. */
export interface MovingAverageOptions extends GapOptions {
  /** The full width of the window, which is centred on the row. Default one day. */
  windowSize?: Duration;
}

/** Options of the method `expFilter`. */
export interface ExpFilterOptions {
  /** The characteristic time, in which a value's weight falls to 1/e. Above 0; default 10 days. */
  ctime?: Duration;
}

export const GAP_RULES = { fillna: "true or false", minObs: "an integer from 0" } as const;

/** `ctime` in milliseconds. A number is not rounded, so that the filter serves any unit of time. */
export function decayTimeOf(ctime: Duration = 10): number {
  const length = typeof ctime === "number" ? ctime * DAY : toMilliseconds(ctime, "expFilter: ctime");
  if (length > 0) return length;
  throw new TesmoError("INVALID_OPTION", `expFilter: ctime must be a duration above 0, not ${show(ctime)}`);
}

export function movingAverageOfTable(table: Table, options: MovingAverageOptions): Table {
  const { windowSize = 1 } = checkOptions("movingAverage", options, { windowSize: "a duration", ...GAP_RULES });
  const width = toMilliseconds(windowSize, "movingAverage: windowSize");
  return mapColumns(table, "movingAverage", (values) => boxcar(table.time, values, width, options));
}

export function expFilterOfTable(table: Table, options: ExpFilterOptions): Table {
  const decayTime = decayTimeOf(checkOptions("expFilter", options, { ctime: "a duration" }).ctime);
  return mapColumns(table, "expFilter", (values) => exponentialMeans(table.time, values, decayTime));
}
