/** Insertion sort beats another round of buckets up to this many values. */
const FEW = 24;

/** Ascending values, and for each the position that it came from. */
export interface Sorted {
  readonly values: Float64Array;
  readonly order: Int32Array;
}

/**
 * Sorts values without NaN; equal ones keep their order.
 *
 * Values are dealt into about as many equal-width buckets as there are values, crowded buckets are dealt again, and one
 * insertion sort finishes the job. That takes linear time on any smooth distribution, where a comparison sort spends
 * most of its time on mispredicted branches.
 */
export function sortWithOrder(input: Float64Array): Sorted {
  const values = input.slice();
  const order = new Int32Array(input.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  if (values.length > FEW) deal(values, order, 0, values.length);
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    if (!(value < values[i - 1])) continue;
    const position = order[i];
    let j = i;
    for (; j > 0 && value < values[j - 1]; j--) {
      values[j] = values[j - 1];
      order[j] = order[j - 1];
    }
    values[j] = value;
    order[j] = position;
  }
  return { values, order };
}

function deal(values: Float64Array, order: Int32Array, from: number, to: number): void {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = from; i < to; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  if (least === greatest) return;
  const buckets = 2 * (to - from);
  const scale = (buckets - 1) / (greatest - least);
  const oldValues = values.slice(from, to);
  const oldOrder = order.slice(from, to);
  if (!(scale > 0 && scale < Infinity)) {
    // The range overflows or underflows, so only comparisons will do.
    const ranked = Array.from(oldValues.keys()).sort((a, b) => oldValues[a] - oldValues[b] || 0);
    ranked.forEach((old, i) => ([values[from + i], order[from + i]] = [oldValues[old], oldOrder[old]]));
    return;
  }

  const next = new Int32Array(buckets + 1);
  for (let i = 0; i < oldValues.length; i++) next[(((oldValues[i] - least) * scale) | 0) + 1]++;
  const crowded: number[] = [];
  next[0] = from;
  for (let bucket = 1; bucket <= buckets; bucket++) {
    if (next[bucket] > FEW) crowded.push(next[bucket - 1], next[bucket - 1] + next[bucket]);
    next[bucket] += next[bucket - 1];
  }
  for (let i = 0; i < oldValues.length; i++) {
    const slot = next[((oldValues[i] - least) * scale) | 0]++;
    values[slot] = oldValues[i];
    order[slot] = oldOrder[i];
  }
  for (let i = 0; i < crowded.length; i += 2) deal(values, order, crowded[i], crowded[i + 1]);
}

/** Whether no value is below the one before it. */
export function isAscending(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

/** The first position in an ascending array that repeats the value before it, or −1. */
export function firstRepeat(sorted: Float64Array): number {
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) return i;
  return -1;
}
