import {
  type Duration,
  type Instant,
  type Table,
  TesmoError,
  checkDistinctTimes,
  checkOptions,
  isAscending,
  take,
  toInstants,
  toMilliseconds,
} from "@tesmo/core-series";
import { nearestRows } from "../collocation/nearest-rows.js";
import { timeWindows } from "../windows/windows.js";

/** Options of `reindex`. */
export interface ReindexOptions {
  /**
   * Which row stands in for a time that has none: the last before it, the first after it, or the nearer of the two (the
   * later in a tie). Default: none does.
   */
  method?: "ffill" | "bfill" | "nearest";
  /** How far away that row may be, this distance included. Needs `method`. Default: any distance. */
  tolerance?: Duration;
}

function sourceRows(time: Float64Array, wanted: Float64Array, { method, tolerance }: ReindexOptions): Int32Array {
  if (method === undefined) return nearestRows(time, wanted, 0);
  const reach = tolerance === undefined ? Infinity : toMilliseconds(tolerance, "reindex: tolerance");
  if (method === "nearest") return nearestRows(time, wanted, reach);
  const looksBack = method === "ffill";
  const { starts, ends } = timeWindows(time, wanted, looksBack ? reach : 0, looksBack ? 0 : reach);
  const rows = new Int32Array(wanted.length);
  for (let i = 0; i < rows.length; i++) rows[i] = starts[i] >= ends[i] ? -1 : looksBack ? ends[i] - 1 : starts[i];
  return rows;
}

export function reindexTable(table: Table, times: ArrayLike<Instant>, options: ReindexOptions): Table {
  checkOptions("reindex", options, { method: ["ffill", "bfill", "nearest"], tolerance: "a duration" });
  if (options.tolerance !== undefined && options.method === undefined) {
    throw new TesmoError("INVALID_OPTION", 'reindex: tolerance needs a method: "ffill", "bfill" or "nearest"');
  }
  checkDistinctTimes(table.time, "reindex");
  const time = toInstants(times, "reindex: times", table.zone);
  if (!isAscending(time)) time.sort();
  const rows = sourceRows(table.time, time, options);
  return { ...table, time, columns: table.columns.map((column) => take(column, rows)) };
}
