import { TesmoError, show } from "../errors.js";
import type { Table } from "./table.js";
import type { TimeFrame } from "./time-frame.js";
import type { TimeSeries } from "./time-series.js";

/** A series or a frame. */
export type TimeData = TimeSeries | TimeFrame;

export function isTimeData(value: unknown): value is TimeData {
  return typeof value === "object" && value !== null && Object.hasOwn(value, "$table");
}

/** The table inside a series or frame. Anything else throws, with `what` naming the argument. */
export function tableOf(data: TimeData, what = "The data"): Table {
  if (isTimeData(data)) return data.$table;
  const advice = typeof (data as { then?: unknown })?.then === "function" ? "await it" : "see TimeFrame.from";
  throw new TesmoError("INVALID_ARGUMENT", `${what} must be a TimeSeries or TimeFrame, not ${show(data)}; ${advice}`);
}

/** A new object of the same class as `model` around a table. */
export function like<Data extends TimeData>(model: Data, table: Table): Data {
  return new (model.constructor as new (table: Table) => Data)(table);
}
