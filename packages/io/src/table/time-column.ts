import { clockOf, show } from "@tesmo/core-series";
import { SPACE } from "./ascii.js";
import type { Cells } from "./cells.js";
import type { DateOrder, TimeParser } from "./time-parser.js";

/** Longer text is no time. */
const joined = new Uint8Array(256);
const CLOCK_SUFFIX = /^([AP]M|Z|UTC|[+-]\d\d:\d\d)$/i;

/** The fields that hold a table's times, read as one text with blanks between them. */
export class TimeColumn {
  constructor(
    readonly cells: Cells,
    readonly fields: readonly number[],
    readonly parser: TimeParser,
  ) {}

  /** The first field of `row` that is a date, with the time of day beside it. */
  static find(cells: Cells, row: number, parser: TimeParser, splitAtBlanks: boolean): TimeColumn | undefined {
    const words = parser.format?.split(/ +/).length ?? 1;
    for (let first = 0; first < cells.width(row); first++) {
      const spanning = (count: number): TimeColumn | undefined => {
        const column = new TimeColumn(
          cells,
          Array.from({ length: count }, (_, i) => first + i),
          parser,
        );
        return cells.isEmpty(row, first + count - 1) || Number.isNaN(column.wallTime(row)) ? undefined : column;
      };
      const date = spanning(1) ?? spanning(2) ?? spanning(words);
      if (!date) continue;
      if (parser.hasClock && date.fields.length === 1) return date;
      const timed = parser.hasClock ? date : (spanning(date.fields.length + 1) ?? date);
      const hasSuffix = splitAtBlanks && CLOCK_SUFFIX.test(cells.text(row, first + timed.fields.length));
      return (hasSuffix && spanning(timed.fields.length + 1)) || timed;
    }
    return undefined;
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
    return parser.parse(joined, 0, length - 1);
  }

  text(row: number): string {
    return this.fields.map((field) => this.cells.text(row, field)).join(" ");
  }

  /** The error for a row whose time cannot be read. */
  invalid(row: number, advice = "Mend the line, or put # before it"): Error {
    const { format } = this.parser;
    const expected = format === undefined ? "a valid time" : `a time of the form ${format}`;
    return this.cells.error(row, `${show(this.text(row))} is not ${expected}. ${advice}`);
  }

  /** The instants of `rows`. Times without an offset are in `zone`. */
  read(rows: Int32Array, zone: string): Float64Array {
    const { parser, cells } = this;
    const clock = clockOf(zone);
    const time = new Float64Array(rows.length);
    const firstWith: Partial<Record<DateOrder, number>> = {};
    for (let i = 0; i < rows.length; i++) {
      const wall = this.wallTime(rows[i]);
      if (Number.isNaN(wall)) throw this.invalid(rows[i]);
      if (parser.order !== "none") firstWith[parser.order] ??= rows[i];
      time[i] = Number.isNaN(parser.offset) ? clock.toInstant(wall) : wall - parser.offset;
    }
    const { dayFirst, monthFirst, ambiguous } = firstWith;
    if (dayFirst !== undefined && monthFirst !== undefined) {
      const other = `${show(this.text(dayFirst))} on line ${cells.line(dayFirst)} has the day first`;
      throw cells.error(monthFirst, `${show(this.text(monthFirst))} has the month first, but ${other}`);
    }
    if (ambiguous === undefined || dayFirst !== undefined || parser.monthFirst) return time;
    if (monthFirst === undefined) {
      const text = this.text(ambiguous);
      const parts = ["DD", "MM", "YYYY", "HH", "mm", "ss"];
      const format = text.replace(/\d+/g, (digits) => parts.shift() ?? digits);
      const choice = `${show(format)} or ${show(format.replace(/DD(.)MM/, "MM$1DD"))}`;
      throw cells.error(ambiguous, `${show(text)} may have the day or the month first. Set timeFormat to ${choice}`);
    }
    parser.monthFirst = true;
    return this.read(rows, zone);
  }
}
