import { type Column, type NamedColumns, isFloat64Array, isMissing, toColumn } from "@tesmo/core-series";
import type { MetricRecord } from "../calculators/calculator.js";
import { setField } from "../calculators/record-fields.js";

type Value = MetricRecord[string] | undefined;

/** Records kept as columns: typed while a field has been a number in every record, and plain otherwise. */
export class RecordTable {
  length = 0;
  private readonly columns = new Map<string, Float64Array | Value[]>();

  append(record: MetricRecord): void {
    const row = this.length++;
    let filled = 0;
    for (const name in record) {
      const value = record[name];
      let column = this.columns.get(name);
      if (!column) {
        column = row === 0 ? new Float64Array(16) : [];
        this.columns.set(name, column);
      }
      if (!Array.isArray(column)) {
        if (typeof value !== "number") column = this.loosen(name, column, row);
        else if (row === column.length) column = this.grow(name, column);
      }
      column[row] = value;
      filled++;
    }
    if (filled === this.columns.size) return;
    for (const [name, column] of this.columns)
      if (!Array.isArray(column) && !Object.hasOwn(record, name)) this.loosen(name, column, row);
  }

  record(row: number): MetricRecord {
    const record: MetricRecord = {};
    for (const [name, column] of this.columns) {
      const value = column[row];
      if (value !== undefined) setField(record, name, value);
    }
    return record;
  }

  /** A record with arrays, such as rolling metrics, gives a row for each of their entries, and one row if it has none. */
  toColumns(): NamedColumns {
    const spans = new Int32Array(this.length).fill(1);
    for (const column of this.columns.values()) {
      if (!Array.isArray(column)) continue;
      column.forEach((value, row) => {
        if (isFloat64Array(value)) spans[row] = Math.max(spans[row], value.length);
      });
    }
    const hasArrays = spans.some((span) => span > 1);
    const spread = (name: string, column: Float64Array | Value[]): Column => {
      if (!hasArrays && !Array.isArray(column)) return column.slice(0, this.length);
      const cells: unknown[] = [];
      spans.forEach((span, row) => {
        const value = column[row];
        for (let i = 0; i < span; i++) cells.push(isFloat64Array(value) ? value[i] : value);
      });
      const hasText = cells.some((cell) => typeof cell === "string" && cell !== "");
      const values = hasText ? cells.map((cell) => (isMissing(cell) ? "" : String(cell))) : cells;
      return toColumn(values, `The field ${name}`);
    };
    return {
      names: [...this.columns.keys()],
      columns: [...this.columns].map(([name, column]) => spread(name, column)),
    };
  }

  private grow(name: string, column: Float64Array): Float64Array {
    const grown = new Float64Array(2 * column.length);
    grown.set(column);
    this.columns.set(name, grown);
    return grown;
  }

  private loosen(name: string, column: Float64Array, rows: number): Value[] {
    const loose = Array.from(column.subarray(0, rows));
    this.columns.set(name, loose);
    return loose;
  }
}
