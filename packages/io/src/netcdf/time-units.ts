import { DAY, LAST_INSTANT, show } from "@tesmo/core-series";
import { type Calendar, JULIAN, STANDARD, THIRTY_DAY_MONTHS, calendarNameOf, calendarOf } from "./calendars.js";
import { type HasAttributes, type Variable, isNumeric, textAttribute, unreadable } from "./container.js";
import { type ReferenceTime, parseReferenceTime } from "./reference-time.js";
import { numbersOf } from "./unpack.js";

export { calendarNameOf };

const MILLISECONDS: readonly (readonly [RegExp, number])[] = [
  [/^weeks?$/, 7 * DAY],
  [/^(days?|d)$/, DAY],
  [/^(hours?|hrs?|h)$/, 3_600_000],
  [/^(minutes?|mins?)$/, 60_000],
  [/^(seconds?|secs?|s)$/, 1000],
  [/^(milliseconds?|msecs?|ms)$/, 1],
  [/^(microseconds?|us)$/, 1e-3],
  [/^(nanoseconds?|ns)$/, 1e-6],
];

const MONTHS: readonly (readonly [RegExp, number])[] = [
  [/^months?$/, 1],
  [/^(years?|yrs?)$/, 12],
];

const SINCE = /^([a-z_]+)(?: (?:since|after|from|ref) | ?@ ?)([+-]?\d.*)$/;
const DATE_AS_NUMBER = /^days? as %y%m%d(\.%f)?$/;

/** More than lie between any reference date and the last instant. */
const MOST_MONTHS = 12 * 300_000;

const spellingOf = (variable: HasAttributes): string =>
  (textAttribute(variable, "units") ?? "").toLowerCase().replace(/\s+/g, " ");

/** The length of a unit such as "hours". Months, years and what is no unit of time have none. */
export function millisecondsPer(unitText: string): number | undefined {
  const unit = unitText.trim().toLowerCase();
  return MILLISECONDS.find(([spelling]) => spelling.test(unit))?.[1];
}

/** Whether a variable's units have the form of a time's, such as "days since 1900-01-01". The date may still be wrong. */
export function hasTimeUnits(variable: HasAttributes): boolean {
  const units = spellingOf(variable);
  return SINCE.test(units) || DATE_AS_NUMBER.test(units);
}

/** Turns a time variable's numbers into epoch milliseconds, in place. */
export type DecodeTimes = (values: Float64Array) => Float64Array;

/** Turns a time variable's numbers into milliseconds from day 0 of its calendar, in place. */
type Count = (values: Float64Array) => void;
type Refuse = (problem: string) => Error;

const beyondDates = (value: number): string => `put the time ${value} beyond any date`;

function fixedSteps(midnight: number, clock: number, unit: number, refuse: Refuse): Count {
  const [origin, fraction] = [midnight + Math.floor(clock), clock - Math.floor(clock)];
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const time = origin + Math.round(values[i] * unit + fraction);
      if (Math.abs(time) > LAST_INSTANT) throw refuse(beyondDates(values[i]));
      values[i] = time;
    }
  };
}

/** Steps of `step` months of the calendar. A fraction is that part of the way to the next whole step. */
function monthSteps(
  calendar: Calendar,
  start: ReferenceTime,
  step: number,
  refuse: Refuse,
  onFraction?: () => void,
): Count {
  function midnightAfter(steps: number): number {
    const months = start.month - 1 + steps * step;
    const years = Math.floor(months / 12);
    for (let day = start.day; ; day--) {
      const dayNumber = calendar.dayNumber(start.year + years, months - 12 * years + 1, day);
      if (!Number.isNaN(dayNumber)) return dayNumber * DAY;
    }
  }
  return (values) => {
    let hasFraction = false;
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      if (Math.abs(values[i]) * step > MOST_MONTHS) throw refuse(beyondDates(values[i]));
      const whole = Math.floor(values[i]);
      const midnight = midnightAfter(whole);
      const part = values[i] === whole ? 0 : (values[i] - whole) * (midnightAfter(whole + 1) - midnight);
      const time = midnight + Math.round(start.clock + part);
      if (Math.abs(time) > LAST_INSTANT) throw refuse(beyondDates(values[i]));
      hasFraction ||= part > 0;
      values[i] = time;
    }
    if (hasFraction) onFraction?.();
  };
}

/** Dates as CDO writes them: 20200301.5 is noon on 1 March 2020. */
function datesAsNumbers(calendar: Calendar, refuse: Refuse): Count {
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const date = Math.floor(values[i]);
      const midnight = calendar.dayNumber(Math.floor(date / 1e4), Math.floor(date / 100) % 100, date % 100) * DAY;
      if (!(Math.abs(midnight) < LAST_INSTANT))
        throw refuse(`do not fit ${values[i]}, which is no date of the calendar`);
      values[i] = midnight + Math.round((values[i] - date) * DAY);
    }
  };
}

/** Gives each time of a model's calendar the real date with the same year, month and day. */
function onRealDates(times: Float64Array, realDay: (dayNumber: number) => number, movesOn: boolean, refuse: Refuse) {
  for (let i = 0; i < times.length; i++) {
    if (Number.isNaN(times[i])) continue;
    let dayNumber = Math.floor(times[i] / DAY);
    let clock = times[i] - dayNumber * DAY;
    // This ends, since the first of every month is real.
    for (; movesOn && Number.isNaN(realDay(dayNumber)); dayNumber++) clock = 0;
    times[i] = realDay(dayNumber) * DAY + clock;
    if (Math.abs(times[i]) > LAST_INSTANT) throw refuse("put a time beyond any date");
  }
}

/** Historians have no year 0 and astronomers do, so the first day of Julian days has two spellings. */
const startsJulianDays = ({ year, month, day }: ReferenceTime): boolean =>
  (year === -4713 || year === -4712) && month === 1 && day === 1;

/** Whether a variable that can be read has a number that is not whole. */
function hasFractions(variable: HasAttributes | Variable): boolean {
  return "read" in variable && isNumeric(variable) && numbersOf(variable).some((value) => Math.abs(value % 1) > 0);
}

/** How a variable's numbers count, and in which calendar. */
function countingOf(variable: HasAttributes, declared: Calendar, refuse: Refuse): [Count, Calendar] {
  const units = spellingOf(variable);
  if (DATE_AS_NUMBER.test(units)) return [datesAsNumbers(declared, refuse), declared];
  const [, unit, date = ""] = SINCE.exec(units) ?? [];
  const written = parseReferenceTime(date);
  if (!written) throw refuse('are not of the form "days since 1900-01-01 00:00:00"');
  const isJulianDays = startsJulianDays(written) && (declared === STANDARD || declared === JULIAN);
  const [calendar, start] = isJulianDays ? [STANDARD, { ...written, year: -4712 }] : [declared, written];
  const midnight = calendar.dayNumber(start.year, start.month, start.day) * DAY;
  if (Number.isNaN(midnight))
    throw refuse(`start on a date that the ${calendarNameOf(variable)} calendar does not have`);

  const length = millisecondsPer(unit);
  if (length) return [fixedSteps(midnight, start.clock, length, refuse), calendar];
  const months = MONTHS.find(([spelling]) => spelling.test(unit))?.[1];
  if (!months) throw refuse("must count years, months, weeks, days, hours, minutes, seconds or parts of a second");
  const period = months === 1 ? "month" : "year";
  const warnOfFraction = () =>
    variable.warn?.(
      `its times have fractions of ${period}s, which differ in length. Each was read as that part of the calendar ` +
        `${period} that follows; other programs may give other times`,
    );
  const onFraction = calendar === THIRTY_DAY_MONTHS ? undefined : warnOfFraction;
  // The warning comes as the file is opened, so that a caller sees it before any point is read.
  if (onFraction && hasFractions(variable)) onFraction();
  return [monthSteps(calendar, start, months, refuse, onFraction), calendar];
}

/**
 * Reads the `units` and `calendar` of a time variable of the file at `path`. `unreal` says what becomes of a time on a
 * date that only a model's calendar has.
 */
export function timeDecoder(
  variable: HasAttributes,
  path: string,
  unreal: "NaN" | "next midnight" = "NaN",
): DecodeTimes {
  const refuse = (problem: string) =>
    unreadable(path, `the time units ${show(textAttribute(variable, "units") ?? "")} ${problem}`);
  const [count, { realDay }] = countingOf(variable, calendarOf(variable, path), refuse);
  const name = calendarNameOf(variable);
  if (name === "utc" || name === "tai")
    variable.warn?.(`its calendar is ${name}, but leap seconds are ignored, so times may be off by up to 37 seconds`);
  return (values) => {
    count(values);
    if (realDay) onRealDates(values, realDay, unreal === "next midnight", refuse);
    return values;
  };
}
