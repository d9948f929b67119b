import { TesmoError, show } from "../errors.js";
import { daysInMonth } from "../time/civil.js";
import { HOUR, MINUTE, SECOND } from "../time/duration.js";

/** The first and last value of each field. The years are those that lie wholly in the range of `Date`. */
const RANGES = {
  year: [-271_820, 275_759],
  month: [1, 12],
  day: [1, 31],
  hour: [0, 23],
  minute: [0, 59],
  second: [0, 59],
  millisecond: [0, 999],
  dekad: [1, 3],
  rdekad: [1, 36],
} as const;

/** The most years that a function will list the days, months or seasons of. */
const MAX_YEARS = 10_000;

/** Throws unless `value` is one that the calendar field takes. `name` is what the caller knows it by. */
export function checkField(where: string, field: keyof typeof RANGES, value: number, name: string = field): void {
  const range = RANGES[field];
  if (Number.isInteger(value) && value >= range[0] && value <= range[1]) return;
  const expected = `an integer from ${range[0]} to ${range[1]}`;
  throw new TesmoError("INVALID_ARGUMENT", `${where}: ${name} must be ${expected}, not ${show(value)}`);
}

/** Throws unless the day exists in `year` or, without one, in a leap year. */
export function checkDate(where: string, month: number, day: number, year?: number): void {
  checkField(where, "month", month);
  checkField(where, "day", day);
  if (year !== undefined) checkField(where, "year", year);
  if (day <= daysInMonth(year ?? 2000, month)) return;
  throw new TesmoError("INVALID_ARGUMENT", `${where}: month ${month} has no day ${day} in ${year ?? "any year"}`);
}

/** Milliseconds since midnight. Throws on a field out of range. */
export function toTimeOfDay(where: string, hour: number, minute: number, second: number, millisecond = 0): number {
  checkField(where, "hour", hour);
  checkField(where, "minute", minute);
  checkField(where, "second", second);
  checkField(where, "millisecond", millisecond);
  return hour * HOUR + minute * MINUTE + second * SECOND + millisecond;
}

/** Refuses a span that can only come from times in the wrong unit. */
export function checkYearSpan(where: string, first: number, last: number): void {
  if (last - first <= MAX_YEARS) return;
  throw new TesmoError(
    "LIMIT_EXCEEDED",
    `${where} would cover the years ${first} to ${last}, and the limit is ${MAX_YEARS} years; ` +
      "check that the times are epoch milliseconds",
  );
}
