// What a record's times tell of it.
import { DAY, MINUTE, type Table, clockOf, dropMissing, formatDuration, isMissing, median } from "@tesmo/core-series";

/** The median of the steps between different times; NaN for fewer than two. */
export function medianStep(time: Float64Array): number {
  const steps = time.subarray(1).map((instant, row) => instant - time[row]);
  return median(steps.filter((step) => step > 0));
}

/** Whether the median step is at most `limit`. It stops as soon as that is sure. */
export function hasStepsWithin(time: Float64Array, limit: number): boolean {
  let [within, beyond] = [0, 0];
  for (let row = 1; row < time.length && 2 * Math.max(within, beyond) < time.length; row++) {
    const step = time[row] - time[row - 1];
    if (step > limit) beyond++;
    else if (step > 0) within++;
  }
  return within === beyond ? medianStep(time) <= limit : within > beyond;
}

/** The median step of a record whose stamps all lie at one time of day, in UTC or on its own clock; else NaN. */
export function stepOfWholeDays({ time, zone }: Pick<Table, "time" | "zone">): number {
  const clock = clockOf(zone);
  let singleDays = 0;
  for (let row = 1; row < time.length; row++) {
    const step = time[row] - time[row - 1];
    if (step === DAY) singleDays++;
    else if (step % DAY !== 0 && (clock.toWall(time[row]) - clock.toWall(time[row - 1])) % DAY !== 0) return NaN;
  }
  return 2 * singleDays >= time.length && singleDays > 0 ? DAY : Math.round(medianStep(time) / DAY) * DAY;
}

/** A record without the empty rows that a table of several stations pads it with. A daily record keeps its empty days. */
export function stampsOfValues(table: Table): Table {
  const isPadded = table.columns.every((column) => isMissing(column[0]) || isMissing(column[1]));
  return isPadded && !(stepOfWholeDays(table) > 0) ? dropMissing(table, "all") : table;
}

const ROWS_TO_TRY = 64;

/** The length, in milliseconds, that each row may stand for, going by the first rows; NaN if they suggest none. */
export function lengthSuggestedBy(time: Float64Array): number {
  const first = time.subarray(0, ROWS_TO_TRY);
  const step = medianStep(first);
  // A daily product may lack most of its days.
  if (step > DAY && first.some((instant, row) => instant - first[row - 1] === DAY)) return DAY;
  if (step >= DAY) return Math.round(step / DAY) * DAY;
  return step % MINUTE === 0 && DAY % step === 0 ? step : NaN;
}

/** Such a length as `covers` takes it. */
export function lengthInWords(length: number): string {
  const days = length / DAY;
  if (days === 1) return "day";
  if (days === 10 || days === 11) return "dekad";
  if (days >= 28 && days <= 31) return "month";
  return days === 365 || days === 366 ? "year" : formatDuration(length);
}
