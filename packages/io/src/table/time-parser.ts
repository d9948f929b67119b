import { DAY, LAST_INSTANT, dateExists, daysFromCivil, daysInMonth, offsetOfAbbreviation } from "@tesmo/core-series";
import { COLON, COMMA, MINUS, PLUS, POINT, SLASH, SPACE, ZERO, asBuffer, isBlank, isDigit } from "./ascii.js";
import { monthOf } from "./month-names.js";
import { toAscii } from "./spelling.js";
import { type Count, TOKENS, compileFormat, countOf, parseCount } from "./time-format.js";

/** What a date such as `3/4/2020` tells of the order of day and month. `none` for other forms, and for `3/3/2020`. */
export type DateOrder = "none" | "dayFirst" | "monthFirst" | "ambiguous";

const [APOSTROPHE, LETTER_A, LETTER_M, LETTER_P, LETTER_T, LETTER_Z] = Buffer.from("'AMPTZ");
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?,? +/i;
/** Longer text is no time. */
export const MAX_TIME_BYTES = 256;
const UPPER_CASE = ~32;

/** Midnight of a date in milliseconds since 1970, or NaN if there is no such date. */
export function midnightOf(year: number, month: number, day: number): number {
  return dateExists(year, month, day) && year >= 0 ? daysFromCivil(year, month, day) * DAY : NaN;
}

/** Milliseconds since midnight, or NaN. 24:00 is the next midnight. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  const time = ((hour * 60 + minute) * 60 + second) * 1000;
  return minute < 60 && second < 60 && time <= DAY ? time : NaN;
}

const isLetter = (byte: number): boolean => byte > 127 || ((byte | 32) >= 0x61 && (byte | 32) <= 0x7a);

/** A typed time without what the parser does not know: full-width digits, a weekday, `a.m.`, `13th`, `2020年1月13日`. */
function respell(text: string): string {
  return toAscii(text)
    .replace(WEEKDAY, "")
    .replace(/([ap])\. ?m\.?/i, "$1m")
    .replace(/(?<=\d)(st|nd|rd|th)\b| de(?= )/g, "")
    .replace(/^(\d{4})年(\d+)月(\d+)日/, "$1-$2-$3");
}

/** Reads times from bytes, by a format or in any of the usual forms. Its fields describe the time last read. */
export class TimeParser {
  /** Milliseconds east of UTC, or NaN if the text gave no offset. */
  offset = NaN;
  /** The capitals that follow the time of day, such as `EDT`, whether they are known or not. */
  abbreviation = "";
  /** `CST` is US Central time. */
  isAmerican = false;
  hasClock = false;
  /** The date is the day after its year's last, on which loggers put the midnight that ends the year. */
  isPastYear = false;
  order: DateOrder = "none";
  /** How to read an ambiguous date. */
  monthFirst = false;
  /** The year as written, if it had two digits and no century was stated; else -1. */
  shortYear = -1;
  /** Two-digit years from this one on are 19xx, as in POSIX. */
  pivot = 69;
  private bytes: Uint8Array = new Uint8Array();
  private at = 0;
  private end = 0;
  private lastWord = "";
  private lastDate = NaN;
  private lastMidnight = NaN;
  private readonly steps?: number[];
  private readonly count?: Count;
  private readonly fields = new Float64Array(6);

  constructor(readonly format?: string) {
    this.count = countOf(format);
    if (format !== undefined && !this.count) this.steps = compileFormat(format);
  }

  /** The time on the wall clock, in milliseconds since 1970, or NaN if the range is no time. */
  parse(bytes: Uint8Array, start: number, end: number): number {
    const time = this.parseExactly(bytes, start, end);
    if (!Number.isNaN(time) || start === end || end - start > MAX_TIME_BYTES) return time;
    const respelled = Buffer.from(respell(asBuffer(bytes).toString("utf8", start, end)));
    return this.parseExactly(respelled, 0, respelled.length);
  }

  private parseExactly(bytes: Uint8Array, start: number, end: number): number {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    this.offset = NaN;
    this.abbreviation = "";
    this.hasClock = false;
    this.isPastYear = false;
    this.order = "none";
    this.shortYear = -1;
    if (this.count) {
      // Epoch times are instants; a spreadsheet's days are on the wall clock.
      if (this.count.origin === 0) this.offset = 0;
      this.hasClock = this.count.origin === 0;
      return parseCount(Buffer.isBuffer(bytes) ? bytes : asBuffer(bytes), start, end, this.count);
    }
    let time = this.steps ? this.formatted(this.steps) : this.date();
    if (!this.hasClock && (this.take(LETTER_T) || this.blanks() || (this.take(COMMA) && this.blanks())))
      time += this.clock();
    return this.at === end && Math.abs(time - (this.offset || 0)) <= LAST_INSTANT ? time : NaN;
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
    let dayOfYear = 1;
    for (const step of steps) {
      if (step >= 0) {
        if (!(step === SPACE ? this.blanks() : this.take(step))) return NaN;
      } else if (step === TOKENS.YYYY) fields[0] = this.digits(4, 4);
      else if (step >= TOKENS.ss) fields[-1 - step] = this.digits(1, 2);
      else if (step === TOKENS.YY) fields[0] = this.inCentury(this.digits(2, 2));
      else if (step === TOKENS["19YY"]) fields[0] = 1900 + this.digits(2, 2);
      else if (step === TOKENS.MMM) fields[1] = this.monthName();
      else dayOfYear = this.digits(1, 3);
      this.hasClock ||= step === TOKENS.HH;
    }
    if (dayOfYear !== 1) {
      const daysInYear = 337 + daysInMonth(fields[0], 2);
      if (!(dayOfYear > 1 && dayOfYear <= daysInYear + 1)) return NaN;
      this.isPastYear = dayOfYear > daysInYear;
    }
    const midnight = midnightOf(fields[0], fields[1], fields[2]) + (dayOfYear - 1) * DAY;
    return midnight + this.finishClock(fields[3], fields[4], fields[5], steps[steps.length - 1] === TOKENS.ss);
  }

  private inCentury(year: number): number {
    this.shortYear = year;
    return year + (year < this.pivot ? 2000 : 1900);
  }

  /** A year of four digits, or two. */
  private year(): number {
    const start = this.at;
    const year = this.digits(2, 4);
    return this.at - start === 4 ? year : this.at - start === 2 ? this.inCentury(year) : NaN;
  }

  /** {@link midnightOf}, which is worked out once for the many rows of a day. */
  private midnight(year: number, month: number, day: number): number {
    const date = (year * 100 + month) * 100 + day;
    if (date !== this.lastDate) {
      this.lastDate = date;
      this.lastMidnight = midnightOf(year, month, day);
    }
    return this.lastMidnight;
  }

  private date(): number {
    const start = this.at;
    const first = this.digits(1, 4);
    const length = this.at - start;
    const mark = this.bytes[this.at];
    if (length === 0 && (mark === PLUS || mark === MINUS || mark === APOSTROPHE)) return this.expandedDate();
    if (length === 4 && isDigit(mark)) return this.compactDate(first);
    if (!isDigit(this.bytes[this.at + 1]) || length === 0) return this.dateWithMonthName(first, length);
    if ((mark !== MINUS && mark !== SLASH && mark !== POINT) || !this.take(mark)) return NaN;
    const second = this.digits(1, 2);
    if (!this.take(mark) || length === 3) return NaN;
    if (length === 4) return this.midnight(first, second, this.digits(1, 2));
    const year = this.year();
    if (mark === POINT || first === second) return midnightOf(year, second, first);
    this.order = first > 12 ? "dayFirst" : second > 12 ? "monthFirst" : "ambiguous";
    const monthFirst = this.order === "ambiguous" ? this.monthFirst : second > 12;
    return monthFirst ? midnightOf(year, first, second) : midnightOf(year, second, first);
  }

  /** ISO's date outside the years 0 to 9999, `+012020-01-13`. `toCsv` puts an apostrophe before the sign. */
  private expandedDate(): number {
    this.take(APOSTROPHE);
    const sign = this.take(PLUS) ? 1 : this.take(MINUS) ? -1 : NaN;
    const year = sign * this.digits(6, 6);
    const month = this.take(MINUS) ? this.digits(2, 2) : NaN;
    const day = this.take(MINUS) ? this.digits(2, 2) : NaN;
    return dateExists(year, month, day) ? daysFromCivil(year, month, day) * DAY : NaN;
  }

  private monthName(): number {
    const start = this.at;
    while (this.at < this.end && isLetter(this.bytes[this.at])) this.at++;
    return this.at - start < 3 ? NaN : monthOf(asBuffer(this.bytes).toString("utf8", start, this.at));
  }

  private skipMarks(): void {
    while (this.take(SPACE) || this.take(MINUS) || this.take(POINT) || this.take(SLASH) || this.take(COMMA));
  }

  /** `13 Jan 2020`, `2020-Jan-13` or `Jan 13, 2020`, after a first number of `length` digits, if any. */
  private dateWithMonthName(first: number, length: number): number {
    if (length > 0) this.skipMarks();
    const month = this.monthName();
    if (Number.isNaN(month) || length === 3) return NaN;
    this.skipMarks();
    if (length === 4) return midnightOf(first, month, this.digits(1, 2));
    if (length > 0) return midnightOf(this.year(), month, first);
    const day = this.digits(1, 2);
    if (isDigit(this.bytes[this.at])) return NaN;
    this.skipMarks();
    return midnightOf(this.year(), month, day);
  }

  private compactDate(year: number): number {
    // Eight digits outside these years are far more often a station's number.
    if (year < 1600 || year > 2500) return NaN;
    const midnight = midnightOf(year, this.digits(2, 2), this.digits(2, 2));
    const hasMark = this.bytes[this.at] === LETTER_T && this.bytes[this.at + 3] !== COLON && this.take(LETTER_T);
    if (!hasMark && (this.at === this.end || !isDigit(this.bytes[this.at]))) return midnight;
    // Ten or more digits that begin with 16 or 17 are more likely a recent epoch time than a date before 1800.
    if (!hasMark && year < 1800) return NaN;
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
    const hour = this.digits(1, 2);
    const hasMinutes = this.take(COLON);
    const minute = hasMinutes ? this.digits(2, 2) : 0;
    const hasSeconds = hasMinutes && this.take(COLON);
    // A bare hour counts only with AM, PM or Z.
    const last = this.bytes[this.end - 1];
    if (!hasMinutes && last !== LETTER_Z && (last & UPPER_CASE) !== LETTER_M) return NaN;
    return this.finishClock(hour, minute, hasSeconds ? this.digits(2, 2) : 0, hasSeconds);
  }

  /** The time of day, with any fraction, AM or PM and offset that follow. */
  private finishClock(hour: number, minute: number, second: number, hasSeconds: boolean): number {
    const fraction = hasSeconds && (this.take(POINT) || this.take(COMMA)) ? this.milliseconds() : 0;
    if (this.hasClock && this.at < this.end) {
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
    // AMT and PMDT are zones.
    if (this.at + 2 < this.end && isLetter(this.bytes[this.at + 2]) && this.bytes[this.at + 2] !== LETTER_Z)
      return hour;
    this.at += 2;
    this.blanks();
    return hour > 12 ? NaN : (hour % 12) + (half === LETTER_P ? 12 : 0);
  }

  /** Three to five capitals, or `""`. Rows mostly have those of the row before, which then need no new string. */
  private capitals(): string {
    const { bytes, at: start, lastWord } = this;
    let end = start;
    let isSame = true;
    for (; end < this.end && bytes[end] >= LETTER_A && bytes[end] <= LETTER_Z; end++)
      isSame &&= bytes[end] === lastWord.charCodeAt(end - start);
    if (end - start < 3 || end - start > 5) return "";
    this.at = end;
    if (!isSame || end - start !== lastWord.length) this.lastWord = asBuffer(bytes).toString("latin1", start, end);
    return this.lastWord;
  }

  /** Reads an offset such as `Z`, `+01:00` or `EDT`. Other text stays unread, so that the whole time is refused. */
  private readOffset(): void {
    const start = this.at;
    const word = this.capitals();
    if (word === "" && this.take(LETTER_Z)) {
      this.offset = 0;
      return;
    }
    const mayHaveSign = word === "" || word === "UTC" || word === "GMT";
    const sign = !mayHaveSign ? 0 : this.take(PLUS) ? 1 : this.take(MINUS) ? -1 : 0;
    if (sign === 0) {
      this.abbreviation = word;
      if (word !== "") this.offset = offsetOfAbbreviation(word, this.isAmerican);
      return;
    }
    const hours = this.digits(word === "" ? 2 : 1, 2);
    this.offset = sign * timeOfDay(hours, this.take(COLON) ? this.digits(2, 2) : this.optionalPair(), 0);
    if (Number.isNaN(this.offset)) this.at = start;
  }
}
