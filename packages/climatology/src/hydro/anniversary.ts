import { CalendarCursor, type Clock, DAY, daysFromCivil, daysInMonth } from "@tesmo/core-series";

export const yearOf = (instant: number, zone: string): number => new CalendarCursor(zone).moveTo(instant).year;

/** A day and wall-clock time that returns every year. 29 February falls on the 28th in a common year. */
export class Anniversary {
  private readonly cursor: CalendarCursor;
  private readonly clock: Clock;

  constructor(
    zone: string,
    private readonly month = 1,
    private readonly day = 1,
    private readonly timeOfDay = 0,
  ) {
    this.cursor = new CalendarCursor(zone);
    this.clock = this.cursor.clock;
  }

  static of(instant: number, zone: string): Anniversary {
    const { month, day, timeOfDay } = new CalendarCursor(zone).moveTo(instant);
    return new Anniversary(zone, month, day, timeOfDay);
  }

  in(year: number): number {
    const day = Math.min(this.day, daysInMonth(year, this.month));
    return this.clock.toInstant(daysFromCivil(year, this.month, day) * DAY + this.timeOfDay);
  }

  /** The year of the last anniversary at or before an instant. */
  lastYearBy(instant: number): number {
    const { year } = this.cursor.moveTo(instant);
    return this.in(year) <= instant ? year : year - 1;
  }

  /** The year of the first anniversary at or after an instant. */
  firstYearFrom(instant: number): number {
    const year = this.lastYearBy(instant);
    return this.in(year) === instant ? year : year + 1;
  }

  /** The end of the season that begins on this day of `year`. Without `end`, a season is a whole year. */
  seasonEnd(year: number, end?: Anniversary): number {
    if (!end) return this.in(year + 1) - 1;
    return end.in(end.in(year) > this.in(year) ? year : year + 1);
  }
}
