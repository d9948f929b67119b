// The methods that show a series or frame, or hand it over, with its times.
import { isoWriter } from "../time/iso.js";
import { plainFrame } from "./danfo.js";
import { type NamedColumns, type Table, takeRows } from "./table.js";
import { textTable } from "./text-table.js";
import { addMethods } from "./wrapping.js";

const ROWS_AT_EACH_END = 5;

/** The table with its times as a first column of ISO text, under a name that no other column has. */
export function withTimeColumn({ time, zone, names, columns }: Table): NamedColumns {
  let timeName = "time";
  while (names.includes(timeName)) timeName += "_";
  return { names: [timeName, ...names], columns: [Array.from(time, isoWriter(zone)), ...columns] };
}

function summary(table: Table, kind: string): string {
  const { length } = table.time;
  const shown = Math.min(length, 2 * ROWS_AT_EACH_END);
  const rows = Int32Array.from({ length: shown }, (_, i) => (i < ROWS_AT_EACH_END ? i : length - shown + i));
  const { names, columns } = withTimeColumn(takeRows(table, rows));
  const times = columns[0] as string[];
  const whole = times.every((text) => text.includes(".000"));
  const brief = times.map((text) =>
    text
      .replace("T", " ")
      .replace("Z", "")
      .replace(whole ? ".000" : "", ""),
  );
  const lines = textTable({ names, columns: columns.with(0, brief) });
  if (shown < length) lines.splice(1 + ROWS_AT_EACH_END, 0, "...");
  return [...lines, `${kind}: ${length} ${length === 1 ? "row" : "rows"}, ${table.zone}`].join("\n");
}

addMethods({
  toDanfo() {
    return plainFrame(withTimeColumn(this.$table));
  },
  toJSON() {
    return this.toDanfo().toJSON();
  },
  toString() {
    return summary(this.$table, this.ndim === 1 ? "TimeSeries" : "TimeFrame");
  },
  print() {
    console.log(this.toString());
  },
  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.toString();
  },
});
