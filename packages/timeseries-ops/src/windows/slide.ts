import type { Windows } from "./windows.js";

/** A running summary of values that {@link slide} drives. It never has to take a value out again. */
export interface Accumulator {
  /** Starts again from no values. */
  clear(): void;
  /** Takes in a value that is not NaN, the `count`th since `clear`. */
  add(value: number, count: number): void;
  /** Remembers the present summary under a row. */
  save(row: number): void;
  /** The result for the `saved` values remembered under a row together with the `running` ones added since `clear`. */
  join(row: number, saved: number, running: number): number;
}

/** For each window its result, which means nothing if it has no values, and the count of its values. */
export interface WindowSummaries {
  readonly results: Float64Array;
  readonly counts: Int32Array;
}

/**
 * Summarises the values in each window, NaN skipped, in time that does not grow with the windows' width.
 *
 * Nothing is ever subtracted, so a value of 1e17 or Infinity leaves no trace once it is out of the window. Each window
 * is cut at a pivot: the part before it is read from summaries made backwards from the pivot, the part after it is a
 * running summary. When a window's start reaches the pivot, the pivot moves to that window's end.
 */
export function slide(values: Float64Array, { starts, ends }: Windows, accumulator: Accumulator): WindowSummaries {
  const results = new Float64Array(starts.length);
  const counts = new Int32Array(starts.length);
  const countToPivot = new Int32Array(values.length);
  let pivot = 0;
  let next = 0;
  let count = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    const end = ends[i];
    if (start >= end) continue;
    if (start >= pivot) {
      accumulator.clear();
      count = 0;
      for (let row = end - 1; row >= start; row--) {
        if (!Number.isNaN(values[row])) accumulator.add(values[row], ++count);
        accumulator.save(row);
        countToPivot[row] = count;
      }
      pivot = next = end;
      accumulator.clear();
      count = 0;
    }
    for (; next < end; next++) if (!Number.isNaN(values[next])) accumulator.add(values[next], ++count);
    results[i] = accumulator.join(start, countToPivot[start], count);
    counts[i] = countToPivot[start] + count;
  }
  return { results, counts };
}
