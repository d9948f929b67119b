// Between the classes that users hold and the tables and arrays that the arithmetic works on. Nothing is copied.
import { toFloat64 } from "../arrays/numbers.js";
import { TesmoError, checkSameLength, show } from "../errors.js";
import { toColumn } from "./column.js";
import { type DataFrame, type Series, contentsOf, isDanfo } from "./danfo.js";
import { type NamedColumns, type Table, numericColumn } from "./table.js";
import { isTimeData, tableOf } from "./time-data.js";
import { TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";

/** Numbers in a row: an array, a typed array or a series. */
export type Numbers = ArrayLike<number> | Series;

export const frameOf = (table: Table): TimeFrame => new TimeFrame(table);

/** `table` must have one column. */
export const seriesOf = (table: Table): TimeSeries => new TimeSeries(table);

/** The table of a numeric series, with its values at hand. Anything else throws, with `where` naming the caller. */
export function numericSeries(series: TimeSeries, where: string): Table & { values: Float64Array } {
  const table = tableOf(series, `${where}: the series`);
  return { ...table, values: numbersOf(series, where) };
}

/** A series with the times, zone and name of `model`, and other values. */
export function seriesWith({ time, zone, names }: Table, values: Float64Array): TimeSeries {
  return new TimeSeries({ time, zone, names, columns: [values] });
}

/** The columns of a time-aware or plain danfo object. */
export function columnsOf(data: Series | DataFrame, where: string): NamedColumns {
  if (isTimeData(data)) return data.$table;
  if (!isDanfo(data)) throw new TesmoError("INVALID_ARGUMENT", `${where} takes a frame, not ${show(data)}`);
  const { names, columns } = contentsOf(data);
  return { names, columns: columns.map((values, i) => toColumn(values, `${where}: column ${show(names[i])}`)) };
}

/** The numbers of an array, a series or a frame of one column. The result may be the caller's own: never write to it. */
export function numbersOf(values: Numbers | DataFrame, what: string): Float64Array {
  if (!isDanfo(values)) return toFloat64(values, what);
  const table = columnsOf(values, what);
  if (table.columns.length === 1) return numericColumn(table, 0, what);
  throw new TesmoError("INVALID_ARGUMENT", `${what} takes one column, not ${table.columns.length}; use .column(name)`);
}

/** The numbers of a caller's arguments `x` and `y`, which must be of one length. Never write to them. */
export function pairedNumbers(where: string, x: Numbers, y: Numbers): { x: Float64Array; y: Float64Array } {
  const pair = { x: numbersOf(x, `${where}: x`), y: numbersOf(y, `${where}: y`) };
  checkSameLength(where, pair.x, pair.y);
  return pair;
}
