import { Floats, Ints } from "../../core-series/assembly/arrays";

/** Whether no value is NaN or infinite. Only then is x − x always 0, whose bits are all clear. */
export function allFinite(values: Floats, length: i32): bool {
  let bits = f64x2.splat(length & 1 ? values[0] - values[0] : 0);
  for (let i = length & 1; i < length; i += 2) {
    const two = v128.load(values.address(i));
    bits = v128.or(bits, f64x2.sub(two, two));
  }
  return !v128.any_true(bits);
}

/** Keeps those of `count` rows, or of all if `isFirst`, in which a column is finite, and gives their number. */
export function keepFinite(values: Floats, rows: Ints, count: i32, isFirst: bool): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    // Writing every row spares a branch that gaps make unpredictable.
    const row = (rows[kept] = isFirst ? i : rows[i]);
    kept += i32(abs(values[row]) < Infinity);
  }
  return kept;
}

/** The values at rows, none of which is −1. */
export function gather(values: Floats, rows: Ints, count: i32, gathered: Floats): void {
  for (let i = 0; i < count; i++) gathered[i] = values[rows[i]];
}
