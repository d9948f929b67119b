import { setImmediate } from "node:timers/promises";
import { TesmoError, cellNumbering, checkArgument, checkOptions } from "@tesmo/core-series";
import { type Job, Status } from "../calculators/calculator.js";
import { type Plan, type ValidationOptions, makePlan } from "./plan.js";
import { ValidationResults } from "./results.js";
import { runJob } from "./run-job.js";

/**
 * What is needed of an `AbortSignal`.
 *
 * @inline
 */
export interface Abortable {
  readonly aborted: boolean;
  readonly reason?: unknown;
}

/** The options of {@link Validation.calc}. */
export interface CalcOptions {
  /** Default: every point of the spatial reference's grid. */
  jobs?: readonly Job[];
  /** Called after each job. */
  onProgress?: (progress: { done: number; total: number }) => void;
  /** Stops the work between two jobs, with an error of code `ABORTED`. */
  signal?: Abortable;
}

/** How long, in milliseconds, jobs may keep timers and signals waiting. */
const TURN = 25;

export function checkNotAborted(signal: Abortable | undefined, what: string): void {
  if (signal?.aborted) throw new TesmoError("ABORTED", `${what} was aborted`, { cause: signal.reason });
}

/**
 * Compares datasets at many places. For each job it reads every dataset, masks, matches in time, scales, and hands each
 * combination of datasets to the calculators.
 *
 * @example
 * const validation = new Validation({ datasets, spatialRef: "ISMN", calculators: [new PairwiseIntercomparisonMetrics()] });
 * (await validation.calc()).toDataFrame().print();
 */
export class Validation {
  private readonly plan: Plan;
  private readonly raises: boolean;

  /** Throws on a mistaken setting, whatever `handleErrors`. */
  constructor(options: ValidationOptions) {
    this.plan = makePlan(options);
    this.raises = options.handleErrors !== "ignore";
  }

  /** Runs the jobs in order. Unless errors are ignored, a failure rejects with a `TesmoError` that has its `status`. */
  async calc(options: CalcOptions = {}): Promise<ValidationResults> {
    checkOptions("calc", options, { jobs: "a list", onProgress: "a function", signal: "an object" });
    const { jobs = this.plan.manager.reference.grid.getGridPoints(), onProgress, signal } = options;
    const results = new ValidationResults(this.plan, !this.raises);
    let turnEnds = performance.now() + TURN;
    for (const [i, job] of jobs.entries()) {
      checkNotAborted(signal, "The validation");
      checkArgument("calc", `jobs[${i}].gpi`, job?.gpi, "a number");
      const records = await runJob(this.plan, job, (outcome) => outcome.records);
      const { failure } = records.find((record) => record.failure) ?? {};
      if (this.raises && failure && failure.status !== Status.TOO_FEW_ROWS) {
        const advice = 'With handleErrors: "ignore", such a point gets a status and the rest go on';
        const { status, cause, message } = failure;
        const problem = `At gpi ${job.gpi}, ${message.replace(/\.$/, "")}`;
        throw new TesmoError("VALIDATION_FAILED", `${problem}. ${advice}`, { status, cause });
      }
      results.add(records);
      onProgress?.({ done: i + 1, total: jobs.length });
      if (performance.now() < turnEnds) continue;
      await setImmediate();
      turnEnds = performance.now() + TURN;
    }
    return results;
  }

  /** The spatial reference's points by 5° cell, cells ascending. Files are cut by cell, so this order reads each once. */
  getProcessingJobs(): Job[][] {
    const cellOf = cellNumbering({});
    const cells: Job[][] = [];
    for (const point of this.plan.manager.reference.grid.getGridPoints()) {
      (cells[cellOf(point.lon, point.lat)] ??= []).push(point);
    }
    return Object.values(cells);
  }
}
