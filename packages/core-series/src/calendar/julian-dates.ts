// Reading a Julian date as a calendar date. A float64 resolves about 40 µs there, so it is first rounded to the
// millisecond, and every field comes from that one instant.
import { TesmoError } from "../errors.js";
import { checkOptions } from "../options.js";
import { CURSOR_FIELDS, CalendarCursor } from "../time/calendar-cursor.js";
import { clockOf } from "../time/clock.js";
import { DAY } from "../time/duration.js";
import { type Elementwise, type NumberOrArray, broadcast, shapedLike } from "./elementwise.js";
import { JULIAN_EPOCH } from "./julian-counts.js";
import { type ZoneOptions, zoneOption } from "./zone-option.js";

/** From the start of the Gregorian calendar to the end of the range of `Date`. */
const FIRST_JD = 2_299_160;
const LAST_JD = JULIAN_EPOCH + 1e8;

/** A day of the Gregorian calendar, or several field by field. */
export interface CalendarDate<Field = number> {
  year: Field;
  /** From 1. */
  month: Field;
  /** Of the month, from 1. */
  day: Field;
}

/** A date and its time of day, in whole numbers. */
export interface DateFields<Field = number> extends CalendarDate<Field> {
  hour: Field;
  minute: Field;
  second: Field;
  millisecond: Field;
  /** The day of the year, with `returnDoy`. */
  doy?: Field;
}

/** Options of `julian.julian2date`. */
export interface Julian2DateOptions {
  /** Add the field `doy`. Default false. */
  returnDoy?: boolean;
  /** Count the days that the year has (the default); if false, 1 March is always 61. */
  doyLeapYear?: boolean;
}

/** Options of `julian.julian2doy`. */
export interface Julian2DoyOptions {
  /** Count the days that the year has (the default); if false, 1 March is always 61. */
  considerNonleapYears?: boolean;
}

function wallTimes(where: string, jd: NumberOrArray): Float64Array {
  const [days] = broadcast(where, { jd });
  const wall = new Float64Array(days.length);
  for (let i = 0; i < days.length; i++) {
    if (days[i] < FIRST_JD || days[i] > LAST_JD) {
      const name = typeof jd === "number" ? "jd" : `jd[${i}]`;
      const expected = `a Julian date from ${FIRST_JD} (October 1582) to ${LAST_JD}`;
      throw new TesmoError("INVALID_ARGUMENT", `${where}: ${name} must be ${expected}, not ${days[i]}`);
    }
    wall[i] = Math.round((days[i] - JULIAN_EPOCH) * DAY);
  }
  return wall;
}

function fieldReader<Jd extends NumberOrArray>(
  where: string,
  jd: Jd,
): (name: keyof typeof CURSOR_FIELDS) => Elementwise<Jd> {
  const wall = wallTimes(where, jd);
  const cursor = new CalendarCursor();
  return (name) => {
    const read = CURSOR_FIELDS[name];
    const values = new Float64Array(wall.length);
    for (let i = 0; i < wall.length; i++) values[i] = read(cursor.moveTo(wall[i]));
    return shapedLike([jd], values);
  };
}

function instants(where: string, jd: NumberOrArray, options: ZoneOptions): Float64Array {
  const clock = clockOf(zoneOption(where, options));
  const time = wallTimes(where, jd);
  for (let i = 0; i < time.length; i++) time[i] = clock.toInstant(time[i]);
  return time;
}

/** The Gregorian date of a Julian date. NaN gives NaN, and a date before October 1582 throws. */
export function caldat<Jd extends NumberOrArray>(jd: Jd): CalendarDate<Elementwise<Jd>> {
  const field = fieldReader("caldat", jd);
  return { month: field("month"), day: field("day"), year: field("year") };
}

/** Like {@link caldat}, with the time of day to the nearest millisecond. */
export function julian2date<Jd extends NumberOrArray>(
  jd: Jd,
  options: Julian2DateOptions = {},
): DateFields<Elementwise<Jd>> {
  checkOptions("julian2date", options, { returnDoy: "true or false", doyLeapYear: "true or false" });
  const { returnDoy = false, doyLeapYear = true } = options;
  const field = fieldReader("julian2date", jd);
  return {
    year: field("year"),
    month: field("month"),
    day: field("day"),
    hour: field("hour"),
    minute: field("minute"),
    second: field("second"),
    millisecond: field("millisecond"),
    ...(returnDoy && { doy: field(doyLeapYear ? "trueDoy" : "leapDoy") }),
  };
}

/** The day of the year, from 1, of a Julian date. NaN gives NaN, and a date before October 1582 throws. */
export function julian2doy<Jd extends NumberOrArray>(jd: Jd, options: Julian2DoyOptions = {}): Elementwise<Jd> {
  const { considerNonleapYears = true } = checkOptions("julian2doy", options, {
    considerNonleapYears: "true or false",
  });
  return fieldReader("julian2doy", jd)(considerNonleapYears ? "trueDoy" : "leapDoy");
}

/** The instant at which the clock of `zone` shows a Julian date. NaN gives an invalid `Date`. */
export function julian2datetime<Jd extends NumberOrArray>(
  jd: Jd,
  options: ZoneOptions = {},
): Elementwise<Jd, Date, Date[]> {
  const dates = Array.from(instants("julian2datetime", jd, options), (instant) => new Date(instant));
  return shapedLike([jd], dates);
}

/** The instants of {@link julian2datetime} in epoch milliseconds, in the order given: the `time` of a series. */
export function julian2datetimeindex(jd: ArrayLike<number>, options: ZoneOptions = {}): Float64Array {
  return instants("julian2datetimeindex", jd, options);
}
