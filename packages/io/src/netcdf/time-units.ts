import { DAY, LAST_INSTANT, show, suggest } from "@tesmo/core-series";
import { CALENDARS } from "./calendars.js";
import { type HasAttributes, textAttribute, unreadable } from "./container.js";

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^weeks?$/, 7 * DAY],
  [/^(days?|d)$/, DAY],
  [/^(hours?|hrs?|h)$/, 3_600_000],
  [/^(minutes?|mins?)$/, 60_000],
  [/^(seconds?|secs?|s)$/, 1000],
  [/^(milliseconds?|msecs?|ms)$/, 1],
  [/^(microseconds?|us)$/, 1e-3],
  [/^(nanoseconds?|ns)$/, 1e-6],
];

const DATE = /(-?\d{1,4})-(\d\d?)-(\d\d?)/.source;
const CLOCK = /(?:(?:t|\s+)([01]?\d|2[0-4])(?::([0-5]?\d)(?::([0-5]?\d(?:\.\d*)?))?)?)?/.source;
const ZONE = /\s*(?:z|utc|gmt)?(?:([+-]|(?<=\s))([01]?\d):?([0-5]\d)?)?/.source;
const SINCE = new RegExp(`^(\\w+)\\s+since\\s+${DATE}${CLOCK}${ZONE}$`);

/** The length of a unit such as "hours". Months, years and what is no unit of time have none. */
export function millisecondsPer(unitText: string): number | undefined {
  const unit = unitText.trim().toLowerCase();
  return UNITS.find(([spelling]) => spelling.test(unit))?.[1];
}

/** Whether a variable's units have the form of a time's, such as "days since 1900-01-01". The date may still be wrong. */
export function hasTimeUnits(variable: HasAttributes): boolean {
  return /^[a-z_]+(\s+(since|after|from|ref)\s+|\s*@\s*)[+-]?\d|^day as %y/i.test(
    textAttribute(variable, "units") ?? "",
  );
}

/** Turns a time variable's numbers into epoch milliseconds, in place. */
export type DecodeTimes = (values: Float64Array) => Float64Array;

export const calendarNameOf = (variable: HasAttributes): string =>
  textAttribute(variable, "calendar")?.toLowerCase() || "standard";

/**
 * Reads the `units` (`<unit> since <date>`) and `calendar` of a time variable of the file at `path`. `unreal` says what
 * becomes of a time on a date that only a model's calendar has.
 */
export function timeDecoder(
  variable: HasAttributes,
  path: string,
  unreal: "NaN" | "next midnight" = "NaN",
): DecodeTimes {
  const calendarName = calendarNameOf(variable);
  const calendar = CALENDARS.get(calendarName);
  if (!calendar) {
    const choices = suggest(calendarName, [...CALENDARS.keys()]);
    throw unreadable(path, `the calendar ${show(calendarName)} is not supported. ${choices}`);
  }

  const units = textAttribute(variable, "units") ?? "";
  const refuse = (problem: string) => unreadable(path, `the time units ${show(units)} ${problem}`);
  const match = SINCE.exec(units.toLowerCase().replace(/\s+/g, " "));
  if (!match) throw refuse('are not of the form "days since 1900-01-01 00:00:00"');
  const unit = millisecondsPer(match[1]);
  if (!unit) throw refuse("must count days, hours, minutes, seconds or parts of a second, which have a fixed length");

  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match.slice(2).map((part) => +(part ?? 0));
  const midnight = calendar.dayNumber(year, month, day) * DAY;
  if (Number.isNaN(midnight)) throw refuse(`start on a date that the ${calendarName} calendar does not have`);
  const offset = (match[8] === "-" ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  const clock = (60 * hour + minute - offset) * 60_000 + 1000 * second;
  const [origin, fraction] = [midnight + Math.floor(clock), clock - Math.floor(clock)];
  const { realDay } = calendar;

  return (values) => {
    for (let i = 0; i < values.length; i++) {
      let time = origin + Math.round(values[i] * unit + fraction);
      if (realDay && Math.abs(time) <= LAST_INSTANT) {
        let dayNumber = Math.floor(time / DAY);
        // No calendar has more than two such dates in a row.
        for (let moves = 0; unreal === "next midnight" && moves < 2 && Number.isNaN(realDay(dayNumber)); moves++) {
          time = ++dayNumber * DAY;
        }
        time += (realDay(dayNumber) - dayNumber) * DAY;
      }
      if (Math.abs(time) > LAST_INSTANT) throw refuse(`put the time ${values[i]} beyond any date`);
      values[i] = time;
    }
    return values;
  };
}
