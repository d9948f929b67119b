import {
  type Numbers,
  type Sorted,
  centredProductSum,
  checkSameLength,
  isAscending,
  mean,
  numbersOf,
  rowsWhere,
  sortWithOrder,
  take,
} from "@tesmo/core-series";
import { type Ranking, rank } from "./ranking.js";

/**
 * Finite values, with what statistics need of them worked out at most once. A column that is in several pairs, or is
 * scaled and then ranked, is sorted only once.
 */
export class Sample {
  private knownMean?: number;
  private knownSquares?: number;
  private knownRanking?: Ranking;
  private knownRanks?: Sample;

  constructor(
    readonly values: Float64Array,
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
    return (this.knownSquares ??= this.productsWith(this));
  }

  get sorted(): Sorted {
    return (this.knownSorted ??= sortWithOrder(this.values));
  }

  get ranking(): Ranking {
    return (this.knownRanking ??= rank(this.sorted));
  }

  /** Equal values share their mean rank. */
  get ranks(): Sample {
    return (this.knownRanks ??= new Sample(this.ranking.ranks));
  }

  /** Σ(x − mean x)(y − mean y). */
  productsWith(other: Sample): number {
    return centredProductSum(this.values, this.mean, other.values, other.mean);
  }

  /** The sample in which each of the sorted values gives way to the one at its place in `replacements`. */
  withSortedValues(replacements: Float64Array): Sample {
    const { order } = this.sorted;
    const values = new Float64Array(order.length);
    for (let i = 0; i < order.length; i++) values[order[i]] = replacements[i];
    return new Sample(values, isAscending(replacements) ? { values: replacements, order } : undefined);
  }
}

const shared = new WeakMap<Float64Array, Sample>();

/**
 * The sample's values as a column for a frame, from which {@link completeSamples} gets the same sample back. This is
 * how scalers and calculators, which are handed plain frames, share their work within one job.
 */
export function shareAsColumn(sample: Sample): Float64Array {
  if (allFinite(sample.values)) shared.set(sample.values, sample);
  return sample.values;
}

export function sharedSample(values: Float64Array): Sample | undefined {
  return shared.get(values);
}

export function allFinite(values: Float64Array): boolean {
  if (shared.has(values)) return true;
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** The rows in which every column is finite. */
export function completeRows(columns: readonly Float64Array[]): Int32Array {
  return rowsWhere(columns[0].length, (row) => {
    for (const column of columns) if (!Number.isFinite(column[row])) return false;
    return true;
  });
}

/** A sample of each column, on the rows in which all of them are finite. */
export function completeSamples(columns: readonly Float64Array[]): Sample[] {
  if (columns.every(allFinite)) return columns.map((values) => shared.get(values) ?? new Sample(values));
  const rows = completeRows(columns);
  return columns.map((values) => new Sample(take(values, rows)));
}

/** The same for a caller's arguments, which pair by position. */
export function samplesOf(where: string, ...inputs: Numbers[]): Sample[] {
  const columns = inputs.map((input) => numbersOf(input, where));
  checkSameLength(where, ...columns);
  return completeSamples(columns);
}
