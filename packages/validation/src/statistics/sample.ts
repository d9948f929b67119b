import {
  type Allocator,
  HEAP,
  type Numbers,
  type Sorted,
  centredProductSum,
  checkSameLength,
  mean,
  numbersOf,
  sortWithOrder,
} from "@tesmo/core-series";
import { allFinite, completeRows, onRows } from "./complete-rows.js";
import { type PairMoments, pairMoments } from "./pair-moments.js";
import { warnOfOtherTimes } from "./paired-times.js";
import { type Ranking, rank } from "./ranking.js";

/**
 * Finite values, with what statistics need of them worked out at most once. A column that is in several pairs, or is
 * scaled and then ranked, is sorted only once.
 */
export class Sample {
  private knownMean?: number;
  private knownSquares?: number;
  private knownRanking?: Ranking;
  private knownPairs?: Map<Sample, PairMoments>;
  /** What it was last scaled to, and the result. In a job, a column meets one target in several combinations. */
  scaled?: { reference: Sample; result: Sample | undefined };

  constructor(
    readonly values: Float64Array,
    /** Where what is worked out is kept. */
    readonly memory: Allocator = HEAP,
    private knownSorted?: Sorted,
  ) {}

  get size(): number {
    return this.values.length;
  }

  get mean(): number {
    return (this.knownMean ??= mean(this.values));
  }

  /** Σ(x − mean)², which is exactly 0 for a constant. */
  get squares(): number {
    return (this.knownSquares ??= centredProductSum(this.values, this.mean, this.values, this.mean));
  }

  get sorted(): Sorted {
    return (this.knownSorted ??= sortWithOrder(this.values, this.memory));
  }

  get ranking(): Ranking {
    return (this.knownRanking ??= rank(this.sorted, this.memory));
  }

  /** Whether no value is infinite or NaN, which scaling can bring about. */
  get isFinite(): boolean {
    const ends = this.knownSorted?.values;
    return ends ? Number.isFinite(ends[0]) && Number.isFinite(ends[ends.length - 1]) : allFinite(this.values);
  }

  /** The moments of this as x and another as y, which a pair and a triple share. */
  momentsWith(other: Sample): PairMoments {
    this.knownPairs ??= new Map();
    if (!this.knownPairs.has(other)) this.knownPairs.set(other, pairMoments(this.values, other.values));
    return this.knownPairs.get(other)!;
  }
}

/** A sample of each column, on the rows in which all of them are finite. */
export function completeSamples(columns: readonly Float64Array[]): Sample[] {
  const rows = completeRows(columns);
  return columns.map((values) => new Sample(rows ? onRows(values, rows) : values));
}

/** The same for a caller's arguments, which pair by position. */
export function samplesOf(where: string, ...inputs: Numbers[]): Sample[] {
  const columns = inputs.map((input) => numbersOf(input, where));
  checkSameLength(where, ...columns);
  warnOfOtherTimes(where, inputs);
  return completeSamples(columns);
}
