import { ARITHMETIC, type Numbers, Workspace, combine } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import { correlation, correlationP } from "./correlation.js";
import { kendall } from "./kendall.js";
import type { PairMoments } from "./pair-moments.js";
import { Sample, samplesOf } from "./sample.js";

const workspace = new Workspace();

/** Two samples of the same rows. Each statistic is worked out when first asked for. */
export class Pair {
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
    const [first, second] = samplesOf(where, x, y).map(({ values }) => new Sample(values, workspace));
    workspace.reset();
    return statistic(new Pair(first, second));
  }

  get moments(): PairMoments {
    return this.x.momentsWith(this.y);
  }

  get differences(): Float64Array {
    return combine(this.x.values, this.y.values, ARITHMETIC.sub);
  }

  get rho(): number {
    const [x, y] = [this.x.ranking, this.y.ranking];
    const products = () => kernels.call("productSum", x.doubledRanks, y.doubledRanks, this.x.size);
    return (this.knownRho ??= correlation(products(), x.squares, y.squares));
  }

  get rhoP(): number {
    return this.x.size > 2 ? correlationP(this.rho, this.x.size) : NaN;
  }

  get kendall(): { tau: number; p: number } {
    return (this.knownKendall ??= kendall(this.x, this.y));
  }
}
