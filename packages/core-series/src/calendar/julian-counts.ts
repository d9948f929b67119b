// From calendar fields to counts of days, and from one count to another.
import { checkOptions } from "../options.js";
import { dayOfYear, daysFromCivil, isLeapYear as hasLeapDay } from "../time/civil.js";
import { type Elementwise, type NumberOrArray, broadcast, shapedLike } from "./elementwise.js";
import { checkDate, checkField } from "./fields.js";

/** The Julian date of 1970-01-01 00:00. */
export const JULIAN_EPOCH = 2_440_587.5;
/** The Julian date of the day before 0001-01-01. */
const ORDINAL_EPOCH = 1_721_424.5;

/** The time of day of `julian.julday`. Each field is 0 by default, may be fractional, and carries over. */
export interface JuldayOptions<Hour = NumberOrArray, Minute = NumberOrArray, Second = NumberOrArray> {
  hour?: Hour;
  minute?: Minute;
  second?: Second;
}

/** Options of `julian.doy`. */
export interface DoyOptions<Year = NumberOrArray> {
  /** The year to count in. By default every year has 366 days. */
  year?: Year;
}

/**
 * The Julian date of a Gregorian date. Day and clock carry over, so that 31 February is in March. NaN gives NaN.
 *
 * @throws {TesmoError} on a month outside 1 to 12, or arrays of unequal length.
 * @example julday(1, 1, 2000, { hour: 12 }) // 2451545
 */
export function julday<
  Month extends NumberOrArray,
  Day extends NumberOrArray,
  Year extends NumberOrArray,
  Hour extends NumberOrArray = number,
  Minute extends NumberOrArray = number,
  Second extends NumberOrArray = number,
>(
  month: Month,
  day: Day,
  year: Year,
  options: JuldayOptions<Hour, Minute, Second> = {},
): Elementwise<Month | Day | Year | Hour | Minute | Second> {
  checkOptions("julday", options, { hour: "anything", minute: "anything", second: "anything" });
  const { hour = 0, minute = 0, second = 0 } = options;
  const inputs = { month, day, year, hour, minute, second };
  const [months, days, years, hours, minutes, seconds] = broadcast("julday", inputs);
  const jd = new Float64Array(months.length);
  for (let i = 0; i < jd.length; i++) {
    if (!Number.isNaN(months[i])) checkField("julday", "month", months[i]);
    if (!Number.isNaN(years[i])) checkField("julday", "year", years[i]);
    const fraction = (3600 * hours[i] + 60 * minutes[i] + seconds[i]) / 86_400;
    jd[i] = JULIAN_EPOCH + daysFromCivil(years[i], months[i], days[i]) + fraction;
  }
  return shapedLike(Object.values(inputs), jd);
}

/**
 * The day of the year, from 1. Without `year`, 1 March is always 61. NaN gives NaN.
 *
 * @throws {TesmoError} on a day that does not exist.
 */
export function doy<Month extends NumberOrArray, Day extends NumberOrArray, Year extends NumberOrArray = number>(
  month: Month,
  day: Day,
  options: DoyOptions<Year> = {},
): Elementwise<Month | Day | Year> {
  const { year } = checkOptions("doy", options, { year: "anything" });
  const inputs = { month, day, ...(year !== undefined && { year }) };
  const [months, days, years] = broadcast("doy", inputs);
  const counts = new Float64Array(months.length).fill(NaN);
  for (let i = 0; i < counts.length; i++) {
    if (Number.isNaN(months[i]) || Number.isNaN(days[i]) || Number.isNaN(years?.[i])) continue;
    checkDate("doy", months[i], days[i], years?.[i]);
    counts[i] = dayOfYear(months[i], days[i], years?.[i]);
  }
  return shapedLike(Object.values(inputs), counts);
}

/** Whether a year has a 29 February: it is divisible by 4 but not by 100, or by 400. */
export function isLeapYear<Year extends NumberOrArray>(year: Year): Elementwise<Year, boolean, boolean[]> {
  return shapedLike([year], Array.from(broadcast("isLeapYear", { year })[0], hasLeapDay));
}

function plus<Days extends NumberOrArray>(where: string, days: Days, offset: number): Elementwise<Days> {
  const sums = broadcast(where, { days })[0].slice();
  for (let i = 0; i < sums.length; i++) sums[i] += offset;
  return shapedLike([days], sums);
}

/** A Julian date as a count of days in which 1.0 is 0001-01-01 00:00, as in matplotlib before 3.3. */
export function julian2num<Days extends NumberOrArray>(jd: Days): Elementwise<Days> {
  return plus("julian2num", jd, -ORDINAL_EPOCH);
}

/** The inverse of {@link julian2num}. */
export function num2julian<Days extends NumberOrArray>(num: Days): Elementwise<Days> {
  return plus("num2julian", num, ORDINAL_EPOCH);
}
