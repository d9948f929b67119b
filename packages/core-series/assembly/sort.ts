// A stable distribution sort. Each value gets one of many equal-width buckets, and two counting passes, one for each
// half of the bucket's number, bring the buckets in order. Crowded buckets are sorted again in the same way, and one
// insertion sort finishes the job. That takes linear time on any smooth distribution. A comparison sort spends most of
// its time on mispredicted branches; here there are some 64 buckets a value, so the insertion sort seldom moves
// anything.
import { Floats, Ints, ROUNDER } from "./arrays";

/** Insertion sort beats another round of buckets up to this many values. */
const FEW = 12;

/** Half the bits of a bucket's number. More than 11 would scatter beyond the cache. */
function digitBits(length: i32): i32 {
  return min(11, (38 - clz(length)) >> 1);
}

/** A number's bits as an unsigned integer in the same order as the numbers. */
function orderedBits(value: f64): u64 {
  const bits = reinterpret<i64>(value + 0.0);
  return (bits ^ ((bits >> 63) | i64.MIN_VALUE)) as u64;
}

/**
 * Gives each value a 64-bit key. Its low half is the value's position, and its high half is a bucket below `buckets`; a
 * greater value never gets a lower bucket. False if all values are equal.
 */
function chooseBuckets(values: Floats, length: i32, buckets: i32, keys: Ints): bool {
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
    // This rounds as `rounded` does, two values at a time. With an odd length it writes one key too many, which is
    // never read.
    for (
      let i = 0, positions = i32x4(0, 1, 0, 0);
      i < length;
      i += 2, positions = i32x4.add(positions, i32x4.splat(2))
    ) {
      const scaled = f64x2.mul(f64x2.sub(v128.load(values.address(i)), f64x2.splat(least)), f64x2.splat(scale));
      v128.store(
        keys.address(2 * i),
        v128.shuffle<i32>(positions, f64x2.add(scaled, f64x2.splat(ROUNDER)), 0, 4, 1, 6),
      );
    }
    return true;
  }
  // The range overflows or underflows, so the buckets go by the bits.
  const width = (orderedBits(greatest) - orderedBits(least)) / (buckets as u64) + 1;
  for (let i = 0; i < length; i++)
    store<u64>(keys.address(2 * i), (((orderedBits(values[i]) - orderedBits(least)) / width) << 32) | i);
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

/** Turns the counts of digits into the place of each digit's first value. */
function accumulate(counts: Ints, digits: i32): void {
  for (let digit = 0, start = 0; digit < digits; digit++) {
    const count = counts[digit];
    counts[digit] = start;
    start += count;
  }
}

/**
 * One counting pass: copies the keys into `dealt`, in the order of one digit of their buckets. `places` holds where
 * each digit's next key goes.
 */
function deal(keys: Ints, length: i32, shift: u64, mask: i32, places: Ints, dealt: Ints): void {
  for (let address = keys.address(0), end = keys.address(2 * length); address < end; address += 8) {
    const key = load<u64>(address);
    store<u64>(dealt.address(2 * places.increment(((key >> shift) as i32) & mask)), key);
  }
}

/** Brings a range's keys into the order of their buckets, which have two digits of `bits` bits. */
function sortKeys(keys: Ints, length: i32, bits: i32, dealt: Ints, counts: Ints): void {
  const mask = (1 << bits) - 1;
  const highCounts = changetype<Ints>(counts.address(1 << bits));
  counts.clear(2 << bits);
  for (let address = keys.address(1), end = keys.address(2 * length); address < end; address += 8) {
    const bucket = load<i32>(address);
    counts.increment(bucket & mask);
    highCounts.increment(bucket >> bits);
  }
  accumulate(counts, 1 << bits);
  accumulate(highCounts, 1 << bits);
  deal(keys, length, 32, mask, counts, dealt);
  deal(dealt, length, 32 + bits, mask, highCounts, keys);
}

/**
 * Finds the crowded buckets, which need another round of sorting, and pushes the start and size of each onto `stack`.
 * It compares only every FEWth key with the next such key, since a bucket of 2 · FEW values or more must hold two of
 * them. Returns the stack's new height.
 */
function pushCrowded(keys: Ints, from: i32, length: i32, stack: Ints, height: i32): i32 {
  for (let probe = 0; probe + FEW < length; probe += FEW) {
    const bucket = keys[2 * probe + 1];
    if (keys[2 * (probe + FEW) + 1] != bucket) continue;
    let start = probe;
    while (start > 0 && keys[2 * start - 1] == bucket) start--;
    while (probe + FEW < length && keys[2 * (probe + FEW) + 1] == bucket) probe++;
    stack[height++] = from + start;
    stack[height++] = probe + FEW - start;
  }
  return height;
}

/**
 * Puts `input` in order into `sorted`, and tells in `order` where each value came from. The rest is scratch space:
 * `keys` and `dealt` have 2 · length + 2 entries, `counts` 2 · 2¹¹, and `crowded` length.
 */
export function sort(
  input: Floats,
  length: i32,
  sorted: Floats,
  order: Ints,
  keys: Ints,
  dealt: Ints,
  crowded: Ints,
  counts: Ints,
): void {
  let height = 0;
  if (length > FEW && chooseBuckets(input, length, 1 << (2 * digitBits(length)), keys)) {
    sortKeys(keys, length, digitBits(length), dealt, counts);
    for (let i = 0; i < length; i++) sorted[i] = input[(order[i] = keys[2 * i])];
    height = pushCrowded(keys, 0, length, crowded, 0);
  } else {
    for (let i = 0; i < length; i++) sorted[i] = input[(order[i] = i)];
  }
  while (height > 0) {
    const size = crowded[--height];
    const from = crowded[--height];
    const values = changetype<Floats>(sorted.address(from));
    if (!chooseBuckets(values, size, 1 << (2 * digitBits(size)), keys)) continue;
    sortKeys(keys, size, digitBits(size), dealt, counts);
    const oldValues = changetype<Floats>(dealt);
    memory.copy(oldValues.address(0), values.address(0), (size as usize) << 3);
    for (let i = 0; i < size; i++) values[i] = oldValues[keys[2 * i]];
    memory.copy(dealt.address(0), order.address(from), (size as usize) << 2);
    for (let i = 0; i < size; i++) order[from + i] = dealt[keys[2 * i]];
    height = pushCrowded(keys, from, size, crowded, height);
  }
  finishByInsertion(sorted, order, length);
}
