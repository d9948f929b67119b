import { kernels } from "../generated/kernels.js";

/** The sums from which every metric that needs no ranks follows. With d = x − y: */
export interface PairMoments {
  readonly n: number;
  readonly meanX: number;
  readonly meanY: number;
  /** Σ(x − mean x)². */
  readonly squaresX: number;
  readonly squaresY: number;
  /** Σ(x − mean x)(y − mean y). */
  readonly products: number;
  /** The mean of d. */
  readonly bias: number;
  /** Σ(d − bias)². */
  readonly squaresD: number;
}

const sums = new Float64Array(7);

/** The moments of two columns of finite values. Without rows, the means are NaN. */
export function pairMoments(x: Float64Array, y: Float64Array): PairMoments {
  kernels.call("pairMoments", x, y, x.length, { to: sums });
  return {
    n: x.length,
    meanX: sums[0],
    meanY: sums[1],
    squaresX: sums[2],
    squaresY: sums[3],
    products: sums[4],
    bias: sums[5],
    squaresD: sums[6],
  };
}
