import { Floats, Ints } from "../../core-series/assembly/arrays";
import { STEP, below, fillBelow, wordOf } from "../../core-series/assembly/random";

/** The rows of one resample: blocks of consecutive rows from uniform starts, cut to `length`. `rows` has room for one more. */
export function drawRows(state: Ints, length: i32, blockLength: i32, rows: Ints): void {
  const blocks = (length + blockLength - 1) / blockLength;
  fillBelow(state, length - blockLength + 1, rows, blocks);
  if (blockLength == 1) return;
  // From the end, so that no start is overwritten before it is read.
  for (let block = blocks - 1; block >= 0; block--) {
    const start = rows[block];
    const first = block * blockLength;
    for (let i = min(blockLength, length - first) - 1; i >= 0; i--) rows[first + i] = start + i;
  }
}

/**
 * For each resample of rows (x, y, z, z²), ten sums: of x, y, z, z², x², y², xy, yz, xz and yz again. Every metric that
 * needs no ranks follows from these, so no resample is ever built, and two of the sums are added at once.
 *
 * Single rows are drawn inside the loop, as `drawRows` would draw them, since the processor multiplies integers and adds
 * floats side by side. `xyz` ends with a row of zeros, which stands for the draw too many of an odd length.
 */
export function resampledSums(
  state: Ints,
  xyz: Floats,
  length: i32,
  blockLength: i32,
  resamples: i32,
  rows: Ints,
  sums: Floats,
): void {
  for (let resample = 0; resample < resamples; resample++) {
    if (blockLength > 1) drawRows(state, length, blockLength, rows);
    let counter = load<u64>(state.address(0));
    let xAndY = f64x2.splat(0);
    let zAndZz = xAndY;
    let xxAndYy = xAndY;
    let xyAndYz = xAndY;
    let xzAndYz = xAndY;
    for (let i = 0; i < length; i += 2) {
      let first: i32;
      let second: i32;
      if (blockLength > 1) {
        first = rows[i];
        second = rows[i + 1];
      } else {
        const word = inline.always(wordOf((counter += STEP)));
        first = below((word >> 32) as u32, length);
        second = below(word as u32, length);
      }
      if (i + 1 == length) second = length;
      const a = xyz.address(4 * first);
      const b = xyz.address(4 * second);
      const xyA = v128.load(a);
      const xyB = v128.load(b);
      xAndY = f64x2.add(xAndY, f64x2.add(xyA, xyB));
      zAndZz = f64x2.add(zAndZz, f64x2.add(v128.load(a, 16), v128.load(b, 16)));
      xxAndYy = addProducts(xxAndYy, xyA, xyA, xyB, xyB);
      xyAndYz = addProducts(xyAndYz, xyA, v128.load(a, 8), xyB, v128.load(b, 8));
      xzAndYz = addProducts(xzAndYz, xyA, v128.load64_splat(a, 16), xyB, v128.load64_splat(b, 16));
    }
    store<u64>(state.address(0), counter);
    const out = sums.address(10 * resample);
    v128.store(out, xAndY);
    v128.store(out, zAndZz, 16);
    v128.store(out, xxAndYy, 32);
    v128.store(out, xyAndYz, 48);
    v128.store(out, xzAndYz, 64);
  }
}

/** sum + ab + cd. */
function addProducts(sum: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(sum, f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d)));
}
