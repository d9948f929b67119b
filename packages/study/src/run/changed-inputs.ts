import { messageOf } from "@tesmo/core-series";
import { inputChanges } from "../results/run-changes.js";
import type { InputFile, RunPlan } from "../results/run-record.js";
import { inputsOf } from "./run-plan.js";

const OPENING = "Inputs changed during the run";

/**
 * One warning if a study's files are no longer as its plan found them, and else none. If the run has lost points, files
 * that are merely away are no change: its own warning tells of them, and `--resume` mends that.
 */
export function warningsOfChangedInputs({ study, inputs }: RunPlan, hasLostPoints: boolean): string[] {
  let now: InputFile[];
  try {
    now = inputsOf(study);
  } catch (error) {
    return [`It is not known whether inputs changed during the run: ${messageOf(error)}.`];
  }
  const present = new Set(now.map(({ path }) => path));
  const [first, ...more] = inputChanges(hasLostPoints ? inputs.filter(({ path }) => present.has(path)) : inputs, now);
  if (!first) return [];
  const changes = more.length > 0 ? `${first}, and ${more.length} more` : first;
  return [`${OPENING} (${changes}), so results may mix old and new data. Run it again with --force.`];
}

/** A merge works out the other warnings anew from the blocks, but must take this one from the shards. */
export const isAboutChangedInputs = (warning: string): boolean => warning.startsWith(OPENING);
