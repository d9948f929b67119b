import {
  CalendarCursor,
  DAY,
  type Instant,
  type ZoneOptions,
  checkField,
  checkOptions,
  clockOf,
  toInstant,
  toInstants,
  toInterval,
  toTimeOfDay,
  zoneOption,
} from "@tesmo/core-series";
import { Anniversary, yearOf } from "./anniversary.js";

/** A time on the clock. All but `hour` are 0 by default. */
export interface TimeOfDay {
  hour: number;
  minute?: number;
  second?: number;
  millisecond?: number;
}

/** One year's stretch from a begin to an end. */
export interface Season {
  beg: Date;
  end: Date;
}

/** Options of `hydro.getYearBeginAndEndTimestamp`. */
export interface SeasonOptions extends ZoneOptions {
  /** The year in which the season begins. By default that of `beg`. */
  year?: number;
}

/** Whether `date` falls on 29 February. */
export function isLeapDay(date: Instant, options: ZoneOptions = {}): boolean {
  const zone = zoneOption("isLeapDay", options);
  const { month, day } = new CalendarCursor(zone).moveTo(toInstant(date, "isLeapDay: date", zone));
  return month === 2 && day === 29;
}

/** The same month, day and wall-clock time in `year`. 29 February becomes the 28th in a common year. */
export function replaceYear(date: Instant, year: number, options: ZoneOptions = {}): Date {
  const zone = zoneOption("replaceYear", options);
  checkField("replaceYear", "year", year);
  return new Date(Anniversary.of(toInstant(date, "replaceYear: date", zone), zone).in(year));
}

/** The instant 1 ms before `date`: as an included end, it leaves `date` out. */
export function toOpenInterval(date: Instant): Date {
  return new Date(toInstant(date, "toOpenInterval: date") - 1);
}

/** Each date on its own calendar day at another time, in the order given. A field out of range throws. */
export function setTime(dates: readonly Instant[], time: TimeOfDay, options?: ZoneOptions): Date[];
/** The same for a time index of epoch milliseconds. */
export function setTime(dates: Float64Array, time: TimeOfDay, options?: ZoneOptions): Float64Array;
export function setTime(dates: ArrayLike<Instant>, time: TimeOfDay, options: ZoneOptions = {}): Date[] | Float64Array {
  const where = "setTime";
  const zone = zoneOption(where, options);
  checkOptions(where, time, { hour: "a number", minute: "a number", second: "a number", millisecond: "a number" });
  const timeOfDay = toTimeOfDay(where, time.hour, time.minute ?? 0, time.second ?? 0, time.millisecond);
  const clock = clockOf(zone);
  const moved = toInstants(dates, `${where}: dates`, zone);
  for (let i = 0; i < moved.length; i++) moved[i] = clock.toInstant(clock.dayOf(moved[i]) * DAY + timeOfDay);
  return Array.isArray(dates) ? Array.from(moved, (instant) => new Date(instant)) : moved;
}

/**
 * The season of one year. It begins at `beg` moved to that year, and ends at the next anniversary of `end`. With a
 * null `end`, it ends 1 ms before the next season begins.
 */
export function getYearBeginAndEndTimestamp(beg: Instant, end: Instant | null, options: SeasonOptions = {}): Season {
  const where = "getYearBeginAndEndTimestamp";
  const { zone = "UTC" } = checkOptions(where, options, { year: "an integer", zone: "text" });
  const from = toInstant(beg, `${where}: beg`, zone);
  const year = options.year ?? yearOf(from, zone);
  checkField(where, "year", year);
  const opening = Anniversary.of(from, zone);
  const closing = end == null ? undefined : Anniversary.of(toInterval(null, end, where, zone)[1], zone);
  return { beg: new Date(opening.in(year)), end: new Date(opening.seasonEnd(year, closing)) };
}
