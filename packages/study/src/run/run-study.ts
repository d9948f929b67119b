import { type Duration, TesmoError, checkOptions, toMilliseconds } from "@tesmo/core-series";
import type { Abortable } from "@tesmo/validation";
import type { Study } from "../definition/study.js";
import type { StudyResults } from "../results/study-results.js";

/** The options of {@link runStudy}. */
export interface RunOptions {
  /** The results folder. Without one, the tables are kept in memory, and only a CDF store is written. */
  out?: string;
  /** The number of threads, which changes no result. Default: one a core, or fewer for a small study. */
  workers?: number;
  /** Replaces an earlier run's files in `out`, but none that you changed or added. Default false. */
  force?: boolean;
  /** Writes `report.html` into `out`, and `series/` for it. Default true. */
  report?: boolean;
  /** Goes on from the checkpoints that an interrupted run left in `out`, and tries again the points that were lost to the machine. A changed study or input is refused. Default false. */
  resume?: boolean;
  /** `"I/N"` runs only the Ith of N parts, from 1, each of whole 5° cells. `tesmo merge` joins their folders. */
  shard?: string;
  /** A Redis URL. The points are then computed by `tesmo worker`, on any machine that sees the same files. */
  queue?: string;
  /** A worker that spends this long on one point is replaced. Default `"10min"`. */
  pointTimeout?: Duration;
  /** Called at the start and after each part of the work, with counts of points. */
  onProgress?: (progress: { done: number; total: number }) => void;
  /** Stops the run, with an error of code `ABORTED`. */
  signal?: Abortable;
}

function checkTogether({ out, resume, force, queue, workers, pointTimeout = 1 }: RunOptions): void {
  const problem = [
    resume && out === undefined && "resume needs out, the folder of the interrupted run",
    resume && force && "resume keeps an earlier run's work and force drops it; give one of them",
    queue !== undefined && workers !== undefined && "with a queue, give workers to tesmo worker instead",
    !(toMilliseconds(pointTimeout, "pointTimeout") > 0) && "pointTimeout must be above 0",
  ].find(Boolean);
  if (problem) throw new TesmoError("INVALID_OPTION", problem);
}

/**
 * Runs a study: a YAML or JSON file, or the same as an object, whose paths are then relative to the working directory.
 * It is checked whole before any work, and all its mistakes throw as one error of code `INVALID_STUDY`. A point that
 * fails gets a status and a reason, and the run goes on.
 *
 * @example (await runStudy("study.yaml", { out: "results" })).toDataFrame("pairwise")
 */
export async function runStudy(study: Study | string, options: RunOptions = {}): Promise<StudyResults> {
  checkOptions("runStudy", options, {
    out: "text",
    workers: "an integer from 1",
    force: "true or false",
    report: "true or false",
    resume: "true or false",
    shard: "text",
    queue: "text",
    pointTimeout: "a duration",
    onProgress: "a function",
    signal: "an object",
  });
  checkTogether(options);
  const { coordinate } = await import("./coordinate.js");
  return coordinate(study, options);
}
