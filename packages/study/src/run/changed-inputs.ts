import { inputChanges } from "../results/run-changes.js";
import type { RunPlan } from "../results/run-record.js";
import { inputsOf } from "./run-plan.js";

const OPENING = "Inputs changed during the run";

/** One warning if a study's files are no longer as its plan found them, and else none. */
export function warningsOfChangedInputs({ study, inputs }: RunPlan): string[] {
  const [first, ...more] = inputChanges(inputs, inputsOf(study));
  if (!first) return [];
  const changes = more.length > 0 ? `${first}, and ${more.length} more` : first;
  return [`${OPENING} (${changes}), so results may mix old and new data. Run it again with --force.`];
}

/** A merge works out the other warnings anew from the blocks, but must take this one from the shards. */
export const isAboutChangedInputs = (warning: string): boolean => warning.startsWith(OPENING);
