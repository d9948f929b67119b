import { quantileOfSorted } from "@tesmo/core-series";
import { RowHeap } from "./row-heap.js";
import type { WindowSummaries } from "./slide.js";
import { type Windows, widestWindow } from "./windows.js";

function moveTop(from: RowHeap, to: RowHeap): void {
  const { topRow, topKey } = from;
  from.remove(topRow);
  to.add(topRow, -topKey);
}

/**
 * The median of each window, NaN skipped, in O(log width) a row. One heap holds the upper half of the values and another
 * the lower half, negated, so that their tops are the middle two.
 */
export function windowMedians(values: Float64Array, windows: Windows): WindowSummaries {
  const { starts, ends } = windows;
  const results = new Float64Array(starts.length);
  const counts = new Int32Array(starts.length);
  const places = new Int32Array(values.length);
  const lower = new RowHeap(widestWindow(windows), places);
  const upper = new RowHeap(widestWindow(windows), places);
  const middle = new Float64Array(2);
  for (let i = 0, first = 0, next = 0; i < starts.length; i++) {
    for (; first < starts[i]; first++) {
      if (lower.has(first)) lower.remove(first);
      else if (upper.has(first)) upper.remove(first);
    }
    for (next = Math.max(next, first); next < ends[i]; next++) {
      if (Number.isNaN(values[next])) continue;
      const isHigh = upper.size > 0 ? values[next] >= upper.topKey : values[next] > -lower.topKey || lower.size === 0;
      if (isHigh) upper.add(next, values[next]);
      else lower.add(next, -values[next]);
    }
    while (upper.size > lower.size + 1) moveTop(upper, lower);
    while (lower.size > upper.size) moveTop(lower, upper);
    middle[0] = lower.size === upper.size ? -lower.topKey : upper.topKey;
    middle[1] = upper.topKey;
    results[i] = quantileOfSorted(middle, 0.5);
    counts[i] = lower.size + upper.size;
  }
  return { results, counts };
}
