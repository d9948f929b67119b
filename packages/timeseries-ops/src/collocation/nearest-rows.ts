import { HEAP } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";

/**
 * For each of the ascending `wanted` times, the row of the nearest of the ascending `time`s, or −1 if that is further
 * away than `reach`. Of rows at one time it takes the first. At most one pass over both arrays.
 */
export function nearestRows(
  time: Float64Array,
  wanted: Float64Array,
  reach: number,
  tie: "earlier" | "later" = "later",
  memory = HEAP,
): Int32Array {
  const rows = memory.ints(wanted.length);
  if (time.length === 0) return rows.fill(-1);
  kernels.call("nearestRows", time, time.length, wanted, wanted.length, reach, tie === "later", { to: rows });
  return rows;
}
