import { dateExists, daysFromCivil, show, suggest } from "@tesmo/core-series";
import { type HasAttributes, numberAttribute, textAttribute, unreadable } from "./container.js";

/** A way of counting days, as named by a time variable's `calendar`. */
export interface Calendar {
  /** The number of a date; NaN if the calendar has no such date. */
  dayNumber(year: number, month: number, day: number): number;
  /** Days since 1970 of the real date with the same year, month and day, or NaN. Absent if the numbers are those. */
  readonly realDay?: (dayNumber: number) => number;
}

function gregorianDay(year: number, month: number, day: number): number {
  return dateExists(year, month, day) ? daysFromCivil(year, month, day) : NaN;
}

function julianDay(year: number, month: number, day: number): number {
  // The calendars agree from 1901 to 2099, and the Julian one repeats every 4 years, or 1,461 days.
  const cycles = Math.floor(year / 4) - 500;
  return gregorianDay(year - 4 * cycles, month, day) + 1461 * cycles + 13;
}

/** Julian dates until 4 October 1582, and Gregorian ones from the next day, which is 15 October. */
export const STANDARD: Calendar = {
  dayNumber: (year, month, day) =>
    (year * 1e4 + month * 100 + day < 15821015 ? julianDay : gregorianDay)(year, month, day),
};

const PROLEPTIC: Calendar = { dayNumber: gregorianDay };

/** A model's calendar. `years` has the lengths of the months of year 0, year 1 and so on, until they repeat. */
function repeating(years: readonly (readonly number[])[]): Calendar {
  const lengths = years.flat();
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  const cycleDays = starts[lengths.length];
  const monthOfDay = new Uint8Array(cycleDays);
  lengths.forEach((_, month) => monthOfDay.fill(month, starts[month], starts[month + 1]));
  return {
    dayNumber(year, month, day) {
      const cycle = Math.floor(year / years.length);
      const position = 12 * (year - cycle * years.length) + month - 1;
      const exists = month >= 1 && month <= 12 && day >= 1 && day <= lengths[position];
      return exists ? cycle * cycleDays + starts[position] + day - 1 : NaN;
    },
    realDay(dayNumber) {
      const cycle = Math.floor(dayNumber / cycleDays);
      const day = dayNumber - cycle * cycleDays;
      const position = monthOfDay[day];
      const year = cycle * years.length + Math.floor(position / 12);
      return gregorianDay(year, (position % 12) + 1, day - starts[position] + 1);
    },
  };
}

/** Four years from year 0, of which the one that is a multiple of 4 away from `leapYear` has a day more. */
const withLeapDay = (months: readonly number[], leapYear: number, leapMonth: number): number[][] =>
  [0, 1, 2, 3].map((year) =>
    months.map((days, i) => days + Number((year - leapYear) % 4 === 0 && i + 1 === leapMonth)),
  );

const withFebruary = (days: number) => [31, days, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const JULIAN = repeating(withLeapDay(withFebruary(28), 0, 2));
export const THIRTY_DAY_MONTHS = repeating([Array<number>(12).fill(30)]);
const [NO_LEAP, ALL_LEAP] = [28, 29].map((days) => repeating([withFebruary(days)]));

const CALENDARS: ReadonlyMap<string, Calendar> = new Map([
  ["standard", STANDARD],
  ["gregorian", STANDARD],
  ["proleptic_gregorian", PROLEPTIC],
  ["utc", PROLEPTIC],
  ["tai", PROLEPTIC],
  ["julian", JULIAN],
  ["noleap", NO_LEAP],
  ["no_leap", NO_LEAP],
  ["365_day", NO_LEAP],
  ["all_leap", ALL_LEAP],
  ["366_day", ALL_LEAP],
  ["360_day", THIRTY_DAY_MONTHS],
]);

/** The most days that `month_lengths` may give a month. */
const LONGEST_MONTH = 1000;

const hasOwnMonths = (variable: HasAttributes): boolean => variable.attribute("month_lengths") !== undefined;

/** The name of a time variable's calendar, in lower case. One that only `month_lengths` describes is "user-defined". */
export function calendarNameOf(variable: HasAttributes): string {
  const declared = variable.attribute("calendar");
  const name = (textAttribute(variable, "calendar") ?? String(declared ?? "")).toLowerCase();
  if (name === "") return hasOwnMonths(variable) ? "user-defined" : "standard";
  return name.replace(/^(360|365|366)(_days)?$/, "$1_day");
}

/** The calendar that `month_lengths`, `leap_year` and `leap_month` describe. */
function userDefined(variable: HasAttributes, path: string): Calendar {
  function wholeNumbers(name: string, count: number, least: number, most: number, wanted: string): readonly number[] {
    const numbers = numberAttribute(variable, name);
    const fits = (number: number) => Number.isInteger(number) && number >= least && number <= most;
    if (numbers.length === count && numbers.every(fits)) return numbers;
    throw unreadable(path, `the time's ${name} must be ${wanted}, not ${show(variable.attribute(name))}`);
  }
  const months = wholeNumbers("month_lengths", 12, 1, LONGEST_MONTH, `twelve whole numbers from 1 to ${LONGEST_MONTH}`);
  if (variable.attribute("leap_year") === undefined) return repeating([months]);
  const [leapYear] = wholeNumbers("leap_year", 1, -(2 ** 31), 2 ** 31, "a year");
  const hasLeapMonth = variable.attribute("leap_month") !== undefined;
  const [leapMonth] = hasLeapMonth ? wholeNumbers("leap_month", 1, 1, 12, "a month from 1 to 12") : [2];
  return repeating(withLeapDay(months, leapYear, leapMonth));
}

/** The calendar of a time variable of the file at `path`. */
export function calendarOf(variable: HasAttributes, path: string): Calendar {
  const name = calendarNameOf(variable);
  const known = CALENDARS.get(name);
  if (known) return known;
  if (hasOwnMonths(variable)) return userDefined(variable, path);
  throw unreadable(path, `the calendar ${show(name)} is not supported. ${suggest(name, [...CALENDARS.keys()])}`);
}
