import { Floats, Ints } from "../../core-series/assembly/arrays";

/** For each wanted time, the first row at the nearest of one or more times, or −1 if that is out of reach. */
export function nearestRows(
  time: Floats,
  length: i32,
  wanted: Floats,
  count: i32,
  reach: f64,
  laterWins: bool,
  rows: Ints,
): void {
  const last = length - 1;
  const start = time[0];
  const rate = time[last] > start ? (last as f64) / (time[last] - start) : 0;
  let next = 0;
  let firstOfPrevious = 0;
  for (let i = 0; i < count; i++) {
    const instant = wanted[i];
    // In an evenly spaced record the place can be computed, which spares a loop whose end is always mispredicted.
    const guess = ceil((instant - start) * rate) as i32;
    const before = next;
    if (guess > 0 && guess <= last && time[guess - 1] < instant) next = max(next, guess);
    while (next < last && time[next] < instant) next++;
    const previous = max(next - 1, 0);
    if (previous > 0 && time[previous - 1] == time[previous]) {
      if (next != before)
        for (firstOfPrevious = previous; firstOfPrevious > 0 && time[firstOfPrevious - 1] == time[previous];)
          firstOfPrevious--;
    } else firstOfPrevious = previous;

    const ahead = abs(time[next] - instant);
    const behind = abs(instant - time[previous]);
    // Arithmetic in place of branches, for the same reason. Past the last time, `next` may repeat the time before it.
    const takesPrevious =
      i32(behind < ahead) | (i32(behind == ahead) & (i32(!laterWins) | i32(time[previous] == time[next])));
    const row = next + ((firstOfPrevious - next) & -takesPrevious);
    rows[i] = row | (i32(abs(time[row] - instant) <= reach) - 1);
  }
}
