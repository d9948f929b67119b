import { civilFromDays, dayOfYear, daysInMonth } from "./civil.js";
import { type Clock, clockOf } from "./clock.js";
import { DAY, HOUR, MINUTE, SECOND } from "./duration.js";

/**
 * The calendar fields of one instant after another, in a zone. It makes no object for a row, and works out the year
 * and month only when the month changes.
 */
export class CalendarCursor {
  year = NaN;
  /** From 1. */
  month = NaN;
  /** Of the month, from 1. */
  day = NaN;
  /** Milliseconds since midnight on the clock. */
  timeOfDay = NaN;
  readonly clock: Clock;
  private monthStart = NaN;
  private monthEnd = NaN;

  constructor(zone?: string) {
    this.clock = clockOf(zone);
  }

  moveTo(instant: number): this {
    const wall = this.clock.toWall(instant);
    const days = Math.floor(wall / DAY);
    if (!(days >= this.monthStart && days < this.monthEnd)) {
      const { year, month, day } = civilFromDays(days);
      this.year = year;
      this.month = month;
      this.monthStart = days - day + 1;
      this.monthEnd = this.monthStart + daysInMonth(year, month);
    }
    this.day = days - this.monthStart + 1;
    this.timeOfDay = wall - days * DAY;
    return this;
  }
}

/** How to read each field of a cursor's instant. `trueDoy` and `leapDoy` are the two counts of the day of the year. */
export const CURSOR_FIELDS = {
  year: (at) => at.year,
  month: (at) => at.month,
  day: (at) => at.day,
  hour: (at) => Math.floor(at.timeOfDay / HOUR),
  minute: (at) => Math.floor(at.timeOfDay / MINUTE) % 60,
  second: (at) => Math.floor(at.timeOfDay / SECOND) % 60,
  millisecond: (at) => at.timeOfDay % SECOND,
  trueDoy: (at) => dayOfYear(at.month, at.day, at.year),
  leapDoy: (at) => dayOfYear(at.month, at.day),
} satisfies Record<string, (at: CalendarCursor) => number>;
