import { Floats, Ints } from "../../core-series/assembly/arrays";

/**
 * How many pairs of a permutation of 0 … length − 1 are out of order. `counts` has length + 128 entries.
 *
 * Two numbers are out of order at the highest bit in which they differ. So there is a level for each three bits, which
 * counts, among the numbers so far that agree in all higher bits, those whose three bits are larger. The lowest six
 * bits take one, with the numbers so far as the bits of a word. No level has a branch to mispredict, which makes
 * it many times as fast as a merge sort.
 */
function countInversions(permutation: Ints, length: i32, counts: Ints): i64 {
  let inversions: i64 = 0;
  const words = ((length >> 5) | 7) + 1;
  counts.clear((length >> 3) + 128);
  for (let i = 0; i < length; i++) {
    const number = permutation[i];
    const address = counts.address((number >> 6) << 1);
    const seen = load<u64>(address);
    let larger = popcnt(seen >> (number as u64)) as i32;
    store<u64>(address, seen | ((1 as u64) << (number as u64)));
    for (let place = number >> 6, top = (length - 1) >> 6, level = words; top > 0; place >>= 3, top >>= 3) {
      larger += counts[level + place];
      // Each smaller digit of the group gains one; a comparison that holds gives −1.
      const digit = i32x4.splat(place & 7);
      const group = counts.address(level + (place & ~7));
      v128.store(group, i32x4.sub(v128.load(group), i32x4.gt_s(digit, i32x4(0, 1, 2, 3))));
      v128.store(group, i32x4.sub(v128.load(group, 16), i32x4.gt_s(digit, i32x4(4, 5, 6, 7))), 16);
      level += (top | 7) + 1;
    }
    inversions += larger;
  }
  return inversions;
}

/**
 * Knight's method (1966): with the rows in order of x and then y, the discordant pairs are the inversions of y.
 * `result` gets their number, and that of the pairs that are tied in both.
 */
export function countPairs(
  xSmaller: Ints,
  ySmaller: Ints,
  yOrder: Ints,
  length: i32,
  xHasTies: bool,
  yHasTies: bool,
  yInOrder: Ints,
  places: Ints,
  counts: Ints,
  result: Floats,
): void {
  let tiedInBoth: i64 = 0;
  // One loop for each access at random, so that its cache misses overlap.
  for (let i = 0; i < length; i++) yInOrder[i] = xSmaller[yOrder[i]];
  if (!xHasTies && !yHasTies) {
    // A permutation has as many inversions as its inverse.
    result[0] = countInversions(yInOrder, length, counts) as f64;
    result[1] = 0;
    return;
  }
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
