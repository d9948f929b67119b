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
  sortWithOrder,
} from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import { type PairMoments, pairMoments } from "./pair-moments.js";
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
  scaled?: { reference: Sample; values: Float64Array };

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

const shared = new Map<Float64Array, Sample>();
const idleWorkspaces: Workspace[] = [];

/**
 * The samples of one job. Scalers and calculators are handed plain frames; while the job lasts, {@link completeSamples}
 * turns their columns back into these samples, so that all share one sorting and one set of sums. The columns
 * lie in memory that the next job will use again, so code that might keep one gets a {@link JobSamples.lasting} copy.
 */
export class JobSamples implements Allocator {
  private readonly workspace = idleWorkspaces.pop() ?? new Workspace();
  private readonly columns: Float64Array[] = [];
  private copies?: Map<Float64Array, Float64Array>;

  floats(length: number): Float64Array {
    return this.workspace.floats(length);
  }

  ints(length: number): Int32Array {
    return this.workspace.ints(length);
  }

  /** A sample of finite values, as a column for a frame. */
  share(sample: Sample, column = sample.values): Float64Array {
    shared.set(column, sample);
    this.columns.push(column);
    return column;
  }

  /** A column that outlives the job, and until then stands for the same sample. */
  lasting(column: Float64Array): Float64Array {
    if (!this.workspace.owns(column)) return column;
    const copies = (this.copies ??= new Map<Float64Array, Float64Array>());
    const copy = copies.get(column) ?? column.slice();
    const sample = shared.get(column);
    copies.set(column, copy);
    return sample ? this.share(sample, copy) : copy;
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
  return shared.has(values) || kernels.call("allFinite", values, values.length) === 1;
}

/** The rows in which every column is finite; `undefined` if that is all of them. */
export function completeRows(columns: readonly Float64Array[], memory = HEAP): Int32Array | undefined {
  let rows: Int32Array | undefined;
  for (const column of columns) {
    if (allFinite(column)) continue;
    const kept = rows ?? memory.ints(column.length);
    rows = kept.subarray(0, kernels.call("keepFinite", column, { from: rows, to: kept }, kept.length, !rows));
  }
  return rows;
}

/** A column on its {@link completeRows}. */
export function onRows(values: Float64Array, rows: Int32Array, memory = HEAP): Float64Array {
  const gathered = memory.floats(rows.length);
  kernels.call("gather", values, rows, rows.length, { to: gathered });
  return gathered;
}

/** A sample of each column, on the rows in which all of them are finite. */
export function completeSamples(columns: readonly Float64Array[]): Sample[] {
  const rows = completeRows(columns);
  return columns.map((values) =>
    rows ? new Sample(onRows(values, rows)) : (shared.get(values) ?? new Sample(values)),
  );
}

/** The same for a caller's arguments, which pair by position. */
export function samplesOf(where: string, ...inputs: Numbers[]): Sample[] {
  const columns = inputs.map((input) => numbersOf(input, where));
  checkSameLength(where, ...columns);
  return completeSamples(columns);
}
