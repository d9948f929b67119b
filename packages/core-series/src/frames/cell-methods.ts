// The methods that change cells, where danfo's would turn a missing value or text into a number, or drop it.
import { TesmoError, show } from "../errors.js";
import { checkArgument, checkOptions } from "../options.js";
import { type Column, isMissing, isNumeric, toColumn } from "./column.js";
import type { Axis, Cell, Dtype, InPlace } from "./danfo-types.js";
import { plainSeries } from "./danfo.js";
import { addMethods, defineMethods } from "./define-methods.js";
import { derive } from "./in-place.js";
import { type Table, columnPosition, mapColumns, withColumn } from "./table.js";
import { TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";
import { frameOf, seriesOf } from "./wrapping.js";

function toNumber(text: string, row: number): number {
  const number = text.trim() === "" ? NaN : Number(text);
  if (!Number.isNaN(number) || /^\s*(nan)?\s*$/i.test(text)) return number;
  throw new TesmoError("INVALID_DATA", `asType: ${show(text)}, in row ${row}, is not a number; replace it with ""`);
}

function convert(column: Column, dtype: Dtype): Column {
  if (dtype === "string") return Array.from<Cell, string>(column, (cell) => (isMissing(cell) ? "" : String(cell)));
  if (dtype === "boolean") return Float64Array.from<Cell>(column, (cell) => (isMissing(cell) ? NaN : cell ? 1 : 0));
  const numbers = isNumeric(column) ? column : Float64Array.from(column, toNumber);
  return dtype === "int32" ? numbers.map(Math.trunc) : numbers;
}

function withType(table: Table, name: string, dtype: Dtype): Table {
  checkArgument("asType", "dtype", dtype, ["float32", "int32", "string", "boolean"]);
  return withColumn(table, name, convert(table.columns[columnPosition(table, name, "asType")], dtype));
}

addMethods({
  abs(options: InPlace = {}) {
    return derive(this, "abs", options, {}, (table) => mapColumns(table, "abs", (values) => values.map(Math.abs)));
  },
});

defineMethods([TimeSeries], {
  asType(dtype: Dtype, options: InPlace = {}) {
    return derive(this, "asType", options, {}, (table) => withType(table, this.name, dtype));
  },
});

defineMethods([TimeFrame], {
  asType(column: string, dtype: Dtype, options: InPlace = {}) {
    return derive(this, "asType", options, {}, (table) => withType(table, column, dtype));
  },
  apply(mapping: (cells: Cell[]) => Cell | Cell[], options: Axis = {}) {
    checkArgument("apply", "mapping", mapping, "a function");
    const byRow = checkOptions("apply", options, { axis: [0, 1] }).axis !== 0;
    const table = this.$table;
    const inputs = byRow ? this.values : this.getColumnData;
    const results = inputs.map((cells) => mapping([...cells]));
    const where = "apply: the result";
    if (!results.some(Array.isArray)) {
      const column = toColumn(results, where);
      return byRow
        ? seriesOf({ ...table, names: ["value"], columns: [column] })
        : plainSeries("value", column, table.names);
    }
    const { length } = inputs[0];
    if (!results.every((cells): cells is Cell[] => Array.isArray(cells) && cells.length === length)) {
      throw new TesmoError("LENGTH_MISMATCH", `apply: the function must always return one value, or always ${length}`);
    }
    const columns = byRow ? table.names.map((_, i) => results.map((row) => row[i])) : results;
    return frameOf({ ...table, columns: columns.map((cells) => toColumn(cells, where)) });
  },
});
