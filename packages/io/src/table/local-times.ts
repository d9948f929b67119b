// From the wall clock to instants, also where the clocks change.
import { type Clock, DAY } from "@tesmo/core-series";

/** Instants, and what was unusual about them. */
export interface PlacedTimes {
  readonly time: Float64Array;
  /** The first row whose time the zone skips. */
  readonly skipped?: number;
  /** Some row is in the second run of an hour that occurs twice. */
  readonly hasLaterRun: boolean;
}

function runsBackwards(wall: Float64Array): boolean {
  let balance = 0;
  for (let row = 1; row < wall.length; row++) balance += Math.sign(wall[row] - wall[row - 1]);
  return balance < 0;
}

/**
 * Places wall times in a zone, but for the rows that have an offset of their own. In an hour that occurs twice, a
 * row is in the second run if its series has had that time already, or has gone back.
 *
 * @param seriesOf Gives a number for each row that is the same within a series. It is asked only for such an hour.
 */
export function placeTimes(
  wall: Float64Array,
  offsets: Float64Array | undefined,
  clock: Clock,
  seriesOf: () => Int32Array,
): PlacedTimes {
  const time = new Float64Array(wall.length);
  const twice: { row: number; later: number }[] = [];
  let skipped: number | undefined;
  // The offsets some way before and after the day in hand. On most days they are equal, and settle all its rows.
  let [from, to, before, after] = [0, 0, 0, 0];
  for (let row = 0; row < wall.length; row++) {
    const shown = wall[row];
    if (offsets && !Number.isNaN(offsets[row])) {
      time[row] = shown - offsets[row];
      continue;
    }
    if (!(shown >= from && shown < to)) {
      from = Math.floor(shown / DAY) * DAY;
      to = from + DAY;
      before = clock.offsetAt(from - DAY);
      after = clock.offsetAt(to + DAY);
    }
    time[row] = before === after ? shown - before : clock.toInstant(shown);
    if (before === after) continue;
    if (clock.toWall(time[row]) !== shown) skipped ??= row;
    else if (shown - after > time[row] && clock.toWall(shown - after) === shown)
      twice.push({ row, later: shown - after });
  }
  if (twice.length < 2) return { time, skipped, hasLaterRun: false };

  const series = seriesOf();
  const reached = new Map<string, number>();
  let hasLaterRun = false;
  for (const { row, later } of runsBackwards(wall) ? twice.reverse() : twice) {
    const hour = `${series[row]} ${Math.floor(wall[row] / DAY)}`;
    const latest = reached.get(hour) ?? -Infinity;
    const isLater = wall[row] <= latest;
    // Once a series has gone back, all its further rows of that hour are in the second run.
    reached.set(hour, wall[row] < latest ? Infinity : wall[row]);
    if (isLater) [time[row], hasLaterRun] = [later, true];
  }
  return { time, skipped, hasLaterRun };
}
