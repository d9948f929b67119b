import {
  TesmoError,
  type TimeData,
  checkArgument,
  checkOptions,
  like,
  mapColumns,
  toMilliseconds,
} from "@tesmo/core-series";
import { type WindowSummaries, slide, windowMeans } from "./slide.js";
import { windowMedians } from "./window-medians.js";
import { type Windows, rowWindows, timeWindows } from "./windows.js";

/** Options of `rolling`. */
export interface RollingOptions {
  /** Whether the window lies around its row. Default false: it ends there. */
  center?: boolean;
  /** The fewest values, NaN aside, that give a result. Default: all of a count of rows, and 1 for a duration. */
  minPeriods?: number;
}

/** A window at each row, waiting for its summary. All summaries skip NaN. */
export interface Rolling<Data> {
  /** The total; 0 without values, where `minPeriods` allows that. */
  sum(): Data;
  /** The arithmetic mean. */
  mean(): Data;
  /** The middle value, or the mean of the middle two. */
  median(): Data;
  /** The least value. */
  min(): Data;
  /** The greatest value. */
  max(): Data;
  /** The standard deviation with the divisor n − 1; NaN for one value. */
  std(): Data;
}

function windowsOf(time: Float64Array, window: string | number, center: boolean): Windows {
  if (typeof window === "number") {
    const after = center ? Math.floor((window - 1) / 2) : 0;
    return rowWindows(time.length, window - 1 - after, after);
  }
  const width = toMilliseconds(window, "rolling: window");
  if (center) return timeWindows(time, time, width / 2, width / 2, "open");
  const windows = timeWindows(time, time, width, 0, "open");
  // A row does not see later rows of its own time.
  for (let i = 0; i < time.length; i++) windows.ends[i] = i + 1;
  return windows;
}

function withAtLeast(least: number, { results, counts }: WindowSummaries): Float64Array {
  for (let i = 0; i < results.length; i++) if (counts[i] < least) results[i] = NaN;
  return results;
}

export function rolling<Data extends TimeData>(
  data: Data,
  window: string | number,
  options: RollingOptions,
): Rolling<Data> {
  checkOptions("rolling", options, { center: "true or false", minPeriods: "an integer from 0" });
  if (typeof window !== "string") {
    checkArgument(
      "rolling",
      'a window that is not a duration such as "6h" counts rows, and',
      window,
      "an integer from 1",
    );
  }
  const { center = false, minPeriods = typeof window === "number" ? window : 1 } = options;
  if (typeof window === "number" && minPeriods > window) {
    throw new TesmoError("INVALID_OPTION", `rolling: minPeriods is ${minPeriods}, but the window has ${window} rows`);
  }
  const table = data.$table;
  const windows = windowsOf(table.time, window, center);
  const each = (transform: (values: Float64Array) => Float64Array) => (): Data =>
    like(data, mapColumns(table, "rolling", transform));
  const least = Math.max(minPeriods, 1);
  return {
    sum: each((values) => withAtLeast(minPeriods, slide("sum", values, windows))),
    mean: each((values) => windowMeans(values, windows, least)),
    median: each((values) => withAtLeast(least, windowMedians(values, windows))),
    min: each((values) => withAtLeast(least, slide("min", values, windows))),
    max: each((values) => withAtLeast(least, slide("max", values, windows))),
    std: each((values) => withAtLeast(least, slide("std", values, windows))),
  };
}
