// Plain danfo objects with the rows of a time-aware one.
import { explaining } from "../errors.js";
import type { Cell } from "./danfo-types.js";
import { DataFrame, Series, isSeries, plainFrame, plainSeries } from "./danfo.js";
import type { TimeData } from "./time-data.js";

/** A plain copy for danfo to work on, since some of its methods write to the rows that they are given. */
export function twinOf(data: TimeData): Series | DataFrame {
  const { names, columns } = data.$table;
  return isSeries(data) ? plainSeries(names[0], columns[0]) : plainFrame(data.$table);
}

/** The result of danfo's own method, whose complaints become `TesmoError`s. */
export function callOnTwin(data: TimeData, method: string, args: unknown[]): unknown {
  type Methods = Record<string, (...args: unknown[]) => unknown>;
  return explaining("INVALID_ARGUMENT", method, () => (twinOf(data) as unknown as Methods)[method](...args));
}

/** Whether each cell passes a test. A mask is plain, since a typed column cannot hold true and false. */
export function maskOf(data: TimeData, test: (cell: Cell) => boolean): Series | DataFrame {
  const labels = { columns: data.columns, dtypes: data.columns.map(() => "boolean") };
  if (isSeries(data)) return new Series(data.values.map(test), labels);
  const rows = data.values.map((row) => row.map(test));
  return new DataFrame(rows, labels);
}
