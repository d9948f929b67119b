import { Floats } from "../../core-series/assembly/arrays";

/** A row's x and y side by side, so that one instruction serves both. */
function row(x: Floats, y: Floats, i: i32): v128 {
  return v128.load64_lane(y.address(i), v128.load64_zero(x.address(i)), 1);
}

/**
 * The means of x and y, their centred sums of squares and of products, and the mean and centred sum of squares of x − y.
 *
 * Summing the offsets from the first row makes the variance of a constant exactly 0. The differences get sums of their
 * own: for two close series, those of x and y would cancel to rounding noise.
 */
export function pairMoments(x: Floats, y: Floats, length: i32, moments: Floats): void {
  const n = length as f64;
  const origin = row(x, y, 0);
  let even = f64x2.splat(0);
  let odd = even;
  for (let i = length & 1; i < length; i += 2) {
    even = f64x2.add(even, f64x2.sub(row(x, y, i), origin));
    odd = f64x2.add(odd, f64x2.sub(row(x, y, i + 1), origin));
  }
  const means = f64x2.add(origin, f64x2.div(f64x2.add(even, odd), f64x2.splat(n)));
  const meanX = f64x2.extract_lane(means, 0);
  const meanY = f64x2.extract_lane(means, 1);
  const roughBias = meanX - meanY;

  let squares = f64x2.splat(0);
  let products: f64 = 0;
  let excess: f64 = 0;
  let squaredExcess: f64 = 0;
  for (let i = 0; i < length; i++) {
    const centred = f64x2.sub(row(x, y, i), means);
    const deviation = x[i] - y[i] - roughBias;
    squares = f64x2.add(squares, f64x2.mul(centred, centred));
    products += f64x2.extract_lane(centred, 0) * f64x2.extract_lane(centred, 1);
    excess += deviation;
    squaredExcess += deviation * deviation;
  }
  v128.store(moments.address(0), means);
  v128.store(moments.address(2), squares);
  moments[4] = products;
  moments[5] = roughBias + excess / n;
  moments[6] = max(0, squaredExcess - (excess * excess) / n);
}
