import { TesmoError, show } from "../errors.js";
import { dateExists, daysFromCivil } from "./civil.js";
import { CalendarCursor } from "./calendar-cursor.js";
import { clockOf } from "./clock.js";
import { DAY, HOUR, MINUTE, SECOND } from "./duration.js";

const ISO = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(\.\d{1,9})?)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/;

/**
 * The first and last millisecond of the period that an ISO text names: `"2010-03"` is all of March. It is read in
 * `zone` unless it has an offset. `what` names the text in an error.
 */
export function parsePeriod(text: string, zone: string, what: string): [first: number, last: number] {
  const match = ISO.exec(text);
  const fields = match?.slice(1, 8).filter((field) => field !== undefined) ?? [];
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = 0] = fields.map(Number);
  const suffix = match?.[8];
  const [offsetHours = 0, offsetMinutes = 0] = suffix?.slice(1).split(":").map(Number) ?? [];
  const clockExists = Math.max(hour, offsetHours) <= 23 && Math.max(minute, second, offsetMinutes) <= 59;
  if (!match || !dateExists(year, month, day) || !clockExists) {
    const problem = match ? "does not exist" : 'is not a date such as "2017", "2017-03-21" or "2017-03-21 06:30"';
    throw new TesmoError("INVALID_ARGUMENT", `${what} ${show(text)} ${problem}`);
  }
  const clock = clockOf(zone);
  const wall = daysFromCivil(year, month, day) * DAY + hour * HOUR + minute * MINUTE + second * SECOND;
  const offset = (suffix?.[0] === "-" ? -1 : 1) * (offsetHours * HOUR + offsetMinutes * MINUTE);
  const first = (suffix ? wall - offset : clock.toInstant(wall)) + Math.round(fraction * SECOND);
  const next = [
    () => clock.startOf(year + 1, 1, 1),
    () => clock.startOf(year, month + 1, 1),
    () => clock.startOf(year, month, day + 1),
    ...[HOUR, MINUTE, SECOND, 1].map((length) => () => first + length),
  ][fields.length - 1]();
  return [first, next - 1];
}

const pad = (value: number, width = 2): string => String(value).padStart(width, "0");

/** A function that writes instants as ISO 8601 with the zone's offset, such as `2017-03-21T06:30:00.000+01:00`. */
export function isoWriter(zone: string): (instant: number) => string {
  const cursor = new CalendarCursor(zone);
  return (instant) => {
    const offset = cursor.clock.offsetAt(instant);
    // ISO has no place for the seconds in an offset of local mean time.
    if (offset % MINUTE !== 0) return new Date(instant).toISOString();
    const { year, month, day, timeOfDay } = cursor.moveTo(Math.round(instant));
    if (year < 0 || year > 9999) return new Date(instant).toISOString();
    const hoursAndMinutes = (ms: number): string =>
      `${pad(Math.floor(ms / HOUR))}:${pad(Math.floor(ms / MINUTE) % 60)}`;
    const seconds = `${pad(Math.floor(timeOfDay / SECOND) % 60)}.${pad(timeOfDay % SECOND, 3)}`;
    const suffix = offset === 0 ? "Z" : `${offset < 0 ? "-" : "+"}${hoursAndMinutes(Math.abs(offset))}`;
    return `${pad(year, 4)}-${pad(month)}-${pad(day)}T${hoursAndMinutes(timeOfDay)}:${seconds}${suffix}`;
  };
}
