import { civilFromDays, daysInMonth } from "./civil.js";
import { type Clock, clockOf } from "./clock.js";
import { DAY } from "./duration.js";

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
