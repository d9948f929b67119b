import {
  CalendarCursor,
  DAY,
  HOUR,
  type Instant,
  MINUTE,
  SECOND,
  TesmoError,
  type ZoneOptions,
  checkDate,
  checkField,
  checkOptions,
  clockOf,
  dayOfYear,
  daysFromCivil,
  daysInMonth,
  isArrayLike,
  show,
  toInstant,
  toTimeOfDay,
  zoneOption,
} from "@tesmo/core-series";

/** The fields of a {@link YearlessDatetime} below the month. */
export interface YearlessFields {
  /** Default 1. */
  day?: number;
  /** Default 0, like `minute` and `second`. */
  hour?: number;
  minute?: number;
  second?: number;
}

/** Whole seconds on the clock since New Year, in a year of 366 days. */
export function secondOfYear({ month, day, timeOfDay }: Pick<CalendarCursor, "month" | "day" | "timeOfDay">): number {
  return (dayOfYear(month, day) - 1) * (DAY / SECOND) + Math.floor(timeOfDay / SECOND);
}

/** The {@link secondOfYear} of a caller's value, which `what` names if it is no `YearlessDatetime`. */
export function secondOfYearless(value: unknown, what: string): number {
  if (value instanceof YearlessDatetime) return secondOfYear(value);
  throw new TesmoError("INVALID_ARGUMENT", `${what} must be a YearlessDatetime, not ${show(value)}`);
}

/**
 * A wall-clock time of the year, to the second. It never changes.
 *
 * @example new YearlessDatetime(2, { day: 29, hour: 23, minute: 59, second: 59 }) // the end of February
 */
export class YearlessDatetime {
  /** From 1. */
  readonly month: number;
  /** Of the month, from 1. */
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;

  /** Throws on fields that no leap year has, such as 31 April. */
  constructor(month: number, fields: YearlessFields = {}) {
    const where = "YearlessDatetime";
    checkOptions(where, fields, { day: "a number", hour: "a number", minute: "a number", second: "a number" });
    const { day = 1, hour = 0, minute = 0, second = 0 } = fields;
    checkDate(where, month, day);
    toTimeOfDay(where, hour, minute, second);
    this.month = month;
    this.day = day;
    this.hour = hour;
    this.minute = minute;
    this.second = second;
    Object.freeze(this);
  }

  /** What the clock of `zone` shows at `date`, without the year and the milliseconds. */
  static fromDatetime(date: Instant, options: ZoneOptions = {}): YearlessDatetime {
    const zone = zoneOption("fromDatetime", options);
    const { month, day, timeOfDay } = new CalendarCursor(zone).moveTo(toInstant(date, "fromDatetime: date", zone));
    const [hour, minute, second] = [HOUR, MINUTE, SECOND].map((unit) => Math.floor(timeOfDay / unit) % 60);
    return new YearlessDatetime(month, { day, hour, minute, second });
  }

  /** The day in a year of 366 days: 1 March is 61. */
  get doy(): number {
    return dayOfYear(this.month, this.day);
  }

  /** @internal */
  get timeOfDay(): number {
    return this.hour * HOUR + this.minute * MINUTE + this.second * SECOND;
  }

  /** This time in `year`; `null` for 29 February of a common year. */
  toDatetime(year: number, options?: ZoneOptions): Date | null;
  /** This time in each of the `years` that has the day. */
  toDatetime(years: ArrayLike<number>, options?: ZoneOptions): Date[];
  toDatetime(years: number | ArrayLike<number>, options: ZoneOptions = {}): Date | Date[] | null {
    const clock = clockOf(zoneOption("toDatetime", options));
    const inYear = (year: number): Date | null => {
      checkField("toDatetime", "year", year);
      if (this.day > daysInMonth(year, this.month)) return null;
      return new Date(clock.toInstant(daysFromCivil(year, this.month, this.day) * DAY + this.timeOfDay));
    };
    return isArrayLike(years) ? Array.from(years, inYear).filter((date) => date !== null) : inYear(years);
  }

  /** −1 if this comes before `other` in the calendar year, 1 if after, else 0. */
  compare(other: YearlessDatetime): number {
    return Math.sign(secondOfYear(this) - secondOfYearless(other, "compare: other"));
  }

  /** As in `****-08-09T07:05:03`. */
  toString(): string {
    const fields = [this.month, this.day, this.hour, this.minute, this.second];
    const [month, day, ...clock] = fields.map((field) => String(field).padStart(2, "0"));
    return `****-${month}-${day}T${clock.join(":")}`;
  }
}
