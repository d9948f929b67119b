import { ARITHMETIC, type Numbers, Workspace, centredProductSum, combine } from "@tesmo/core-series";
import { correlation, correlationP } from "./correlation.js";
import { kendall } from "./kendall.js";
import { Sample, samplesOf, sharedSample } from "./sample.js";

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

const workspace = new Workspace();

/** Two samples of the same rows. Each statistic is worked out when first asked for. */
export class Pair {
  private knownMoments?: PairMoments;
  private knownRho?: number;
  private knownKendall?: { tau: number; p: number };

  constructor(
    readonly x: Sample,
    readonly y: Sample,
  ) {}

  /** The complete rows of a caller's two arguments. */
  static of(where: string, x: Numbers, y: Numbers): Pair {
    const [first, second] = samplesOf(where, x, y);
    return new Pair(first, second);
  }

  /** One statistic of those rows. What it sorts and ranks is not kept, which spares it fresh memory. */
  static once<Result>(where: string, x: Numbers, y: Numbers, statistic: (pair: Pair) => Result): Result {
    const [first, second] = samplesOf(where, x, y).map(
      (sample) => sharedSample(sample.values) ?? new Sample(sample.values, workspace),
    );
    workspace.reset();
    return statistic(new Pair(first, second));
  }

  get moments(): PairMoments {
    return (this.knownMoments ??= momentsOf(this.x, this.y));
  }

  get differences(): Float64Array {
    return combine(this.x.values, this.y.values, ARITHMETIC.sub);
  }

  get rho(): number {
    const [x, y] = [this.x.ranking, this.y.ranking];
    return (this.knownRho ??= correlation(
      centredProductSum(x.centredRanks, 0, y.centredRanks, 0),
      x.squares,
      y.squares,
    ));
  }

  get rhoP(): number {
    return this.x.size > 2 ? correlationP(this.rho, this.x.size) : NaN;
  }

  get kendall(): { tau: number; p: number } {
    return (this.knownKendall ??= kendall(this.x, this.y));
  }
}

function momentsOf(first: Sample, second: Sample): PairMoments {
  const { values: x, mean: meanX, squares: squaresX } = first;
  const { values: y, mean: meanY, squares: squaresY } = second;
  const n = x.length;
  // The differences get sums of their own: for two close series, those of x and y would cancel to rounding noise.
  const roughBias = meanX - meanY;
  let products = 0;
  let excess = 0;
  let squares = 0;
  for (let i = 0; i < n; i++) {
    const deviation = x[i] - y[i] - roughBias;
    products += (x[i] - meanX) * (y[i] - meanY);
    excess += deviation;
    squares += deviation * deviation;
  }
  const squaresD = Math.max(0, squares - (excess * excess) / n);
  return { n, meanX, meanY, squaresX, squaresY, products, bias: roughBias + excess / n, squaresD };
}
