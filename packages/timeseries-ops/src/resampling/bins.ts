import { type Clock, DAY, type Table, civilFromDays, clockOf, daysFromCivil } from "@tesmo/core-series";
import { type Windows, timeWindows, windowsBetween } from "../windows/windows.js";
import type { Frequency } from "./rules.js";
import { lastStepUpTo, timesOfSteps } from "./steps.js";

/** Options of `resample`. Both default to `"right"` for `W`, `ME`, `QE` and `YE`, and to `"left"` for other rules. */
export interface ResampleOptions {
  /** Which of its edges a bin includes. On the right, `W`, `ME`, `QE` and `YE` include the whole last day. */
  closed?: "left" | "right";
  /** Which of its edges gives a bin its time. */
  label?: "left" | "right";
}

/** Groups of consecutive rows, and the time of each. */
export interface Bins extends Windows {
  readonly labels: Float64Array;
}

/** 4 January 1970, in days since the epoch. */
const A_SUNDAY = 3;

/** The calendar day of each edge k, counted from the period that holds `firstDay`. */
function edgeDays(frequency: Frequency, firstDay: number): (k: number) => number {
  if (frequency.kind === "start" || frequency.kind === "end") {
    const { kind, months, count } = frequency;
    const { year, month } = civilFromDays(firstDay);
    const firstMonth = month - ((month - 1) % months);
    if (kind === "start") return (k) => daysFromCivil(year, firstMonth + k * count * months, 1);
    return (k) => daysFromCivil(year, firstMonth + (k * count + 1) * months, 1) - 1;
  }
  const origin = frequency.kind === "week" ? A_SUNDAY + 7 * Math.ceil((firstDay - A_SUNDAY) / 7) : firstDay;
  return (k) => origin + k * (frequency.length / DAY);
}

/** The instant of each edge k, or of the midnight `daysLater`. */
function edgeTimes(frequency: Frequency, clock: Clock, firstDay: number, daysLater = 0): (k: number) => number {
  if (frequency.kind === "fixed") {
    const midnight = clock.toInstant(firstDay * DAY);
    return (k) => midnight + k * frequency.length;
  }
  const dayAt = edgeDays(frequency, firstDay);
  return (k) => clock.toInstant((dayAt(k) + daysLater) * DAY);
}

/** Every bin from the one that holds the first row to the one that holds the last. */
export function binsOf({ time, zone }: Table, frequency: Frequency, options: ResampleOptions): Bins {
  if (time.length === 0) return { labels: time, ...windowsBetween(new Int32Array(1)) };
  const marksEnds = frequency.kind === "end" || frequency.kind === "week";
  const side = marksEnds ? "right" : "left";
  const { closed = side, label = side } = options;
  const clock = clockOf(zone);
  const firstDay = clock.dayOf(time[0]);

  // A bin that includes its whole last day is cut at the next midnight, which belongs to the next bin.
  const wholeDays = marksEnds && closed === "right";
  const includesEnd = !marksEnds && closed === "right";
  const cutAt = edgeTimes(frequency, clock, firstDay, wholeDays ? 1 : 0);
  const binOf = (instant: number): number => {
    let k = lastStepUpTo(instant, cutAt, frequency.length);
    while (includesEnd && cutAt(k) === instant) k--;
    return k;
  };

  const [first, last] = [binOf(time[0]), binOf(time[time.length - 1]) + 1];
  const cuts = timesOfSteps(first, last, cutAt);
  const edges = wholeDays ? timesOfSteps(first, last, edgeTimes(frequency, clock, firstDay)) : cuts;
  const rowsAtCuts = timeWindows(time, cuts, 0, 0);
  return {
    labels: label === "left" ? edges.subarray(0, -1) : edges.subarray(1),
    ...windowsBetween(includesEnd ? rowsAtCuts.ends : rowsAtCuts.starts),
  };
}
