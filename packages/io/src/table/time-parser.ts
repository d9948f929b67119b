import { DAY, TesmoError, daysFromCivil, daysInMonth, show } from "@tesmo/core-series";
import { COLON, COMMA, MINUS, PLUS, POINT, SLASH, SPACE, ZERO, isBlank, isDigit } from "./ascii.js";

/** What a date such as `3/4/2020` tells of the order of day and month. `none` for other forms, and for `3/3/2020`. */
export type DateOrder = "none" | "dayFirst" | "monthFirst" | "ambiguous";

const FIELDS = ["YYYY", "MM", "DD", "HH", "mm", "ss"];
const [LETTER_A, LETTER_M, LETTER_P, LETTER_T, LETTER_Z] = Buffer.from("AMPTZ");
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
  .split(" ")
  .map((name) => Buffer.from(name).readIntBE(0, 3));
const UPPER_CASE = ~32;

/** Midnight of a date in milliseconds since 1970, or NaN if there is no such date. */
export function midnightOf(year: number, month: number, day: number): number {
  const exists = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
  return exists && year >= 0 ? daysFromCivil(year, month, day) * DAY : NaN;
}

/** Milliseconds since midnight, or NaN. 24:00 is the next midnight. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  const time = ((hour * 60 + minute) * 60 + second) * 1000;
  return minute < 60 && second < 60 && time <= DAY ? time : NaN;
}

/** A format as steps: a byte to match, or -1 - i for `FIELDS[i]`. */
function compile(format: string): number[] {
  const parts = format.split(/(YYYY|MM|DD|HH|mm|ss)/);
  const fields = parts.filter((_, i) => i % 2 === 1);
  if (!fields.includes("YYYY") || new Set(fields).size < fields.length) {
    const rule = `needs YYYY, and may have each of MM (month), DD, HH, mm (minute) and ss once, as in "DD/MM/YYYY HH:mm"`;
    throw new TesmoError("INVALID_OPTION", `The timeFormat ${show(format)} ${rule}`);
  }
  return parts.flatMap((part, i) => (i % 2 === 1 ? [-1 - FIELDS.indexOf(part)] : [...Buffer.from(part)]));
}

/** Reads times from bytes, by a format or in any of the usual forms. Its fields describe the time last read. */
export class TimeParser {
  /** Milliseconds east of UTC, or NaN if the text gave no offset. */
  offset = NaN;
  hasClock = false;
  order: DateOrder = "none";
  /** How to read an ambiguous date. */
  monthFirst = false;
  private bytes: Uint8Array = new Uint8Array();
  private at = 0;
  private end = 0;
  private readonly steps?: number[];
  private readonly fields = new Float64Array(FIELDS.length);

  constructor(readonly format?: string) {
    if (format !== undefined) this.steps = compile(format);
  }

  /** The time on the wall clock, in milliseconds since 1970, or NaN if the range is no time. */
  parse(bytes: Uint8Array, start: number, end: number): number {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    this.offset = NaN;
    this.hasClock = false;
    this.order = "none";
    let time = this.steps ? this.formatted(this.steps) : this.date();
    if (!this.hasClock && (this.take(LETTER_T) || this.blanks())) time += this.clock();
    return this.at === end ? time : NaN;
  }

  private take(byte: number): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  private blanks(): boolean {
    const start = this.at;
    while (this.at < this.end && isBlank(this.bytes[this.at])) this.at++;
    return this.at > start;
  }

  /** Up to `most` digits as a number; NaN if there are fewer than `least`. */
  private digits(least: number, most: number): number {
    const { bytes, at: start } = this;
    const limit = Math.min(this.end, start + most);
    let value = 0;
    let at = start;
    for (; at < limit && isDigit(bytes[at]); at++) value = value * 10 + bytes[at] - ZERO;
    this.at = at;
    return at - start < least ? NaN : value;
  }

  private formatted(steps: readonly number[]): number {
    const fields = this.fields.fill(0).fill(1, 1, 3);
    for (const step of steps) {
      if (step < 0) fields[-1 - step] = step === -1 ? this.digits(4, 4) : this.digits(1, 2);
      else if (!(step === SPACE ? this.blanks() : this.take(step))) return NaN;
      this.hasClock ||= step === -4;
    }
    return midnightOf(fields[0], fields[1], fields[2]) + timeOfDay(fields[3], fields[4], fields[5]);
  }

  private date(): number {
    const start = this.at;
    const first = this.digits(1, 4);
    const length = this.at - start;
    const mark = this.bytes[this.at];
    if (length === 4 && isDigit(mark)) return this.compactDate(first);
    if (length <= 2 && (mark === MINUS || mark === SPACE) && !isDigit(this.bytes[this.at + 1])) {
      return this.dateWithMonthName(first, mark);
    }
    if ((mark !== MINUS && mark !== SLASH && mark !== POINT) || !this.take(mark)) return NaN;
    const second = this.digits(1, 2);
    if (!this.take(mark) || length === 3) return NaN;
    if (length === 4) return midnightOf(first, second, this.digits(1, 2));
    const year = this.digits(4, 4);
    if (mark === POINT || first === second) return midnightOf(year, second, first);
    this.order = first > 12 ? "dayFirst" : second > 12 ? "monthFirst" : "ambiguous";
    const monthFirst = this.order === "ambiguous" ? this.monthFirst : second > 12;
    return monthFirst ? midnightOf(year, first, second) : midnightOf(year, second, first);
  }

  /** The next three bytes as one number, or 0. */
  private triple(): number {
    const { at, bytes } = this;
    return at + 3 <= this.end ? (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2] : 0;
  }

  private dateWithMonthName(day: number, mark: number): number {
    this.take(mark);
    const month = MONTHS.indexOf(this.triple() | 0x202020) + 1;
    this.at += 3;
    return this.take(mark) ? midnightOf(this.digits(4, 4), month, day) : NaN;
  }

  private compactDate(year: number): number {
    // Eight digits outside these years are far more often a station's number.
    if (year < 1600 || year > 2500) return NaN;
    const midnight = midnightOf(year, this.digits(2, 2), this.digits(2, 2));
    const hasMark = this.bytes[this.at] === LETTER_T && this.bytes[this.at + 3] !== COLON && this.take(LETTER_T);
    if (!hasMark && (this.at === this.end || !isDigit(this.bytes[this.at]))) return midnight;
    this.hasClock = true;
    const time = timeOfDay(this.digits(2, 2), this.optionalPair(), this.optionalPair());
    if (hasMark) this.readOffset();
    return midnight + time;
  }

  private optionalPair(): number {
    return this.at < this.end && isDigit(this.bytes[this.at]) ? this.digits(2, 2) : 0;
  }

  private clock(): number {
    this.hasClock = true;
    let hour = this.digits(1, 2);
    const minute = this.take(COLON) ? this.digits(2, 2) : NaN;
    const hasSeconds = this.take(COLON);
    const second = hasSeconds ? this.digits(2, 2) : 0;
    const fraction = hasSeconds && (this.take(POINT) || this.take(COMMA)) ? this.milliseconds() : 0;
    if (this.at < this.end) {
      this.blanks();
      hour = this.inHalfOfDay(hour);
      this.readOffset();
    }
    return timeOfDay(hour, minute, second) + fraction;
  }

  private milliseconds(): number {
    const start = this.at;
    const leading = this.digits(1, 4);
    const tenths = leading * 10 ** (4 - (this.at - start));
    this.digits(0, 30);
    return Math.round(tenths / 10);
  }

  /** The hour of 24, if AM or PM follows. */
  private inHalfOfDay(hour: number): number {
    const half = this.bytes[this.at] & UPPER_CASE;
    if (this.at + 2 > this.end || (this.bytes[this.at + 1] & UPPER_CASE) !== LETTER_M) return hour;
    if (half !== LETTER_A && half !== LETTER_P) return hour;
    this.at += 2;
    this.blanks();
    return hour > 12 ? NaN : (hour % 12) + (half === LETTER_P ? 12 : 0);
  }

  /** Leaves what is no offset unread, which fails the whole. */
  private readOffset(): void {
    const start = this.at;
    if (this.take(LETTER_Z)) {
      this.offset = 0;
      return;
    }
    const word = this.triple();
    const isNamed = word === 0x555443 || word === 0x474d54; // "UTC", "GMT"
    if (isNamed) this.at += 3;
    const sign = this.take(PLUS) ? 1 : this.take(MINUS) ? -1 : 0;
    if (sign === 0) {
      if (isNamed) this.offset = 0;
      return;
    }
    this.offset = sign * timeOfDay(this.digits(2, 2), this.take(COLON) ? this.digits(2, 2) : this.optionalPair(), 0);
    if (Number.isNaN(this.offset)) this.at = start;
  }
}
