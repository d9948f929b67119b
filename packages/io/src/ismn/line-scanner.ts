import { TesmoError, show } from "@tesmo/core-series";
import { COLON, CR, LF, MINUS, SLASH, SPACE, ZERO, isDigit, isLineEnd } from "../table/ascii.js";
import { parseNumber } from "../table/parse-number.js";
import { TextPool } from "../table/text-pool.js";
import { midnightOf, timeOfDay } from "../table/time-parser.js";

/** Real lines stay under 200 bytes. */
export const MAX_LINE_BYTES = 1024;
const MISSING = -999.99;
const END_OF_FILE = 0x1a;
/** The field after the two dates and times. */
const FIRST_OF_STATION = 4;

/** Steps through the lines of a station file, and reads the fields of the current one. */
export class LineScanner {
  /** The number of fields in the current line. */
  count = 0;
  private next: number;
  private lineStart = 0;
  private readonly starts = new Int32Array(MAX_LINE_BYTES);
  private readonly ends = new Int32Array(MAX_LINE_BYTES);
  private readonly pool: TextPool;
  private readonly words: DataView;
  /** The date last read, as the number YYYYMMDD, and its midnight: 24 lines in a row share it. */
  private date = NaN;
  private midnight = NaN;

  constructor(
    private readonly path: string,
    private readonly bytes: Buffer,
  ) {
    this.next = bytes.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
    this.pool = new TextPool(bytes);
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Moves to the next line that is not blank; false at the end. */
  advance(): boolean {
    const { bytes, starts, ends } = this;
    const { length } = bytes;
    let at = this.next;
    while (at < length && bytes[at] <= SPACE && bytes[at] !== 0) at++;
    this.lineStart = at;
    const limit = Math.min(length, at + MAX_LINE_BYTES + 1);
    let count = 0;
    while (at < limit) {
      const byte = bytes[at];
      if (byte > SPACE) {
        if (count === FIRST_OF_STATION && count < this.count) {
          // In the ceop formats, each line names the station again. As far as its bytes repeat the line before, its
          // fields have the same bounds, shifted, and need no scanning.
          const shift = at - starts[count];
          const sameUpTo = this.endOfRepeat(at, shift, limit);
          for (; count < this.count && ends[count] + shift < sameUpTo; count++) {
            starts[count] += shift;
            at = ends[count] += shift;
          }
          if (count > FIRST_OF_STATION) continue;
        }
        starts[count] = at;
        do at++;
        while (at < limit && bytes[at] > SPACE);
        ends[count++] = at;
      } else if (byte === SPACE) at++;
      else if (isLineEnd(byte) || byte === END_OF_FILE) break;
      else if (byte === 0) throw this.error("there is a zero byte; a station file is plain text, in ASCII or UTF-8");
      else at++;
    }
    if (at - this.lineStart > MAX_LINE_BYTES)
      throw this.error(`it is longer than ${MAX_LINE_BYTES} bytes`, "LIMIT_EXCEEDED");
    this.next = at;
    this.count = count;
    return count > 0;
  }

  /** `""` if the line has no such field. */
  text(field: number): string {
    return field < this.count ? this.pool.text(this.starts[field], this.ends[field]) : "";
  }

  /** The line from a field to its end, with the blanks within; `""` if it has no such field. */
  rest(field: number): string {
    return field < this.count ? this.pool.text(this.starts[field], this.ends[this.count - 1]) : "";
  }

  /** NaN for the missing code; throws if the field is no number. */
  number(field: number): number {
    const value = parseNumber(this.bytes, this.starts[field], this.ends[field]);
    if (Number.isNaN(value) && this.text(field).toLowerCase() !== "nan") {
      throw this.error(`${show(this.text(field))} in field ${field + 1} is not a number`);
    }
    return value === MISSING ? NaN : value;
  }

  /** The time in the first two fields, or NaN. */
  timeOrNaN(): number {
    const { bytes, starts, ends } = this;
    const date = starts[0];
    const clock = starts[1];
    if (this.count < 2 || ends[0] - date !== 10 || ends[1] - clock !== 5 || bytes[clock + 2] !== COLON) return NaN;
    if ((bytes[date + 4] !== SLASH && bytes[date + 4] !== MINUS) || bytes[date + 7] !== bytes[date + 4]) return NaN;
    const year = this.pair(date) * 100 + this.pair(date + 2);
    const month = this.pair(date + 5);
    const day = this.pair(date + 8);
    if ((year * 100 + month) * 100 + day !== this.date) {
      this.date = (year * 100 + month) * 100 + day;
      this.midnight = midnightOf(year, month, day);
    }
    return this.midnight + timeOfDay(this.pair(clock), this.pair(clock + 3), 0);
  }

  /** The time in the first two fields. */
  time(): number {
    const time = this.timeOrNaN();
    if (Number.isNaN(time)) throw this.error(`${show(`${this.text(0)} ${this.text(1)}`)} is no time YYYY/MM/DD HH:mm`);
    return time;
  }

  /** An error that names the file and the current line. */
  error(problem: string, code: "FILE_UNREADABLE" | "LIMIT_EXCEEDED" = "FILE_UNREADABLE"): TesmoError {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < this.lineStart; at++) {
      if (!isLineEnd(bytes[at])) continue;
      line++;
      // CR LF is one line end, and so is the LF CR that some files have.
      if (bytes[at] + bytes[at + 1] === CR + LF) at++;
    }
    const hasHardSpace = bytes.subarray(this.lineStart, this.next).includes("\u00a0");
    const hint = hasHardSpace ? ". The line has non-breaking spaces; replace them with blanks" : "";
    return new TesmoError(code, `${this.path}, line ${line}: ${problem}${hint}`);
  }

  /** How far the bytes from `at` on equal those `shift` before them, judged four at a time. */
  private endOfRepeat(at: number, shift: number, limit: number): number {
    const { words } = this;
    while (at + 4 <= limit && words.getInt32(at, true) === words.getInt32(at - shift, true)) at += 4;
    return at;
  }

  private pair(at: number): number {
    const { bytes } = this;
    return isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? (bytes[at] - ZERO) * 10 + bytes[at + 1] - ZERO : NaN;
  }
}
