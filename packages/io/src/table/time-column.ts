import { type TesmoError, show, warn } from "@tesmo/core-series";
import { SPACE } from "./ascii.js";
import type { Cells } from "./cells.js";
import { namesTheTime } from "./roles.js";
import { countAdvice } from "./time-format.js";
import { type DateOrder, MAX_TIME_BYTES, TimeParser } from "./time-parser.js";

const joined = Buffer.alloc(MAX_TIME_BYTES);
const CLOCK_SUFFIX = /^([AP]M|Z|UTC|[+-]\d\d:\d\d)$/i;

/** The times of a table's rows as they are written, before any zone is applied. */
export interface Stamps {
  /** On the wall clock. */
  readonly wall: Float64Array;
  /** The offset that a row's own field gives, or NaN. Absent if no row has one. */
  readonly offsets?: Float64Array;
  /** Some row has a time of day. */
  readonly hasClock: boolean;
  /** The first row with an abbreviation that is not known. */
  readonly unknownZone?: { row: number; word: string };
  /** Positions in `wall` of the rows that are dated on the day after their year's last. */
  readonly pastYear: readonly number[];
  readonly hasShortYears: boolean;
}

/** The fields that hold a table's times, read as one text with blanks between them. */
export class TimeColumn {
  private isMonthFirst = false;

  constructor(
    readonly cells: Cells,
    readonly fields: readonly number[],
    readonly parser: TimeParser,
    /** Further fields with the time of day in numbers, as the option `time` lists them. They are read apart. */
    readonly clockFields: readonly number[] = [],
  ) {}

  /** The same with more fields of text. */
  plus(...fields: number[]): TimeColumn {
    return new TimeColumn(this.cells, [...this.fields, ...fields], this.parser);
  }

  hasTime(row: number): boolean {
    return !Number.isNaN(this.wallTime(row));
  }

  /** The first field of `row` that is a date, with the time of day beside it. */
  static find(cells: Cells, row: number, parser: TimeParser, splitAtBlanks: boolean): TimeColumn | undefined {
    const words = parser.format?.split(/ +/).length ?? (splitAtBlanks ? 3 : 1);
    // 1.2.10 may be a version or an id, so a date with a full year is preferred.
    let withShortYear: TimeColumn | undefined;
    for (let first = 0; first < cells.width(row); first++) {
      const spanning = (count: number): TimeColumn | undefined => {
        const fields = Array.from({ length: count }, (_, i) => first + i);
        const column = new TimeColumn(cells, fields, parser);
        return cells.isEmpty(row, first + count - 1) || Number.isNaN(column.wallTime(row)) ? undefined : column;
      };
      const date = spanning(1) ?? spanning(2) ?? spanning(words);
      if (!date) continue;
      const isShort = parser.shortYear >= 0;
      const isWhole = parser.hasClock && date.fields.length === 1;
      // Other ways to write a time of day are looked for once the header is known.
      const isPlainClock = /:|m\.?$/i.test(cells.text(row, first + date.fields.length));
      const timed = parser.hasClock || !isPlainClock ? date : (spanning(date.fields.length + 1) ?? date);
      const hasSuffix = !isWhole && splitAtBlanks && CLOCK_SUFFIX.test(cells.text(row, first + timed.fields.length));
      const found = (hasSuffix && spanning(timed.fields.length + 1)) || timed;
      if (!isShort) return found;
      withShortYear ??= found;
    }
    return withShortYear;
  }

  /** A row's time on the wall clock, or NaN. */
  wallTime(row: number): number {
    const { cells, fields, parser } = this;
    const { bytes, starts, ends } = cells;
    if (fields.length === 1) {
      const cell = cells.cell(row, fields[0]);
      return parser.parse(bytes, starts[cell], ends[cell]);
    }
    let length = 0;
    for (const field of fields) {
      const cell = cells.cell(row, field);
      if (length + ends[cell] - starts[cell] >= joined.length) return NaN;
      for (let at = starts[cell]; at < ends[cell]; at++) joined[length++] = bytes[at];
      joined[length++] = SPACE;
    }
    // An empty time of day leaves the date alone, which is midnight.
    while (length > 0 && joined[length - 1] === SPACE) length--;
    return parser.parse(joined, 0, length);
  }

  text(row: number): string {
    return [...this.fields, ...this.clockFields].map((field) => this.cells.text(row, field)).join(" ");
  }

  /** The form in which `rows` were read, for people. */
  describe(rows: Int32Array): string {
    if (this.parser.format !== undefined || rows.length === 0) return this.parser.format ?? "unknown";
    const text = this.text(rows[0]);
    const order = /^\d\d?[-/.]\d/.test(text) ? `${this.isMonthFirst ? "month" : "day"} first, ` : "";
    return `${order}as in ${text}`;
  }

  private adviceFor(row: number): string {
    const { cells, fields } = this;
    // Passing over a second header would put its values under the first one's names.
    const startsTable = [row, row + 1].some((line) => line < cells.rows && namesTheTime(cells.text(line, fields[0])));
    return startsTable
      ? "Another title or header begins here; split the file"
      : `Mend the ${cells.unit}, or put # before it`;
  }

  /** The error for a row whose time cannot be read. */
  invalid(row: number, advice = this.adviceFor(row)): TesmoError {
    const { format } = this.parser;
    const expected = format === undefined ? "a valid time" : `a time of the form ${format}`;
    const text = this.text(row);
    const isBare = format === undefined && Number.isNaN(this.wallTime(this.cells.rows - 1));
    return this.cells.error(
      row,
      `${show(text)} is not ${expected}. ${(isBare ? countAdvice(text) : undefined) ?? advice}`,
    );
  }

  /** The times of `rows`, without `clockFields`. */
  read(rows: Int32Array): Stamps {
    const { parser, cells } = this;
    const wall = new Float64Array(rows.length);
    const firstWith: Partial<Record<DateOrder, number>> = {};
    const shortYears = new Uint8Array(100);
    const pastYear: number[] = [];
    let offsets: Float64Array | undefined;
    let unknownZone: Stamps["unknownZone"];
    let [hasClock, hasCentralDaylight] = [false, false];
    for (let i = 0; i < rows.length; i++) {
      wall[i] = this.wallTime(rows[i]);
      if (Number.isNaN(wall[i])) throw this.invalid(rows[i]);
      if (parser.shortYear >= 0) shortYears[parser.shortYear] = 1;
      if (parser.order !== "none") firstWith[parser.order] ??= rows[i];
      if (parser.hasClock) hasClock = true;
      if (parser.isPastYear) pastYear.push(i);
      if (parser.abbreviation === "CDT") hasCentralDaylight = true;
      if (!Number.isNaN(parser.offset)) (offsets ??= new Float64Array(rows.length).fill(NaN))[i] = parser.offset;
      else if (parser.abbreviation !== "") unknownZone ??= { row: rows[i], word: parser.abbreviation };
    }
    const { dayFirst, monthFirst, ambiguous } = firstWith;
    if (dayFirst !== undefined && monthFirst !== undefined) {
      const other = `${show(this.text(dayFirst))} on ${cells.place(dayFirst)} has the day first`;
      throw cells.error(monthFirst, `${show(this.text(monthFirst))} has the month first, but ${other}`);
    }
    const isOpen = ambiguous !== undefined && dayFirst === undefined && !parser.monthFirst;
    if (isOpen && monthFirst === undefined) {
      throw this.doubt(ambiguous, "the day or the month", ["DD", "MM", "YYYY"], ["MM", "DD", "YYYY"]);
    }
    // A record that runs through 68 and 69 began in the 1900s.
    const { pivot } = parser;
    while (shortYears[parser.pivot] && shortYears[parser.pivot - 1]) parser.pivot--;
    this.isMonthFirst = monthFirst !== undefined;
    if (isOpen) parser.monthFirst = true;
    const provesAmerican = hasCentralDaylight && unknownZone !== undefined && !parser.isAmerican;
    if (provesAmerican) parser.isAmerican = true;
    if (isOpen || provesAmerican || parser.pivot !== pivot) return this.read(rows);
    const hasShortYears = parser.format === undefined && shortYears.includes(1);
    return { wall, offsets, hasClock, unknownZone, pastYear, hasShortYears };
  }

  /** The error for a date that has two readings, with the format of each. */
  private doubt(row: number, what: string, ...orders: string[][]): Error {
    const text = this.fields.map((field) => this.cells.text(row, field)).join(" ");
    const formats = orders.map((order) => {
      const tokens = [...order, "HH", "mm", "ss"];
      const format = text.replace(/(?<=:\d\d)([.,]\d+)?( ?[A-Za-z+-].*)?$/, "").replace(/\d+|\p{L}{3,}/gu, (part) => {
        const token = tokens.shift() ?? part;
        return token === "YYYY" ? token.slice(0, part.length) : /\d/.test(part) ? token : "MMM";
      });
      return show(format);
    });
    return this.cells.error(row, `${show(text)} may have ${what} first. Set timeFormat to ${formats.join(" or ")}`);
  }

  /** `20-01-13` may begin with its year. Throws if all dates can be read so, and then lie closer together; else warns. */
  checkShortYears(rows: Int32Array, time: Float64Array): void {
    const form = /^\d\d([-/.])(\d\d|\p{L}+)\1\d\d(?!\d)/u.exec(this.text(rows[0]));
    const span = (times: Float64Array): number =>
      times.reduce((a, b) => Math.max(a, b)) - times.reduce((a, b) => Math.min(a, b));
    if (form) {
      const format = ["YY", /\d/.test(form[2]) ? "MM" : "MMM", "DD"].join(form[1]);
      const other = new TimeColumn(this.cells, this.fields, new TimeParser(format));
      if (span(Float64Array.from(rows, (row) => other.wallTime(row))) < span(time)) {
        const usual = this.isMonthFirst ? ["MM", "DD", "YYYY"] : ["DD", "MM", "YYYY"];
        throw this.doubt(rows[0], "the year last or", usual, ["YYYY", "MM", "DD"]);
      }
    }
    const range = `${1900 + this.parser.pivot} to ${1999 + this.parser.pivot}`;
    warn(
      `${this.cells.source}: two-digit years were read as ${range}. Set timeFormat with YY for this, or 19YY for the 1900s`,
    );
  }
}
