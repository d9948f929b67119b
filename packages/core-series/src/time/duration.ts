import { TesmoError, show } from "../errors.js";

/**
 * Elapsed time: a text such as `"30min"` or `"1d 6h"`, or a number of days. The units are `ms`, `s`, `min`, `h`, `d`
 * (24 hours) and `w`, or their English names. Months and years have no fixed length and are refused.
 */
export type Duration = string | number;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const SPELLINGS: [number, string][] = [
  [1, "ms L milli millis millisecond milliseconds"],
  [SECOND, "s S sec secs second seconds"],
  [MINUTE, "m T min mins minute minutes"],
  [HOUR, "h H hr hrs hour hours"],
  [DAY, "d D day days"],
  [7 * DAY, "w W week weeks"],
];
const UNITS = new Map(SPELLINGS.flatMap(([length, names]) => names.split(" ").map((name) => [name, length])));

function parse(text: string): number {
  const term = /(\d+(?:\.\d*)?|\.\d+)\s*([a-zA-Z]+)\s*/y;
  let total = text === "" ? NaN : 0;
  while (term.lastIndex < text.length) {
    const match = term.exec(text);
    if (!match) return NaN;
    total += Number(match[1]) * (UNITS.get(match[2]) ?? NaN);
  }
  return total;
}

/** A duration in whole milliseconds. Throws if it is negative or unreadable; `what` names it in the message. */
export function toMilliseconds(duration: Duration, what: string): number {
  const length = typeof duration === "string" ? parse(duration.trim()) : typeof duration === "number" && duration * DAY;
  if (length !== false && length >= 0) return Math.round(length);
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${what} must be a duration of 0 or more, such as "30min", "6h", "1d 6h" or a number of days, not ${show(duration)}`,
  );
}

/** Milliseconds as a duration for people, in the largest unit that divides them. */
export function formatDuration(milliseconds: number): string {
  const units = { d: DAY, h: HOUR, min: MINUTE, s: SECOND };
  const [unit, length] = Object.entries(units).find(([, size]) => milliseconds % size === 0) ?? ["ms", 1];
  return `${milliseconds / length}${unit}`;
}
