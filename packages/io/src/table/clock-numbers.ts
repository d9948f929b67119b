// Times of day that are written as numbers: 13.5, 1330, 133000, or an hour and a minute in fields of their own.
import { DAY, HOUR, SECOND } from "@tesmo/core-series";
import { COMMA, POINT, isDigit } from "./ascii.js";
import type { Cells } from "./cells.js";
import { parseNumber } from "./parse-number.js";
import { timeOfDay } from "./time-parser.js";

/** A field's numbers from 0, with NaN for any other cell, and the least and most whole digits that they have. */
export interface ClockNumbers {
  readonly values: Float64Array;
  readonly digits: readonly [least: number, most: number];
  readonly greatest: number;
}

export function numbersIn(cells: Cells, rows: Int32Array, field: number): ClockNumbers {
  const { bytes, starts, ends } = cells;
  const values = new Float64Array(rows.length);
  let [least, most, greatest] = [Infinity, 0, 0];
  for (let i = 0; i < rows.length; i++) {
    const cell = cells.cell(rows[i], field);
    const start = starts[cell];
    let at = start;
    while (at < ends[cell] && isDigit(bytes[at])) at++;
    values[i] = at === start ? NaN : parseNumber(bytes, start, ends[cell], bytes[at] === COMMA ? COMMA : POINT);
    least = Math.min(least, at - start);
    most = Math.max(most, at - start);
    if (values[i] > greatest) greatest = values[i];
  }
  return { values, digits: [least, most], greatest };
}

/** Whether the numbers are hours, as against `HHmm` or `HHmmss`. */
export const areHours = ({ digits, greatest }: ClockNumbers): boolean => digits[1] <= 2 && greatest <= 24;

/** Milliseconds since midnight for each row, or NaN where its numbers are no time of day. */
export function timesOfDay(clock: ClockNumbers, minutes?: ClockNumbers, seconds?: ClockNumbers): Float64Array {
  const { values, digits } = clock;
  if (minutes) {
    return values.map((hour, i) => {
      const minute = minutes.values[i];
      return hour % 1 > 0 || minute % 1 > 0 ? NaN : Math.round(timeOfDay(hour, minute, seconds?.values[i] ?? 0));
    });
  }
  if (areHours(clock)) return values.map((hours) => Math.min(DAY, Math.round((hours * HOUR) / SECOND) * SECOND));
  if (digits[1] <= 4) return values.map((n) => (n % 1 > 0 ? NaN : timeOfDay(Math.floor(n / 100), n % 100, 0)));
  return values.map((n) => Math.round(timeOfDay(Math.floor(n / 1e4), Math.floor(n / 100) % 100, n % 100)));
}
