import { type Allocator, HEAP, type Table, checkOptions, mapColumns } from "@tesmo/core-series";

/** Options of `interpolate`. */
export interface InterpolateOptions {
  /** Fills only this many rows at the start of each run of NaN. Default: all. */
  limit?: number;
}

/** The value at an instant on the line from row a to row b. If both have one time, b's value. */
function onLine(time: Float64Array, values: Float64Array, a: number, b: number, instant: number): number {
  if (instant === time[b]) return values[b];
  if (instant === time[a]) return values[a];
  if (!Number.isFinite(values[a])) return values[a] + values[b];
  return values[a] + ((values[b] - values[a]) / (time[b] - time[a])) * (instant - time[a]);
}

/**
 * The values at the ascending `wanted` times, linear in time between neighbouring rows. NaN outside the data and between
 * a NaN and its neighbours; drop NaN first to bridge them. Of rows at exactly a wanted time, the last counts.
 */
export function interpolateAt(
  time: Float64Array,
  values: Float64Array,
  wanted: Float64Array,
  memory: Allocator = HEAP,
): Float64Array {
  const results = memory.floats(wanted.length);
  for (let i = 0, next = 0; i < wanted.length; i++) {
    while (next < time.length && time[next] <= wanted[i]) next++;
    if (next === 0) results[i] = NaN;
    else if (next < time.length) results[i] = onLine(time, values, next - 1, next, wanted[i]);
    else results[i] = time[next - 1] === wanted[i] ? values[next - 1] : NaN;
  }
  return results;
}

function fillGaps(time: Float64Array, values: Float64Array, limit: number): Float64Array {
  const filled = values.slice();
  let previous = -1;
  for (let next = 0; next < values.length; next++) {
    if (Number.isNaN(values[next])) continue;
    for (let row = previous + 1; previous >= 0 && row < next && row - previous <= limit; row++) {
      filled[row] = onLine(time, values, previous, next, time[row]);
    }
    previous = next;
  }
  return previous < 0 ? filled : filled.fill(values[previous], previous + 1, previous + 1 + limit);
}

export function interpolateTable(table: Table, options: InterpolateOptions): Table {
  const { limit = table.time.length } = checkOptions("interpolate", options, { limit: "an integer from 1" });
  return mapColumns(table, "interpolate", (values) => fillGaps(table.time, values, limit));
}
