import { HASH, QUOTE, SPACE, TAB, endOfLine, isBlank, isDigit, isLineEnd, lineNumberAt, nextLine } from "./ascii.js";
import { Cells } from "./cells.js";
import { isErrorCell } from "./spelling.js";

/** The length of the no-break, thin, zero-width or ideographic space at `at`, or 0. */
function wideSpaceAt(bytes: Buffer, at: number): number {
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const code = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  return (code >= 0xe28080 && code <= 0xe2808b) || code === 0xe280af || code === 0xe38080 || code === 0xefbbbf ? 3 : 0;
}

function addTrimmed(cells: Cells, start: number, end: number): void {
  const { bytes } = cells;
  while (start < end && (isBlank(bytes[start]) || wideSpaceAt(bytes, start) > 0))
    start += wideSpaceAt(bytes, start) || 1;
  while (start < end) {
    if (isBlank(bytes[end - 1])) end--;
    else if (wideSpaceAt(bytes, end - 2) === 2) end -= 2;
    else if (wideSpaceAt(bytes, end - 3) === 3) end -= 3;
    else break;
  }
  cells.addCell(start, end);
}

/** The quote that closes the one at `open`, or the length. */
function closingQuote(bytes: Buffer, open: number): number {
  let at = open + 1;
  while (at < bytes.length && (bytes[at] !== QUOTE || bytes[at + 1] === QUOTE)) at += bytes[at] === QUOTE ? 2 : 1;
  return at;
}

/** Turns each `""` of a range into `"`, in place, and gives the new end. */
function undouble(bytes: Buffer, start: number, end: number): number {
  let to = start;
  for (let from = start; from < end; from += bytes[from] === QUOTE ? 2 : 1) bytes[to++] = bytes[from];
  return to;
}

class Splitter {
  private at = 0;
  private line = 1;
  private readonly bytes: Buffer;
  /** 1 for each byte that ends a field. */
  private readonly stops = new Uint8Array(256);

  constructor(
    private readonly cells: Cells,
    private readonly delimiter: number,
  ) {
    this.bytes = cells.bytes;
    this.stops.forEach((_, byte) => {
      this.stops[byte] = Number(isLineEnd(byte) || byte === delimiter || (delimiter === SPACE && byte === TAB));
    });
  }

  split(skipRows: number): void {
    const { bytes } = this;
    for (; this.at < bytes.length; this.line++) {
      if (this.line <= skipRows) this.at = endOfLine(bytes, this.at);
      else this.readRow();
      this.at = nextLine(bytes, this.at);
    }
  }

  private afterPadding(at: number): number {
    for (;;) {
      const byte = this.bytes[at];
      if (byte === SPACE || (byte === TAB && this.delimiter !== TAB)) at++;
      else if (byte > 127 && wideSpaceAt(this.bytes, at) > 0) at += wideSpaceAt(this.bytes, at);
      else return at;
    }
  }

  /** A `#` begins a comment, but not in a cell such as `#N/A`. */
  private isComment(start: number): boolean {
    const { bytes, stops } = this;
    if (bytes[start] !== HASH) return false;
    let end = start;
    while (end < bytes.length && stops[bytes[end]] === 0) end++;
    return !isErrorCell(bytes.toString("utf8", start, end).trim());
  }

  private endsLine(at: number): boolean {
    return at >= this.bytes.length || isLineEnd(this.bytes[at]);
  }

  private readRow(): void {
    const { bytes, cells, stops, line } = this;
    // Most cells begin with a digit, and so with no padding.
    const isComment = !isDigit(bytes[this.at]) && this.isComment(this.afterPadding(this.at));
    if (isComment) cells.comments.add(cells.rows);
    for (; ; this.at++) {
      const start = isDigit(bytes[this.at]) ? this.at : this.afterPadding(this.at);
      if (this.delimiter === SPACE && this.endsLine(start)) {
        this.at = start;
        break;
      }
      if (bytes[start] !== QUOTE || !this.readQuoted(start, isComment)) {
        let end = start;
        while (end < bytes.length && stops[bytes[end]] === 0) end++;
        const mayBePadded = bytes[end - 1] <= SPACE || bytes[end - 1] > 127;
        if (mayBePadded) addTrimmed(cells, start, end);
        else cells.addCell(start, end);
        this.at = end;
      }
      if (this.endsLine(this.at)) break;
    }
    cells.endRow(line);
  }

  /** False if the field only begins with a quote, as `"Old" bridge` does. */
  private readQuoted(open: number, isComment: boolean): boolean {
    const { bytes, cells } = this;
    const close = closingQuote(bytes, open);
    const after = this.delimiter === SPACE ? close + 1 : this.afterPadding(close + 1);
    const endsField = close < bytes.length && (after >= bytes.length || this.stops[bytes[after]] === 1);
    let isPlain = true;
    for (let at = open + 1; at < close && isPlain; at++) isPlain = bytes[at] !== QUOTE && !isLineEnd(bytes[at]);
    const breaks = isPlain ? 0 : lineNumberAt(bytes.subarray(open, close), close - open) - 1;
    if (!endsField || (isComment && breaks > 0)) {
      if (breaks > 0 || close >= bytes.length) cells.unclosed.add(cells.rows);
      return false;
    }
    addTrimmed(cells, open + 1, isPlain ? close : undouble(bytes, open + 1, close));
    this.line += breaks;
    this.at = after;
    return true;
  }
}

/** Splits UTF-8 text into cells, overwriting parts of `bytes`. The delimiter `" "` stands for runs of blanks. */
export function splitCells(source: string, bytes: Buffer, delimiter: string, skipRows = 0): Cells {
  const cells = new Cells(source, bytes);
  new Splitter(cells, delimiter.charCodeAt(0)).split(skipRows);
  return cells;
}
