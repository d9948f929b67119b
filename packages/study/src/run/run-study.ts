import { checkOptions } from "@tesmo/core-series";
import type { Abortable } from "@tesmo/validation";
import type { Study } from "../definition/study.js";
import type { StudyResults } from "../results/study-results.js";

/** The options of {@link runStudy}. */
export interface RunOptions {
  /** The results folder. Without one, the tables are kept in memory, and only a CDF store is written. */
  out?: string;
  /** The number of threads, which changes no result. Default: one a core, or fewer for a small study. */
  workers?: number;
  /** Replaces an earlier run's files in `out`, and no others. Default false. */
  force?: boolean;
  /** Writes `report.html` into `out`, and `series/` for it. Default true. */
  report?: boolean;
  /** Called at the start and after each part of the work, with counts of points. */
  onProgress?: (progress: { done: number; total: number }) => void;
  /** Stops the run, with an error of code `ABORTED`. */
  signal?: Abortable;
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
    onProgress: "a function",
    signal: "an object",
  });
  const { coordinate } = await import("./coordinate.js");
  return coordinate(study, options);
}
