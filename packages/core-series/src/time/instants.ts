import { types } from "node:util";
import { isArrayLike } from "../arrays/numbers.js";
import { TesmoError, show } from "../errors.js";
import { parsePeriod } from "./iso.js";

/** An instant: UTC epoch milliseconds, a `Date`, or ISO 8601 text. */
export type Instant = number | Date | string;

/** A bound of a period. Text names a whole year, month, day, hour, minute or second; `null` leaves the end open. */
export type TimeBound = Instant | null | undefined;

/** The range of a `Date`, in milliseconds either side of 1970. */
export const LAST_INSTANT = 8.64e15;

/** Epoch milliseconds of an instant. Text without an offset is read in `zone`; `what` names it in an error. */
export function toInstant(value: unknown, what: string, zone = "UTC"): number {
  if (typeof value === "string") return parsePeriod(value, zone, what)[0];
  const instant = types.isDate(value) ? value.getTime() : value;
  if (typeof instant === "number" && Math.abs(instant) <= LAST_INSTANT) return instant;
  const given = types.isDate(value) ? "an invalid Date" : show(value);
  throw new TesmoError("INVALID_ARGUMENT", `${what} must be a Date, epoch milliseconds or ISO text, not ${given}`);
}

/** A new array of the instants' epoch milliseconds, in the order given. */
export function toInstants(values: ArrayLike<unknown>, what: string, zone = "UTC"): Float64Array {
  if (!isArrayLike(values)) throw new TesmoError("INVALID_ARGUMENT", `${what} must be a list, not ${show(values)}`);
  const time = new Float64Array(values.length);
  for (let i = 0; i < time.length; i++) {
    const value = values[i];
    const isPlain = typeof value === "number" && Math.abs(value) <= LAST_INSTANT;
    time[i] = isPlain ? value : toInstant(value, `${what}[${i}]`, zone);
  }
  return time;
}

/** The first and last instant between two bounds, both included. */
export function toInterval(start: TimeBound, end: TimeBound, what: string, zone = "UTC"): [from: number, to: number] {
  const from = start == null ? -Infinity : toInstant(start, `${what}: the start`, zone);
  if (typeof end === "string") return [from, parsePeriod(end, zone, `${what}: the end`)[1]];
  return [from, end == null ? Infinity : toInstant(end, `${what}: the end`)];
}
