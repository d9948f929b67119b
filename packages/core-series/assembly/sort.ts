// A stable distribution sort. Values are dealt into twice as many equal-width buckets as there are values, crowded
// buckets are dealt again, and one insertion sort finishes the job. That takes linear time on any smooth distribution,
// where a comparison sort spends most of its time on mispredicted branches.
import { Floats, Ints } from "./arrays";

/** Insertion sort beats another round of buckets up to this many values. */
const FEW = 24;
const CACHED = 32768;

/** A number's bits as an unsigned integer in the same order as the numbers. */
function orderedBits(value: f64): u64 {
  const bits = reinterpret<i64>(value + 0.0);
  return (bits ^ ((bits >> 63) | i64.MIN_VALUE)) as u64;
}

/** Gives each value a bucket below `buckets` that keeps the order. False if all values are equal. */
function chooseBuckets(values: Floats, length: i32, buckets: i32, bucketOf: Ints): bool {
  let low = f64x2.splat(values[length - 1]);
  let high = low;
  for (let i = 0; i + 1 < length; i += 2) {
    low = f64x2.pmin(low, v128.load(values.address(i)));
    high = f64x2.pmax(high, v128.load(values.address(i)));
  }
  const least = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  const greatest = max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));
  if (!(least < greatest)) return false;
  const scale = ((buckets - 1) as f64) / (greatest - least);
  if (scale > 0 && scale < Infinity) {
    // Adding 2⁵² leaves the rounded integer in the low bits, which is cheaper than a conversion.
    for (let i = 0; i < length; i++)
      bucketOf[i] = reinterpret<i64>((values[i] - least) * scale + 4503599627370496.0) as i32;
    return true;
  }
  // The range overflows or underflows, so the buckets go by the bits.
  const width = (orderedBits(greatest) - orderedBits(least)) / (buckets as u64) + 1;
  for (let i = 0; i < length; i++) bucketOf[i] = ((orderedBits(values[i]) - orderedBits(least)) / width) as i32;
  return true;
}

function finishByInsertion(values: Floats, order: Ints, length: i32): void {
  for (let i = 1; i < length; i++) {
    const value = values[i];
    if (!(value < values[i - 1])) continue;
    const position = order[i];
    let j = i;
    do {
      values[j] = values[j - 1];
      order[j] = order[j - 1];
    } while (--j > 0 && value < values[j - 1]);
    values[j] = value;
    order[j] = position;
  }
}

/** Sorts `values` in place, and tells in `order` where each came from. `next` has 2 · length entries; the rest, length. */
export function sort(
  values: Floats,
  order: Ints,
  length: i32,
  oldValues: Floats,
  oldOrder: Ints,
  bucketOf: Ints,
  next: Ints,
  crowded: Ints,
): void {
  for (let i = 0; i < length; i++) order[i] = i;
  let pending = 0;
  if (length > FEW) {
    crowded[pending++] = 0;
    crowded[pending++] = length;
  }
  while (pending > 0) {
    const size = crowded[--pending];
    const from = crowded[--pending];
    // A long range is first cut into parts that fit the cache.
    const buckets = size > CACHED ? size / (CACHED >> 3) : 2 * size;
    if (!chooseBuckets(changetype<Floats>(values.address(from)), size, buckets, bucketOf)) continue;
    memory.copy(oldValues.address(0), values.address(from), (size as usize) << 3);
    memory.copy(oldOrder.address(0), order.address(from), (size as usize) << 2);

    next.clear(buckets);
    for (let i = 0; i < size; i++) next.increment(bucketOf[i]);
    for (let bucket = 0, start = from; bucket < buckets; bucket++) {
      const count = next[bucket];
      if (count > FEW) {
        crowded[pending++] = start;
        crowded[pending++] = count;
      }
      next[bucket] = start;
      start += count;
    }
    for (let i = 0; i < size; i++) {
      const slot = next.increment(bucketOf[i]);
      values[slot] = oldValues[i];
      order[slot] = oldOrder[i];
    }
  }
  finishByInsertion(values, order, length);
}
