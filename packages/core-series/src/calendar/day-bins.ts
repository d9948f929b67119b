import { toFloat64 } from "../arrays/numbers.js";
import { upperBound } from "../arrays/search.js";
import { TesmoError, show } from "../errors.js";
import { CalendarCursor } from "../time/calendar-cursor.js";
import { daysInMonth } from "../time/civil.js";
import { checkYearSpan } from "./fields.js";

/** A division of every month: bin g, from 1, holds the days d with edges[g − 1] ≤ d < edges[g]. */
export class DayBins {
  readonly count: number;
  private readonly edges: number[];
  private readonly binOfDay: Uint32Array;

  constructor(bins: ArrayLike<number>, where: string) {
    const edges = [...toFloat64(bins, `${where}: bins`)];
    if (edges.length < 2 || edges.some((edge, i) => i > 0 && !(edge > edges[i - 1]))) {
      const expected = "two or more increasing days of the month, such as [1, 11, 21, 32]";
      throw new TesmoError("INVALID_ARGUMENT", `${where}: bins must be ${expected}, not ${show(edges)}`);
    }
    this.count = edges.length - 1;
    this.edges = edges.map(Math.ceil);
    this.binOfDay = Uint32Array.from({ length: 32 }, (_, day) => upperBound(edges, day) % edges.length);
  }

  /** The bin of a day of the month; 0 if it is in none. */
  binOf(day: number): number {
    return this.binOfDay[day];
  }

  /** The last day of a bin, or with `start` its first, clamped to the month. */
  labelDay(year: number, month: number, bin: number, start = false): number {
    return Math.max(1, Math.min(start ? this.edges[bin - 1] : this.edges[bin] - 1, daysInMonth(year, month)));
  }

  /** 00:00 on the label day of a bin in the cursor's month; NaN if there is no such bin. */
  label({ year, month, clock }: CalendarCursor, bin: number, start: boolean): number {
    const exists = Number.isInteger(bin) && bin >= 1 && bin <= this.count;
    return exists ? clock.startOf(year, month, this.labelDay(year, month, bin, start)) : NaN;
  }

  /** The label of each instant's bin. */
  labels(time: ArrayLike<number>, zone: string | undefined, start: boolean): Float64Array {
    const cursor = new CalendarCursor(zone);
    const labels = new Float64Array(time.length);
    let previous = NaN;
    for (let i = 0; i < time.length; i++) {
      const { year, month, day } = cursor.moveTo(time[i]);
      const date = (year * 12 + month) * 32 + day;
      labels[i] = date === previous ? labels[i - 1] : this.label(cursor, this.binOf(day), start);
      previous = date;
    }
    return labels;
  }

  /** The labels of the bins that hold a calendar day from that of `from` to that of `to`. */
  labelsBetween(where: string, from: number, to: number, zone: string | undefined, start: boolean): number[] {
    const first = new CalendarCursor(zone).moveTo(from);
    const last = new CalendarCursor(zone).moveTo(to);
    checkYearSpan(where, first.year, last.year);
    const [firstMonth, lastMonth] = [first, last].map(({ year, month }) => 12 * year + month - 1);
    const labels: number[] = [];
    for (let months = firstMonth; months <= lastMonth; months++) {
      const year = Math.floor(months / 12);
      const month = months - 12 * year + 1;
      const lastDay = months === lastMonth ? last.day : daysInMonth(year, month);
      for (let day = months === firstMonth ? first.day : 1, listed = 0; day <= lastDay; day++) {
        const bin = this.binOf(day);
        if (bin <= listed) continue;
        labels.push(first.clock.startOf(year, month, this.labelDay(year, month, bin, start)));
        listed = bin;
      }
    }
    return labels;
  }
}

/** Days 1 to 10, 11 to 20, and the rest of the month. */
export const DEKADS = new DayBins([1, 11, 21, 32], "dekad");
