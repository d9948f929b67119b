import { HEAP } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";

/** Whether no value is NaN or infinite. */
export function allFinite(values: Float64Array): boolean {
  return kernels.call("allFinite", values, values.length) === 1;
}

/** The rows in which every column is finite; `undefined` if that is all of them. */
export function completeRows(columns: readonly Float64Array[], memory = HEAP): Int32Array | undefined {
  let rows: Int32Array | undefined;
  for (const column of columns) {
    if (allFinite(column)) continue;
    const kept = rows ?? memory.ints(column.length);
    rows = kept.subarray(0, kernels.call("keepFinite", column, { from: rows, to: kept }, kept.length, !rows));
  }
  return rows;
}

/** A column on its {@link completeRows}. */
export function onRows(values: Float64Array, rows: Int32Array, memory = HEAP): Float64Array {
  const gathered = memory.floats(rows.length);
  kernels.call("gather", values, rows, rows.length, { to: gathered });
  return gathered;
}
