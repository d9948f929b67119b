import {
  ARITHMETIC,
  type Duration,
  type Numbers,
  TesmoError,
  type TimeSeries,
  checkArgument,
  checkOptions,
  combine,
  formatDuration,
  lowerBound,
  numbersOf,
  seriesWith,
  sortedArrays,
  sum,
} from "@tesmo/core-series";
import { slide } from "../windows/slide.js";
import { type Windows, timeWindows } from "../windows/windows.js";
import { positiveDuration, seriesWithRows } from "./arguments.js";

/** The options of {@link slidingWindowIntegration}. */
export interface SlidingIntegralOptions {
  /** Default `"5min"`. */
  windowLength?: Duration;
  /** The time that the values are a rate per. Default `"1h"`. */
  integrandRate?: Duration;
}

/** The sum of the areas in each window; NaN if any of them is. */
function totalAreas(areas: Float64Array, windows: Windows): Float64Array {
  const { results: sums, counts } = slide("sum", areas, windows);
  for (let i = 0; i < sums.length; i++) if (counts[i] < windows.ends[i] - windows.starts[i]) sums[i] = NaN;
  return sums;
}

/**
 * For each row at a time t that is at least `windowLength` after the first, the exact integral over
 * [t − windowLength, t] of the straight lines that join the rows. It is NaN if a line with a NaN end overlaps the
 * window by more than a point. A wider window takes no longer.
 *
 * @throws {TesmoError} unless the series spans more than `windowLength`.
 */
export function slidingWindowIntegration(series: TimeSeries, options: SlidingIntegralOptions = {}): TimeSeries {
  const where = "slidingWindowIntegration";
  const { windowLength = "5min", integrandRate = "1h" } = checkOptions(where, options, {
    windowLength: "a duration",
    integrandRate: "a duration",
  });
  const width = positiveDuration(windowLength, `${where}: windowLength`);
  const unit = positiveDuration(integrandRate, `${where}: integrandRate`);
  const table = seriesWithRows(series, where);
  const { time, values } = table;
  const span = time[time.length - 1] - time[0];
  if (span <= width) {
    throw new TesmoError(
      "INVALID_DATA",
      `${where}: the series spans ${formatDuration(span)}; give a windowLength shorter than that`,
    );
  }
  const areas = sortedArrays.trapezoidIntegral(time, values);
  for (let i = 0; i < areas.length; i++) if (time[i] === time[i + 1]) areas[i] = 0;
  const windowEnds = time.subarray(lowerBound(time, time[0] + width));
  const { starts, ends } = timeWindows(time, windowEnds, width, 0);
  // A window has one interval fewer than it has rows.
  for (let i = 0; i < ends.length; i++) ends[i]--;
  const totals = totalAreas(areas, { starts, ends });
  for (let i = 0; i < totals.length; i++) {
    const row = starts[i];
    const overhang = time[row] - (windowEnds[i] - width);
    if (overhang > 0 && row > 0) {
      const share = overhang / (time[row] - time[row - 1]);
      totals[i] += (overhang * (share * values[row - 1] + (2 - share) * values[row])) / 2;
    }
    totals[i] /= unit;
  }
  return seriesWith({ ...table, time: windowEnds }, totals);
}

/**
 * For each of the ascending `times`, the position of the time nearest to `windowLength` later, the earlier on a tie.
 * Items after the first window that reaches the last time are 0. Both arguments are plain numbers in one unit.
 */
export function windowIndex(times: Numbers, windowLength: number): Int32Array {
  checkArgument("windowIndex", "windowLength", windowLength, "a number from 0");
  const starts = numbersOf(times, "windowIndex: times");
  const bad = starts.findIndex((time, i) => !Number.isFinite(time) || time < starts[i - 1]);
  if (bad >= 0) {
    throw new TesmoError(
      "INVALID_DATA",
      `windowIndex needs finite, ascending times, but item ${bad} is ${starts[bad]}`,
    );
  }
  if (starts.length === 0) return new Int32Array(0);
  const ends = combine(starts, windowLength, ARITHMETIC.add);
  const nearest = sortedArrays.findClosestLowerOrHigherElementIndicesToValues(starts, ends);
  // Of rows that share the nearest time, the first counts, as in any other tie.
  for (let i = 0; i < nearest.length; i++) nearest[i] = lowerBound(starts, starts[nearest[i]]);
  return nearest.fill(0, lowerBound(ends, starts[starts.length - 1]) + 1);
}

/**
 * Item i, of `numberOfWindows`, is Σ (values[j] + values[j+1])/2 · dt[j] over i ≤ j < fromToIndex[i]; 0 if that range
 * is empty. `fromToIndex` is what {@link windowIndex} gives.
 *
 * @throws {TesmoError} if a window has no end in `fromToIndex`, or reaches past `values` or `dt`.
 */
export function integrateWindows(
  values: Numbers,
  dt: Numbers,
  fromToIndex: Numbers,
  numberOfWindows: number,
): Float64Array {
  const where = "integrateWindows";
  checkArgument(where, "numberOfWindows", numberOfWindows, "an integer from 0");
  const heights = numbersOf(values, `${where}: values`);
  const steps = numbersOf(dt, `${where}: dt`);
  const stops = numbersOf(fromToIndex, `${where}: fromToIndex`);
  if (numberOfWindows > stops.length) {
    throw new TesmoError(
      "LENGTH_MISMATCH",
      `${where}: numberOfWindows is ${numberOfWindows}, but fromToIndex has ${stops.length} items`,
    );
  }
  const areas = new Float64Array(Math.max(0, Math.min(heights.length - 1, steps.length)));
  for (let j = 0; j < areas.length; j++) areas[j] = ((heights[j] + heights[j + 1]) / 2) * steps[j];
  const starts = new Int32Array(numberOfWindows);
  const ends = new Int32Array(numberOfWindows);
  for (let i = 0, furthest = 0; i < numberOfWindows; i++) {
    if (!Number.isInteger(stops[i]) || stops[i] > Math.max(i, areas.length)) {
      throw new TesmoError(
        "INVALID_ARGUMENT",
        `${where}: fromToIndex[${i}] must be an integer up to ${areas.length}, not ${stops[i]}`,
      );
    }
    starts[i] = i;
    furthest = Math.max(furthest, stops[i]);
    ends[i] = furthest;
  }
  const totals = totalAreas(areas, { starts, ends });
  // The window kernel only moves forward, so a window that ends before an earlier one is summed on its own.
  for (let i = 0; i < numberOfWindows; i++) {
    if (stops[i] < ends[i]) totals[i] = stops[i] > i ? sum(areas.subarray(i, stops[i])) : 0;
  }
  return totals;
}
