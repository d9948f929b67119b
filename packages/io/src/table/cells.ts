import { TesmoError } from "@tesmo/core-series";
import { TextPool } from "./text-pool.js";

/** The most cells of a table, those that fill short rows included. */
const MAX_CELLS = 100_000_000;
const MAX_COLUMNS = 100_000;

function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * Rows of trimmed cells, each a range of one UTF-8 buffer. A source of tables fills it with `addCell` and `endRow`;
 * the stages that find the table, its times and its types read nothing else.
 */
export class Cells {
  rows = 0;
  /** The width of the widest row. */
  widest = 0;
  /** Cell `i` is `bytes[starts[i]]` up to `bytes[ends[i]]`. Cell 0 is empty, and stands for those that a row lacks. */
  starts: Int32Array;
  ends: Int32Array;
  /** Rows that begin with `#`. */
  readonly comments = new Set<number>();
  /** Rows with a quote that is never closed: harmless in a title, damage in the table. */
  readonly unclosed = new Set<number>();
  private count = 1;
  private firstCells: Int32Array;
  private lines: Int32Array;
  private readonly pool: TextPool;

  /** In messages, `source` names the file and `unit` is the word for one of its rows. */
  constructor(
    readonly source: string,
    readonly bytes: Buffer,
    readonly unit: "line" | "row" = "line",
  ) {
    // The first sizes are generous, since memory that is never written costs nothing, while growing an array takes a
    // copy.
    const cells = Math.min(16 + (bytes.length >> 2), MAX_CELLS + 1);
    const rows = 16 + (bytes.length >> 4);
    [this.starts, this.ends] = [new Int32Array(cells), new Int32Array(cells)];
    [this.firstCells, this.lines] = [new Int32Array(rows).fill(1, 0, 1), new Int32Array(rows)];
    this.pool = new TextPool(bytes);
  }

  addCell(start: number, end: number): void {
    if (this.count === this.starts.length) {
      this.checkSize(1, this.count - this.firstCells[this.rows]);
      [this.starts, this.ends] = [doubled(this.starts), doubled(this.ends)];
    }
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  /** Makes a row of the cells added since the last one, unless they are all empty. */
  endRow(line: number): void {
    const first = this.firstCells[this.rows];
    this.checkSize(1, this.count - first);
    let cell = first;
    while (cell < this.count && this.starts[cell] === this.ends[cell]) cell++;
    if (cell === this.count) {
      this.count = first;
      return;
    }
    if (this.rows + 1 === this.lines.length) {
      [this.lines, this.firstCells] = [doubled(this.lines), doubled(this.firstCells)];
    }
    this.widest = Math.max(this.widest, this.count - first);
    this.lines[this.rows++] = line;
    this.firstCells[this.rows] = this.count;
  }

  /** Throws if the cells so far, or a table of this shape, are past the limits. */
  checkSize(rows: number, columns: number): void {
    if (columns <= MAX_COLUMNS && Math.max(this.count, rows * columns) <= MAX_CELLS) return;
    const limits = `${MAX_CELLS / 1e6} million cells or ${MAX_COLUMNS} columns`;
    throw new TesmoError("LIMIT_EXCEEDED", `${this.source} has more than ${limits}; split it`);
  }

  width(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row];
  }

  /** The width up to the last cell that is not empty. */
  filledWidth(row: number): number {
    let width = this.width(row);
    while (this.isEmpty(row, width - 1)) width--;
    return width;
  }

  /** The index of a cell in `starts` and `ends`. */
  cell(row: number, column: number): number {
    const cell = this.firstCells[row] + column;
    return cell < this.firstCells[row + 1] ? cell : 0;
  }

  isEmpty(row: number, column: number): boolean {
    const cell = this.cell(row, column);
    return this.starts[cell] === this.ends[cell];
  }

  text(row: number, column: number): string {
    const cell = this.cell(row, column);
    return this.pool.text(this.starts[cell], this.ends[cell]);
  }

  texts(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.text(row, column));
  }

  /** The nearest row above `row` that is no comment, or -1. */
  rowAbove(row: number): number {
    do row--;
    while (this.comments.has(row));
    return row;
  }

  /** The row's number in its file, from 1. */
  line(row: number): number {
    return this.lines[row];
  }

  /** Such as `line 7`. */
  place(row: number): string {
    return `${this.unit} ${this.line(row)}`;
  }

  /** An error that names the file and the row's place. */
  error(row: number, problem: string): TesmoError {
    return new TesmoError("FILE_UNREADABLE", `${this.source}, ${this.place(row)}: ${problem}`);
  }
}
