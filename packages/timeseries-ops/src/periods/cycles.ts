// Periods that follow each other without gaps, such as all days or all hours.
import {
  type Clock,
  DAY,
  DEKADS,
  type Periods,
  TesmoError,
  civilFromDays,
  clockOf,
  daysFromCivil,
} from "@tesmo/core-series";
import { checkStepCount, timesOfSteps } from "../resampling/steps.js";
import type { Cover, Length } from "./covers.js";

/** Numbered periods. Each ends where the next one starts. */
interface Cycle {
  /** The number of the period that holds an instant. */
  numberAt(instant: number): number;
  startOf(number: number): number;
}

const USUAL_DAYS = { day: 1, dekad: 10, month: 31, year: 365 };

/** The median length of such periods, in milliseconds. */
export const usualLength = (length: Length): number => (typeof length === "number" ? length : USUAL_DAYS[length] * DAY);

function monthsCycle(clock: Clock, months: number): Cycle {
  return {
    numberAt(instant) {
      const { year, month } = civilFromDays(clock.dayOf(instant));
      return Math.floor((12 * year + month - 1) / months);
    },
    startOf: (number) => clock.startOf(0, number * months + 1, 1),
  };
}

function dekadsCycle(clock: Clock): Cycle {
  return {
    numberAt(instant) {
      const { year, month, day } = civilFromDays(clock.dayOf(instant));
      return 3 * (12 * year + month - 1) + DEKADS.binOf(day) - 1;
    },
    startOf(number) {
      const months = Math.floor(number / 3);
      return clock.toInstant((daysFromCivil(0, months + 1, 1) + 10 * (number - 3 * months)) * DAY);
    },
  };
}

function cycleOf(length: Length, zone: string): Cycle {
  if (typeof length === "number")
    return { numberAt: (instant) => Math.floor(instant / length), startOf: (number) => number * length };
  const clock = clockOf(zone);
  if (length === "day")
    return { numberAt: (instant) => clock.dayOf(instant), startOf: (day) => clock.toInstant(day * DAY) };
  return length === "dekad" ? dekadsCycle(clock) : monthsCycle(clock, length === "year" ? 12 : 1);
}

const SHARE_BEFORE_STAMP = { start: 0, middle: 0.5, end: 1 };

/** The period of each row. Calendar periods follow the cover's zone, or else the data's. */
export function periodsOfRows(
  time: Float64Array,
  dataZone: string,
  { length, stamp, zone = dataZone }: Cover,
): Periods {
  const [start, end] = [new Float64Array(time.length), new Float64Array(time.length)];
  if (typeof length === "number") {
    const before = SHARE_BEFORE_STAMP[stamp] * length;
    for (let row = 0; row < time.length; row++) {
      start[row] = time[row] - before;
      end[row] = start[row] + length;
    }
    return { time, start, end };
  }
  const cycle = cycleOf(length, zone);
  const shift = stamp === "end" ? 1 : 0;
  for (let row = 0, from = NaN, to = NaN; row < time.length; row++) {
    const instant = time[row] - shift;
    if (!(instant >= from && instant < to)) {
      const number = cycle.numberAt(instant);
      from = cycle.startOf(number);
      to = cycle.startOf(number + 1);
    }
    start[row] = from;
    end[row] = to;
  }
  return { time, start, end };
}

/** The most values that one aggregation may give: two gigabytes. */
const MOST_VALUES = 250_000_000;

/**
 * Every period from the one that holds `first` to the one that holds `last`, each stamped at its start. Elapsed lengths
 * are counted from 1970-01-01 00:00 UTC. Throws if they are too many for a table of so many `columns`.
 */
export function periodsBetween(first: number, last: number, length: Length, zone: string, columns: number): Periods {
  if (!(first <= last)) return { time: new Float64Array(0), start: new Float64Array(0), end: new Float64Array(0) };
  const usual = usualLength(length);
  checkStepCount("aggregate", last - first, { kind: typeof length === "number" ? "fixed" : "day", length: usual });
  if (((last - first) / usual) * columns > MOST_VALUES)
    throw new TesmoError("LIMIT_EXCEEDED", "aggregate would make more than 250 million values; use longer periods");
  const cycle = cycleOf(length, zone);
  const edges = timesOfSteps(cycle.numberAt(first), cycle.numberAt(last) + 1, (number) => cycle.startOf(number));
  return { time: edges.subarray(0, -1), start: edges.subarray(0, -1), end: edges.subarray(1) };
}
