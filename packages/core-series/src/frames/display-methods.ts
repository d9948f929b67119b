// The methods that show a series or frame, or hand it over. danfo's own boxes hide columns and cut the ends off
// numbers, exponents included.
import { isoWriter } from "../time/iso.js";
import type { Column } from "./column.js";
import { type DataFrame, type Series, contentsOf, isSeries, plainFrame } from "./danfo.js";
import { PLAIN, TIME_AWARE, addMethods, defineMethods } from "./define-methods.js";
import { type NamedColumns, type Table, freeColumnName, takeRows } from "./table.js";
import { inBlocks, textTable } from "./text-table.js";
import { isTimeData } from "./time-data.js";

const ROWS_AT_EACH_END = 5;
/** A longer plain table shows only its ends. */
const MOST_PLAIN_ROWS = 60;

/** The table with its times as a first column of ISO text, under a name that no other column has. */
function withTimeColumn({ time, zone, names, columns }: Table): NamedColumns {
  return { names: [freeColumnName("time", names), ...names], columns: [Array.from(time, isoWriter(zone)), ...columns] };
}

/** The rows to show of a table: all if it has at most `most`, else those at its ends. */
function shownRows(length: number, most: number): number[] {
  const count = length > most ? 2 * ROWS_AT_EACH_END : length;
  return Array.from({ length: count }, (_, i) => (i < ROWS_AT_EACH_END ? i : length - count + i));
}

/** The lines of the shown rows of a table of `length` rows, with dots in the place of the others. */
function linesOf(shown: NamedColumns, length: number): string[] {
  const lines = textTable(shown);
  return shown.columns[0].length < length ? lines.toSpliced(1 + ROWS_AT_EACH_END, 0, "...") : lines;
}

const rowCount = (length: number): string => `${length} ${length === 1 ? "row" : "rows"}`;

function timeAwareText(table: Table, kind: string): string {
  const { length } = table.time;
  const { names, columns } = withTimeColumn(takeRows(table, Int32Array.from(shownRows(length, 2 * ROWS_AT_EACH_END))));
  const times = columns[0] as string[];
  const surplus = times.every((text) => text.includes(".000")) ? /\.000|Z/g : "Z";
  const brief = times.map((text) => text.replace("T", " ").replace(surplus, ""));
  const lines = linesOf({ names, columns: columns.with(0, brief) }, length);
  return [...lines, `${kind}: ${rowCount(length)}, ${table.zone}`].join("\n");
}

/** A plain column may hold anything, such as booleans or `null`. */
function printableColumn(cells: readonly unknown[]): Column {
  const holdsNumbers = cells.every((cell) => typeof cell === "number" || cell == null);
  return holdsNumbers ? Float64Array.from(cells, (cell) => cell ?? NaN) : cells.map(String);
}

function plainText(data: Series | DataFrame): string {
  const { index, names, columns } = contentsOf(data);
  const rows = shownRows(index.length, MOST_PLAIN_ROWS);
  const labels = { name: "", cells: rows.map((row) => String(index[row])) as Column };
  const others = names.map((name, i) => ({ name, cells: printableColumn(rows.map((row) => columns[i][row])) }));
  const lines = inBlocks([labels], others, (block) =>
    linesOf({ names: block.map(({ name }) => name), columns: block.map(({ cells }) => cells) }, index.length),
  );
  return [...lines, `${isSeries(data) ? "Series" : "DataFrame"}: ${rowCount(index.length)}`].join("\n");
}

/** A record for each row, with its label as `index` unless the labels only count the rows. */
function recordsOf(data: Series | DataFrame): object[] {
  const { index, names, columns } = contentsOf(data);
  const isLabelled = !names.includes("index") && index.some((label, row) => label !== row);
  return index.map((label, row) => ({
    ...(isLabelled && { index: label }),
    ...Object.fromEntries(names.map((name, i) => [name, columns[i][row]])),
  }));
}

defineMethods([...TIME_AWARE, ...PLAIN], {
  // danfo's own toJSON throws, which breaks JSON.stringify.
  toJSON() {
    return recordsOf(isTimeData(this) ? this.toDanfo() : this);
  },
  toString() {
    return isTimeData(this) ? timeAwareText(this.$table, isSeries(this) ? "TimeSeries" : "TimeFrame") : plainText(this);
  },
  print() {
    console.log(this.toString());
  },
  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.toString();
  },
});

addMethods({
  toDanfo() {
    return plainFrame(withTimeColumn(this.$table));
  },
});
