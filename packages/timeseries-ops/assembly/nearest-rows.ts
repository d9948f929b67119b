import { Floats, Ints, rounded } from "../../core-series/assembly/arrays";

/**
 * The least of about eight steps between rows. In an evenly spaced record that is its step, unless all eight fall on
 * gaps.
 */
function usualStep(time: Floats, length: i32): f64 {
  let least: f64 = Infinity;
  for (let row = 1; row < length; row += (length >> 3) + 1)
    if (time[row] > time[row - 1]) least = min(least, time[row] - time[row - 1]);
  return least;
}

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
  const step = usualStep(time, length);
  const rate = 1 / step;
  let origin = time[0];
  let next = 0;
  let firstOfRepeats = 0;
  for (let i = 0; i < count; i++) {
    const instant = wanted[i];
    // In an evenly spaced stretch the row can be computed, which spares a search whose end is always mispredicted.
    const guess = rounded((instant - origin) * rate);
    if (((guess - 1) as u32) < (max(0, last - 1) as u32)) {
      const distance = abs(time[guess] - instant);
      const behindGuess = instant - time[guess - 1];
      if (behindGuess > 0) next = max(next, guess);
      if (distance < behindGuess) {
        if (distance < time[guess + 1] - instant) {
          rows[i] = guess | (i32(distance <= reach) - 1);
          continue;
        }
      }
    }
    for (; next < last; next++) if (!(time[next] < instant)) break;
    origin = time[next] - (next as f64) * step;

    // The nearer row is chosen by arithmetic, since the processor could not predict a branch here.
    const ahead = time[next] - instant;
    const behind = instant - time[max(next - 1, 0)];
    let row = max(0, next - i32(laterWins ? behind < ahead : behind <= ahead));
    const nearest = time[row];
    if (row > 0 && time[row - 1] == nearest) {
      if (time[firstOfRepeats] != nearest)
        for (firstOfRepeats = row; firstOfRepeats > 0 && time[firstOfRepeats - 1] == nearest;) firstOfRepeats--;
      row = firstOfRepeats;
    }
    rows[i] = row | (i32(abs(nearest - instant) <= reach) - 1);
  }
}
