import { Floats, Ints } from "../../core-series/assembly/arrays";

/**
 * How many pairs of a permutation of 0 … length − 1 are out of order. `counts` has length + 16 entries.
 *
 * Two numbers are out of order at the highest bit in which they differ. So there is a pass for each three bits, which
 * counts, among the numbers so far that agree in all higher bits, those whose three bits are larger. The lowest six
 * bits take one pass, with the numbers so far as the bits of a word. No pass has a branch to mispredict, which makes
 * it many times as fast as a merge sort.
 */
function countInversions(permutation: Ints, length: i32, counts: Ints): i64 {
  let inversions: i64 = 0;
  counts.clear((length >> 5) + 2);
  for (let i = 0; i < length; i++) {
    const number = permutation[i];
    const address = counts.address((number >> 6) << 1);
    const seen = load<u64>(address);
    inversions += popcnt(seen >> (number as u64));
    store<u64>(address, seen | ((1 as u64) << (number as u64)));
  }
  for (let shift = 6; shift < 31 && (length - 1) >> shift > 0; shift += 3) {
    counts.clear((length >> shift) + 8);
    for (let i = 0; i < length; i++) {
      const slot = permutation[i] >> shift;
      inversions += counts[slot];
      // Each smaller digit of the group gains one; a comparison that holds gives −1.
      const digit = i32x4.splat(slot & 7);
      const group = counts.address(slot & ~7);
      v128.store(group, i32x4.sub(v128.load(group), i32x4.gt_s(digit, i32x4(0, 1, 2, 3))));
      v128.store(group, i32x4.sub(v128.load(group, 16), i32x4.gt_s(digit, i32x4(4, 5, 6, 7))), 16);
    }
  }
  return inversions;
}

/**
 * Knight's method (1966): with the rows in order of x and then y, the discordant pairs are the inversions of y.
 * `result` gets their number, and that of the pairs that are tied in both. `xSmaller` is overwritten.
 */
export function countPairs(
  xSmaller: Ints,
  ySmaller: Ints,
  yOrder: Ints,
  length: i32,
  yHasTies: bool,
  yInOrder: Ints,
  counts: Ints,
  result: Floats,
): void {
  let tiedInBoth: i64 = 0;
  // One loop for each access at random, so that its cache misses overlap.
  for (let i = 0; i < length; i++) yInOrder[i] = xSmaller[yOrder[i]];
  const places = xSmaller;
  counts.clear(length);
  for (let i = 0; i < length; i++) places[i] = yInOrder[i] + counts.increment(yInOrder[i]);
  if (yHasTies) for (let i = 0; i < length; i++) yInOrder[places[i]] = ySmaller[yOrder[i]];
  else for (let i = 0; i < length; i++) yInOrder[places[i]] = i;
  if (yHasTies) {
    // Only the first place of each group of equal x has a count.
    for (let i = 1, run = 0; i < length; i++) {
      run = (run + 1) & -(i32(counts[i] == 0) & i32(yInOrder[i] == yInOrder[i - 1]));
      tiedInBoth += run;
    }
    // Numbering equal values in order of arrival makes a permutation, and adds no inversion.
    counts.clear(length);
    for (let i = 0; i < length; i++) yInOrder[i] = yInOrder[i] + counts.increment(yInOrder[i]);
  }
  result[0] = countInversions(yInOrder, length, counts) as f64;
  result[1] = tiedInBoth as f64;
}
