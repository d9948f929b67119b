import { type Allocator, Workspace } from "@tesmo/core-series";
import type { Sample } from "./sample.js";

const shared = new Map<Float64Array, Sample>();
const idleWorkspaces: Workspace[] = [];

/**
 * The samples of one job. Scalers and calculators are handed plain frames; while the job lasts, `completeSamples`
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
    this.copies ??= new Map();
    const copy = this.copies.get(column) ?? column.slice();
    const sample = shared.get(column);
    this.copies.set(column, copy);
    return sample ? this.share(sample, copy) : copy;
  }

  /** Gives the memory to the next job. */
  end(): void {
    for (const column of this.columns) shared.delete(column);
    idleWorkspaces.push(this.workspace.reset());
  }
}

/** The sample that a column of a running job stands for. */
export function sharedSample(values: Float64Array): Sample | undefined {
  return shared.get(values);
}
