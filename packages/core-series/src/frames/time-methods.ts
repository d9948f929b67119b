import type { TimeBound } from "../time/instants.js";
import type { DataFrame } from "./danfo.js";

/** What `TimeSeries` and `TimeFrame` both add to danfo. Each package merges its own methods into this interface. */
export interface TimeMethods {
  /** The rows' times in UTC epoch milliseconds, ascending. The array is shared between objects: do not write to it. */
  readonly time: Float64Array;
  /** The IANA zone, or fixed offset such as `+05:30`, in which days and months are counted, and times are shown. */
  readonly zone: string;

  /**
   * The rows from `start` to `end`, both included. Text names the whole period of its last field, in the data's zone
   * unless it has an offset. A missing bound is open; reversed bounds give no rows.
   *
   * @example frame.sliceTime("2010-03", "2010-03") // all of March
   */
  sliceTime(start: TimeBound, end?: TimeBound): this;

  /** Of the rows that share a time, keeps the `"first"` (the default), the `"last"` or `"none"`. */
  dropDuplicateTimes(options?: { keep?: "first" | "last" | "none" }): this;

  /** The same instants, with days and months counted in another IANA zone or fixed offset. */
  withZone(zone: string): this;

  /** A plain `DataFrame` with ISO times as its first column, `time` (or `time_`, if that name is taken). */
  toDanfo(): DataFrame;
}
