import { type Clock, TesmoError, clockOf } from "@tesmo/core-series";
import type { Frequency, Step } from "./rules.js";

/** The most steps of elapsed time, and of days or longer, that one call may make. */
const MOST_FIXED_STEPS = 50_000_000;
const MOST_CALENDAR_STEPS = 1_000_000;

/** Throws if a span of milliseconds holds too many steps, before any memory is taken for them. */
export function checkStepCount(where: string, span: number, { kind, length }: Frequency): void {
  const count = Math.floor(span / length) + 1;
  const limit = kind === "fixed" ? MOST_FIXED_STEPS : MOST_CALENDAR_STEPS;
  if (count <= limit) return;
  throw new TesmoError(
    "LIMIT_EXCEEDED",
    `${where} would make ${count.toLocaleString("en")} steps, and the limit is ${limit.toLocaleString("en")}; ` +
      "use a longer step or a shorter period",
  );
}

/** The instant `count` steps after `start`, or before it if negative. Day steps keep the time on the clock. */
function addSteps(start: number, count: number, { kind, length }: Step, clock: Clock): number {
  if (kind === "fixed" || count === 0) return start + count * length;
  return clock.toInstant(clock.toWall(start) + count * length);
}

/** The last k at which the ascending `timeAt(k)` is not after `instant`, for steps of about `length`. */
export function lastStepUpTo(instant: number, timeAt: (k: number) => number, length: number): number {
  let k = Math.floor((instant - timeAt(0)) / length);
  while (timeAt(k) > instant) k--;
  while (timeAt(k + 1) <= instant) k++;
  return k;
}

/** `timeAt(k)` from `first` to `last`, both included. A day that a zone skipped would repeat a time, and is left out. */
export function timesOfSteps(first: number, last: number, timeAt: (k: number) => number): Float64Array {
  const times = new Float64Array(last - first + 1);
  let count = 0;
  for (let k = first; k <= last; k++) {
    times[count] = timeAt(k);
    if (count === 0 || times[count] > times[count - 1]) count++;
  }
  return times.subarray(0, count);
}

/** `start` and every step after it up to `end`, included; none for reversed ends. Throws past the limit on steps. */
export function stepTimes(start: number, end: number, step: Step, zone: string, where: string): Float64Array {
  if (!(start <= end)) return new Float64Array(0);
  checkStepCount(where, end - start, step);
  const clock = clockOf(zone);
  const timeAt = (k: number): number => addSteps(start, k, step, clock);
  return timesOfSteps(0, lastStepUpTo(end, timeAt, step.length), timeAt);
}
