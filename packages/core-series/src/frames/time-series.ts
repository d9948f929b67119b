import { TesmoError } from "../errors.js";
import { checkOptions } from "../options.js";
import type { Instant } from "../time/instants.js";
import { type FromDanfoOptions, buildTable, tableFromDanfo } from "./construction.js";
import type { InPlace } from "./danfo-types.js";
import { type DataFrame, type Series, TabularSeries, isDanfo } from "./danfo.js";
import { type Table, numericColumn } from "./table.js";
import { isTimeData } from "./time-data.js";
import type { TimeFrame } from "./time-frame.js";
import type { TimeMethods } from "./time-methods.js";

/** The values of a column: numbers or text, with `null` or NaN for a missing one. Booleans become 1 and 0. */
export type ColumnValues = ArrayLike<number | string | boolean | null | undefined>;

/** The parts of a {@link TimeSeries}. */
export interface TimeSeriesInit {
  /** In any order, repeats allowed. */
  time: ArrayLike<Instant>;
  values: ColumnValues;
  /** Default `"value"`. */
  name?: string;
  /** An IANA zone, or a fixed offset such as `"+05:30"`. Default `"UTC"`. */
  zone?: string;
}

export interface TimeSeries extends TimeMethods {
  /** The same series under another name. */
  rename(name: string, options?: InPlace): this;
  /** The rows where a mask is true. */
  query(mask: Series | ArrayLike<boolean>, options?: InPlace): this;
  /** Each value minus the one `periods` rows before it; 1 by default. */
  diff(periods?: number, options?: InPlace): this;
  /** Each value over the one `periods` rows before it, minus 1. */
  pctChange(periods?: number, options?: InPlace): this;
  /** A frame with this one column. */
  toFrame(): TimeFrame;
}

/**
 * One quantity over time: a danfo `Series` that keeps its times and a typed column.
 *
 * @example TimeSeries.from({ time: ["2020-01-01", "2020-01-02"], values: [0.21, 0.25], name: "sm" })
 */
export class TimeSeries extends TabularSeries {
  /** Copies the data and sorts it by time, stably. Also takes a danfo `Series`, or a frame with one column of values. */
  static from(source: TimeSeriesInit | Series | DataFrame, options: FromDanfoOptions = {}): TimeSeries {
    const where = "TimeSeries.from";
    if (!isDanfo(source)) {
      checkOptions(where, source, { time: "anything", values: "anything", name: "text", zone: "text" });
      const { time, values, name = "value", zone = options.zone } = source;
      return new TimeSeries(buildTable(where, time, [[name, values]], zone));
    }
    const table = isTimeData(source)
      ? source.withZone(options.zone ?? source.zone).$table
      : tableFromDanfo(where, source, options);
    if (table.names.length === 1) return new TimeSeries(table);
    throw new TesmoError("INVALID_DATA", `${where} takes one column, not ${table.names.length}; use TimeFrame.from`);
  }

  /** @hidden Use {@link TimeSeries.from}. */
  constructor(table: Table) {
    if (!table?.names) throw new TesmoError("INVALID_ARGUMENT", "Make a series with TimeSeries.from({ time, values })");
    super(table);
  }

  /** The name that it has as a column of a frame. */
  get name(): string {
    return this.$table.names[0];
  }

  /** A typed copy of the values. Throws for a series of text. */
  toFloat64Array(): Float64Array {
    return numericColumn(this.$table, 0, "toFloat64Array").slice();
  }
}
