import { Floats, Ints } from "../../core-series/assembly/arrays";

/**
 * From sorted values and the rows that they came from: how many values are smaller than each row's, and twice its mean
 * rank less the mean of all ranks, which is a whole number. `ties` gets Σt(t − 1) and Σt(t − 1)(t − 2) over the sizes t
 * of the groups of equal values. One pass finds where groups start and one where they end, both without a branch: in
 * measured data, whether a value repeats cannot be predicted.
 */
export function rank(
  sorted: Floats,
  order: Ints,
  length: i32,
  smaller: Ints,
  doubledRanks: Ints,
  ties: Floats,
  starts: Ints,
): void {
  let pairs: i64 = 0;
  for (let i = 0, start = 0, previous: f64 = NaN; i < length; i++) {
    start = max(start, i & -i32(sorted[i] != previous));
    previous = sorted[i];
    starts[i] = smaller[order[i]] = start;
    pairs += i - start;
  }
  let triples: f64 = 0;
  if (pairs > 0) for (let i = 0; i < length; i++) triples += ((i - starts[i]) as f64) * ((i - starts[i] - 1) as f64);
  for (let i = length - 1, end = length; i >= 0; i--) {
    const start = starts[i];
    doubledRanks[order[i]] = start + end - length;
    end += (i - end) & -i32(start == i);
  }
  ties[0] = 2 * (pairs as f64);
  ties[1] = 3 * triples;
}

/** Σxy of whole numbers, two at a time. */
export function productSum(x: Ints, y: Ints, length: i32): f64 {
  let sums = f64x2.splat(0);
  for (let i = 0; i + 1 < length; i += 2) {
    const twoOfX = f64x2.convert_low_i32x4_s(v128.load64_zero(x.address(i)));
    sums = f64x2.add(sums, f64x2.mul(twoOfX, f64x2.convert_low_i32x4_s(v128.load64_zero(y.address(i)))));
  }
  const last = length & 1 ? (x[length - 1] as f64) * (y[length - 1] as f64) : 0;
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + last;
}
