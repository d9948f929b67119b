/**
 * For each of the ascending `wanted` times, the row of the nearest of the distinct ascending `time`s, or −1 if that is
 * further away than `reach`. One pass over both arrays.
 */
export function nearestRows(
  time: Float64Array,
  wanted: Float64Array,
  reach: number,
  tie: "earlier" | "later" = "later",
): Int32Array {
  const rows = new Int32Array(wanted.length);
  const last = time.length - 1;
  if (last < 0) return rows.fill(-1);
  const laterWins = tie === "later";
  for (let i = 0, next = 0; i < wanted.length; i++) {
    const instant = wanted[i];
    while (next < last && time[next] < instant) next++;
    const ahead = Math.abs(time[next] - instant);
    const behind = next > 0 ? instant - time[next - 1] : Infinity;
    // Arithmetic in place of a branch, which would be mispredicted for half the rows.
    const row = next - +(laterWins ? behind < ahead : behind <= ahead);
    rows[i] = Math.abs(time[row] - instant) <= reach ? row : -1;
  }
  return rows;
}
