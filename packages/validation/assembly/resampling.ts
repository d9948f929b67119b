import { Floats, Ints } from "../../core-series/assembly/arrays";
import { fillBelow } from "../../core-series/assembly/random";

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
    drawRows(state, length, blockLength, rows);
    let xAndY = f64x2.splat(0);
    let zAndZz = xAndY;
    let xxAndYy = xAndY;
    let xyAndYz = xAndY;
    let xzAndYz = xAndY;
    for (let i = 0; i < length; i++) {
      const row = xyz.address(4 * rows[i]);
      const xy = v128.load(row);
      xAndY = f64x2.add(xAndY, xy);
      zAndZz = f64x2.add(zAndZz, v128.load(row, 16));
      xxAndYy = f64x2.add(xxAndYy, f64x2.mul(xy, xy));
      xyAndYz = f64x2.add(xyAndYz, f64x2.mul(xy, v128.load(row, 8)));
      xzAndYz = f64x2.add(xzAndYz, f64x2.mul(xy, v128.load64_splat(row, 16)));
    }
    const out = sums.address(10 * resample);
    v128.store(out, xAndY);
    v128.store(out, zAndZz, 16);
    v128.store(out, xxAndYy, 32);
    v128.store(out, xyAndYz, 48);
    v128.store(out, xzAndYz, 64);
  }
}
