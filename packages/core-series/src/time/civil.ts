// The Gregorian calendar in integer arithmetic, after Howard Hinnant's "chrono-compatible low-level date algorithms".

const DAYS_IN_ERA = 146_097;
/** From 1 March of year 0, where eras start so that a leap day comes last, to 1 January 1970. */
const EPOCH_SHIFT = 719_468;

export const ALL_MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** The length of a month, counted from 1. */
export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Whether the calendar has this date. */
export function dateExists(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

/** Days since 1970-01-01. A month or day beyond its range carries over: month 13 is next January. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const yearsCarried = Math.floor((month - 3) / 12);
  const monthFromMarch = month - 3 - 12 * yearsCarried;
  const era = Math.floor((year + yearsCarried) / 400);
  const yearOfEra = year + yearsCarried - 400 * era;
  const leapDays = Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100);
  const dayFromMarch = Math.floor((153 * monthFromMarch + 2) / 5) + day - 1;
  return era * DAYS_IN_ERA + 365 * yearOfEra + leapDays + dayFromMarch - EPOCH_SHIFT;
}

/** The date of a count of days since 1970-01-01. */
export function civilFromDays(days: number): { year: number; month: number; day: number } {
  const era = Math.floor((days + EPOCH_SHIFT) / DAYS_IN_ERA);
  const dayOfEra = days + EPOCH_SHIFT - era * DAYS_IN_ERA;
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36_524) + Math.floor(dayOfEra / 146_096);
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365);
  const dayFromMarch = dayOfEra - (365 * yearOfEra + Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100));
  const monthFromMarch = Math.floor((5 * dayFromMarch + 2) / 153);
  const month = ((monthFromMarch + 2) % 12) + 1;
  return {
    year: 400 * era + yearOfEra + (month <= 2 ? 1 : 0),
    month,
    day: dayFromMarch - Math.floor((153 * monthFromMarch + 2) / 5) + 1,
  };
}

const DAYS_BEFORE_MONTH = [0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335];

/** The day of the year from 1: the true count with `year`; without, the 366-day count, in which 1 March is 61. */
export function dayOfYear(month: number, day: number, year?: number): number {
  const lacksLeapDay = year !== undefined && month > 2 && !isLeapYear(year);
  return DAYS_BEFORE_MONTH[month - 1] + day - (lacksLeapDay ? 1 : 0);
}
