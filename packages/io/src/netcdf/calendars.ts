import { dateExists, daysFromCivil } from "@tesmo/core-series";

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

const MIXED: Calendar = {
  dayNumber: (year, month, day) =>
    (year * 1e4 + month * 100 + day < 15821015 ? julianDay : gregorianDay)(year, month, day),
};

/** A model's calendar, in which every year has the same months. */
function uniformYears(monthLengths: readonly number[]): Calendar {
  const dates = monthLengths.flatMap((length, i) => Array.from({ length }, (_, j) => ({ month: i + 1, day: j + 1 })));
  return {
    dayNumber(year, month, day) {
      const dayOfYear = dates.findIndex((date) => date.month === month && date.day === day);
      return dayOfYear < 0 ? NaN : year * dates.length + dayOfYear;
    },
    realDay(dayNumber) {
      const year = Math.floor(dayNumber / dates.length);
      const { month, day } = dates[dayNumber - year * dates.length];
      return gregorianDay(year, month, day);
    },
  };
}

const withFebruary = (days: number) => uniformYears([31, days, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
const [NO_LEAP, ALL_LEAP] = [withFebruary(28), withFebruary(29)];

export const CALENDARS: ReadonlyMap<string, Calendar> = new Map([
  ["standard", MIXED],
  ["gregorian", MIXED],
  ["proleptic_gregorian", { dayNumber: gregorianDay }],
  ["noleap", NO_LEAP],
  ["365_day", NO_LEAP],
  ["all_leap", ALL_LEAP],
  ["366_day", ALL_LEAP],
  ["360_day", uniformYears(Array<number>(12).fill(30))],
]);
