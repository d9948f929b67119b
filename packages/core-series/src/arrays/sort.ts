import { extent } from "./moments.js";
import { type Allocator, HEAP, Workspace } from "./workspace.js";

const scratch = new Workspace();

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
export function sortWithOrder(input: Float64Array, memory: Allocator = HEAP): Sorted {
  const values = memory.floats(input.length);
  const order = memory.ints(input.length);
  const positions = scratch.reset().ints(input.length);
  for (let i = 0; i < positions.length; i++) positions[i] = i;
  deal(input, positions, values, order);
  finishByInsertion(values, order);
  return { values, order };
}

function finishByInsertion(values: Float64Array, order: Int32Array): void {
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
}

/** Copies values and their positions so that none is more than `FEW` places from where it belongs. */
function deal(input: Float64Array, positions: Int32Array, values: Float64Array, order: Int32Array): void {
  const [least, greatest] = extent(input);
  if (input.length <= FEW || least === greatest) {
    values.set(input);
    order.set(positions);
    return;
  }
  const buckets = 2 * input.length;
  const scale = (buckets - 1) / (greatest - least);
  if (!(scale > 0 && scale < Infinity)) {
    // The range overflows or underflows, so only comparisons will do.
    const ranked = Array.from(input.keys()).sort((a, b) => input[a] - input[b] || 0);
    ranked.forEach((old, i) => ([values[i], order[i]] = [input[old], positions[old]]));
    return;
  }
  const next = scratch.ints(buckets).fill(0);
  const bucketOf = scratch.ints(input.length);
  countByBucket(input, least, scale, bucketOf, next);
  const crowded = toStarts(next);
  scatter(input, positions, bucketOf, next, values, order);
  for (let i = 0; i < crowded.length; i += 2) {
    const [part, partOrder] = [values.subarray(crowded[i], crowded[i + 1]), order.subarray(crowded[i], crowded[i + 1])];
    if (isAscending(part)) continue;
    const [copy, copyOrder] = [scratch.floats(part.length), scratch.ints(part.length)];
    copy.set(part);
    copyOrder.set(partOrder);
    deal(copy, copyOrder, part, partOrder);
  }
}

// Each loop is a function of its own, which the compiler optimises sooner, and only once.

function countByBucket(
  input: Float64Array,
  least: number,
  scale: number,
  bucketOf: Int32Array,
  counts: Int32Array,
): void {
  for (let i = 0; i < input.length; i++) counts[(bucketOf[i] = ((input[i] - least) * scale) | 0)]++;
}

/** Turns each bucket's count into its first slot, and gives the bounds of the crowded ones. */
function toStarts(counts: Int32Array): number[] {
  const crowded: number[] = [];
  for (let bucket = 0, start = 0; bucket < counts.length; bucket++) {
    const count = counts[bucket];
    if (count > FEW) crowded.push(start, start + count);
    counts[bucket] = start;
    start += count;
  }
  return crowded;
}

function scatter(
  input: Float64Array,
  positions: Int32Array,
  bucketOf: Int32Array,
  next: Int32Array,
  values: Float64Array,
  order: Int32Array,
): void {
  for (let i = 0; i < input.length; i++) {
    const slot = next[bucketOf[i]]++;
    values[slot] = input[i];
    order[slot] = positions[i];
  }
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
