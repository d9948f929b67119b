import { TesmoError } from "../errors.js";
import { checkArgument, checkOptions } from "../options.js";
import type { Instant } from "../time/instants.js";
import { type FromDanfoOptions, buildTable, tableFromDanfo } from "./construction.js";
import type { Axis, InPlace } from "./danfo-types.js";
import { type DataFrame, type Series, TabularFrame, isDanfo } from "./danfo.js";
import { type Table, selectColumns } from "./table.js";
import { isTimeData } from "./time-data.js";
import type { TimeMethods } from "./time-methods.js";
import { type ColumnValues, TimeSeries } from "./time-series.js";

/** The parts of a {@link TimeFrame}. */
export interface TimeFrameInit {
  /** In any order, repeats allowed. */
  time: ArrayLike<Instant>;
  /** By name; any name will do. */
  columns: Record<string, ColumnValues>;
  /** An IANA zone, or a fixed offset such as `"+05:30"`. Default `"UTC"`. */
  zone?: string;
}

/** Which rows `dropNa` drops. */
export interface DropNaOptions extends Axis, InPlace {
  /** Those where `"any"` value is missing (the default), or `"all"`. */
  how?: "any" | "all";
  /** The columns to look at. Default all. */
  subset?: string[];
}

export interface TimeFrame extends TimeMethods {
  /** Drops the rows with a missing value, NaN or `""`; with danfo's `axis: 0`, the columns. */
  dropNa(options?: DropNaOptions): this;
}

/**
 * Quantities on shared times: a danfo `DataFrame` that keeps its times and typed columns.
 *
 * @example TimeFrame.from({ time: ["2020-01-01", "2020-01-02"], columns: { sm: [0.21, 0.25], flag: ["G", "D"] } })
 */
export class TimeFrame extends TabularFrame {
  /** Copies the data and sorts it by time, stably. Also takes a danfo object, from any copy of danfo. */
  static from(source: TimeFrameInit | Series | DataFrame, options: FromDanfoOptions = {}): TimeFrame {
    const where = "TimeFrame.from";
    if (isTimeData(source)) return new TimeFrame(source.withZone(options.zone ?? source.zone).$table);
    if (isDanfo(source)) return new TimeFrame(tableFromDanfo(where, source, options));
    checkOptions(where, source, { time: "anything", columns: "anything", zone: "text" });
    checkArgument(where, "columns", source.columns, "an object");
    return new TimeFrame(buildTable(where, source.time, Object.entries(source.columns), source.zone ?? options.zone));
  }

  /** @hidden Use {@link TimeFrame.from}. */
  constructor(table: Table) {
    if (!table?.names) throw new TesmoError("INVALID_ARGUMENT", "Make a frame with TimeFrame.from({ time, columns })");
    super(table);
  }

  /** One column, with its times. An unknown name throws. */
  override column(name: string): TimeSeries {
    return new TimeSeries(selectColumns(this.$table, [name], "column"));
  }
}
