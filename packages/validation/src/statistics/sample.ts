import {
  type Allocator,
  HEAP,
  Workspace,
  type Numbers,
  type Sorted,
  centredProductSum,
  checkSameLength,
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
  /** What it was last scaled to, by whom, and the result. In a job, a column meets one target in several combinations. */
  scaled?: { by: object; reference: Sample; values: Float64Array };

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
    return (this.knownSquares ??= this.productsWith(this));
  }

  get sorted(): Sorted {
    return (this.knownSorted ??= sortWithOrder(this.values, this.memory));
  }

  get ranking(): Ranking {
    return (this.knownRanking ??= rank(this.sorted, this.memory));
  }

  /** Σ(x − mean x)(y − mean y). */
  productsWith(other: Sample): number {
    return centredProductSum(this.values, this.mean, other.values, other.mean);
  }
}

const shared = new Map<Float64Array, Sample>();
const idleWorkspaces: Workspace[] = [];

/**
 * The samples of one job. Scalers and calculators are handed plain frames; while the job lasts, {@link completeSamples}
 * turns their columns back into these samples, so that all share one sorting and one set of sums. The columns
 * themselves are ordinary arrays, which a user's calculator may keep.
 */
export class JobSamples implements Allocator {
  private readonly workspace = idleWorkspaces.pop() ?? new Workspace();
  private readonly columns: Float64Array[] = [];

  floats(length: number): Float64Array {
    return this.workspace.floats(length);
  }

  ints(length: number): Int32Array {
    return this.workspace.ints(length);
  }

  /** A sample of finite values, as a column for a frame. */
  share(sample: Sample): Float64Array {
    shared.set(sample.values, sample);
    this.columns.push(sample.values);
    return sample.values;
  }

  end(): void {
    for (const column of this.columns) shared.delete(column);
    idleWorkspaces.push(this.workspace.reset());
  }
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
