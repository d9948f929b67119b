/**
 * Dekads: the days 1 to 10, 11 to 20, and 21 to the end of each month.
 *
 * @module
 */

import { groupBy } from "../arrays/group-by.js";
import { checkOptions } from "../options.js";
import { CalendarCursor } from "../time/calendar-cursor.js";
import { clockOf } from "../time/clock.js";
import { type Instant, toInstant, toInstants } from "../time/instants.js";
import { DEKADS } from "./day-bins.js";
import { checkField } from "./fields.js";
import { type ZoneOptions, zoneOption } from "./zone-option.js";

/** Options of `dekad.dekadIndex`. */
export interface DekadIndexOptions extends ZoneOptions {
  /** A time in the last dekad. Default now. */
  end?: Instant;
}

/** Options of `dekad.groupIntoDekads`. */
export interface DekadGroupOptions extends ZoneOptions {
  /** Name each dekad by its start date, not its end date. Default false. */
  useDekadStartdate?: boolean;
}

/** The dates that fall in one dekad. */
export interface DekadGroup {
  /** Its end date, or its start date if asked for. */
  dekad: Date;
  /** In the order given. */
  dates: Date[];
}

function locate(where: string, date: Instant, options: ZoneOptions, start: boolean) {
  const zone = zoneOption(where, options);
  const instant = toInstant(date, `${where}: date`, zone);
  const cursor = new CalendarCursor(zone).moveTo(instant);
  return { instant, clock: cursor.clock, label: DEKADS.label(cursor, DEKADS.binOf(cursor.day), start) };
}

/** The end date of the dekad that holds `date`: 00:00 on the 10th, the 20th or the month's last day. */
export function checkDekad(date: Instant, options: ZoneOptions = {}): Date {
  return new Date(locate("checkDekad", date, options, false).label);
}

/** The start date of the dekad that holds `date`: 00:00 on the 1st, the 11th or the 21st. */
export function dekadStartdateFromDate(date: Instant, options: ZoneOptions = {}): Date {
  return new Date(locate("dekadStartdateFromDate", date, options, true).label);
}

/** Whether `date` falls on the first day of a dekad, at any time of day. */
export function checkDekadStartdate(date: Instant, options: ZoneOptions = {}): boolean {
  const { instant, clock, label } = locate("checkDekadStartdate", date, options, true);
  return clock.dayOf(instant) === clock.dayOf(label);
}

/** Whether `date` is exactly the end date of a dekad. 06:00 on the 10th is not. */
export function checkDekadEnddate(date: Instant, options: ZoneOptions = {}): boolean {
  const { instant, label } = locate("checkDekadEnddate", date, options, false);
  return instant === label;
}

/** The dekad, 1 to 3, of a day of the month. A day outside 1 to 31 throws. */
export function day2dekad(day: number): number {
  checkField("day2dekad", "day", day);
  return DEKADS.binOf(day);
}

/** The last day of a month's first, second or third dekad: 10, 20 or the length of the month. */
export function dekad2day(year: number, month: number, dekad: number): number {
  checkField("dekad2day", "year", year);
  checkField("dekad2day", "month", month);
  checkField("dekad2day", "dekad", dekad);
  return DEKADS.labelDay(year, month, dekad);
}

/** The end date of a running dekad, which counts 1 to 36 through the year. */
export function runningdekad2date(year: number, rdekad: number, options: ZoneOptions = {}): Date {
  const where = "runningdekad2date";
  const clock = clockOf(zoneOption(where, options));
  checkField(where, "year", year);
  checkField(where, "rdekad", rdekad);
  const month = Math.ceil(rdekad / 3);
  return new Date(clock.startOf(year, month, DEKADS.labelDay(year, month, rdekad - 3 * (month - 1))));
}

/**
 * The end dates, in epoch milliseconds, of the dekads from the one that holds `begin` to the one that holds `end`.
 * Empty if `end` is on an earlier day than `begin`. More than 10,000 years are refused.
 */
export function dekadIndex(begin: Instant, options: DekadIndexOptions = {}): Float64Array {
  const where = "dekadIndex";
  const { end = Date.now(), zone } = checkOptions(where, options, { end: "anything", zone: "text" });
  const from = toInstant(begin, `${where}: begin`, zone);
  return new Float64Array(DEKADS.labelsBetween(where, from, toInstant(end, `${where}: end`, zone), zone, false));
}

/** The running dekad of each date: 3 · (month − 1) + dekad. */
export function getDekadPeriod(dates: ArrayLike<Instant>, options: ZoneOptions = {}): Float64Array {
  const zone = zoneOption("getDekadPeriod", options);
  const cursor = new CalendarCursor(zone);
  const periods = toInstants(dates, "getDekadPeriod: dates", zone);
  for (let i = 0; i < periods.length; i++) {
    const { month, day } = cursor.moveTo(periods[i]);
    periods[i] = 3 * (month - 1) + DEKADS.binOf(day);
  }
  return periods;
}

/** The dates by dekad, in ascending order of dekad. A dekad without dates is left out. */
export function groupIntoDekads(dates: ArrayLike<Instant>, options: DekadGroupOptions = {}): DekadGroup[] {
  const where = "groupIntoDekads";
  const { useDekadStartdate, zone } = checkOptions(where, options, {
    useDekadStartdate: "true or false",
    zone: "text",
  });
  const time = toInstants(dates, `${where}: dates`, zone);
  const labels = DEKADS.labels(time, zone, useDekadStartdate ?? false);
  const groups = [...groupBy(time.keys(), (i) => labels[i])].sort(([a], [b]) => a - b);
  return groups.map(([label, rows]) => ({ dekad: new Date(label), dates: rows.map((i) => new Date(time[i])) }));
}
