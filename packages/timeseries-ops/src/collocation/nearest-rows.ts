/**
 * For each of the ascending `wanted` times, the row of the nearest of the ascending `time`s, or −1 if that is further
 * away than `reach`. Of rows at one time it takes the first. At most one pass over both arrays.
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
  const start = time[0];
  const rate = last / (time[last] - start);
  for (let i = 0, next = 0, previous = -1, first = 0; i < wanted.length; i++) {
    const instant = wanted[i];
    // In an evenly spaced record the place can be computed, which spares a loop whose end is always mispredicted.
    const guess = Math.ceil((instant - start) * rate) | 0;
    if (guess > next && guess <= last && time[guess - 1] < instant) next = guess;
    while (next < last && time[next] < instant) next++;
    const ahead = Math.abs(time[next] - instant);
    const behind = next > 0 ? instant - time[next - 1] : Infinity;
    // Arithmetic in place of a branch, for the same reason.
    const row = next - +(laterWins ? behind < ahead : behind <= ahead);
    if (row !== previous) for (first = previous = row; first > 0 && time[first - 1] === time[row]; ) first--;
    rows[i] = Math.abs(time[row] - instant) <= reach ? first : -1;
  }
  return rows;
}
