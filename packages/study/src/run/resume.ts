// What `--resume` makes of a folder: which work it keeps, which it does again, and what it refuses.
import { join } from "node:path";
import { TesmoError, warn } from "@tesmo/core-series";
import { plannedFiles } from "../results/planned-files.js";
import type { ResultsFolder } from "../results/results-folder.js";
import { listChanges, runChanges, unsharedCorrections } from "../results/run-changes.js";
import type { RunPlan } from "../results/run-record.js";
import { SERIES_FOLDER } from "../results/series-folder.js";
import type { StudyResults } from "../results/study-results.js";
import { needsRetry } from "./lost-points.js";
import { tellsOfMachineFault } from "../datasets/machine-faults.js";

/** Files that one run could open and the other could not give their points other numbers. */
function reachChanges(earlier: RunPlan, plan: RunPlan): string[] {
  const only = (one: RunPlan, other: RunPlan): string[] =>
    one.skipped.filter((line) => tellsOfMachineFault(line) && !other.skipped.includes(line));
  return [...only(earlier, plan).map((line) => `no longer ${line}`), ...only(plan, earlier)];
}

function checkUnchanged(earlier: RunPlan, plan: RunPlan, folder: string): void {
  const [was, is] = [earlier, plan].map(({ shard }) =>
    shard ? `shard ${shard.index}/${shard.count}` : "the whole study",
  );
  const changes = [
    ...(was === is ? [] : [`it ran ${was}, not ${is}`]),
    ...runChanges(earlier, plan),
    ...reachChanges(earlier, plan),
  ];
  if (changes.length > 0)
    throw new TesmoError(
      "INVALID_STUDY",
      `${folder} cannot be resumed, since this has changed:${listChanges(changes)}\nUndo that, or start again with --force`,
    );
}

/** Whether an earlier run's checkpoints may be joined with those of this release. It warns of what it finds. */
function mayKeepPoints(earlier: RunPlan, plan: RunPlan): boolean {
  const corrected = unsharedCorrections(earlier, plan);
  if (corrected)
    warn(`The points that tesmo ${earlier.versions.tesmo} finished are computed again, since ${corrected}.`);
  else if (earlier.versions.tesmo !== plan.versions.tesmo)
    warn(`tesmo ${earlier.versions.tesmo} began this run; the points that it finished are kept as they are.`);
  return !corrected;
}

/** Readies a folder whose run did not end, and gives the plan to go on with. */
export function resumeUnfinished(folder: ResultsFolder, earlier: RunPlan, plan: RunPlan, report?: boolean): RunPlan {
  checkUnchanged(earlier, plan, folder.path);
  folder.checkFree(plannedFiles(plan, report), true);
  // The checkpoints are those of the earlier cut.
  const resumed = { ...plan, unitSize: earlier.unitSize };
  if (!mayKeepPoints(earlier, plan)) folder.begin(resumed);
  return resumed;
}

/** Readies a finished folder that lacks files or points, and gives the plan to go on with; `undefined` if it is whole. */
export async function resumeFinished(
  folder: ResultsFolder,
  results: StudyResults,
  plan: RunPlan,
  report?: boolean,
): Promise<RunPlan | undefined> {
  const { record } = results;
  checkUnchanged(record, plan, folder.path);
  const survey = folder.survey();
  const [changed, missing] = [survey.changed, survey.missing].map((files) =>
    files
      .filter((file) => report !== false || !file.startsWith(`${SERIES_FOLDER}/`))
      .map((file) => join(folder.path, file)),
  );
  if (changed.length > 0)
    throw new TesmoError(
      "INVALID_OPTION",
      `${folder.path} cannot be resumed, since these files are no longer as the run wrote them:${listChanges(changed)}\n` +
        "Move them away or delete them, and --resume makes them again",
    );
  if (missing.length === 0 && !needsRetry(results)) {
    const corrected = unsharedCorrections(record, plan);
    if (corrected) warn(`The results in ${folder.path} are out of date, since ${corrected}. Run again with --force.`);
    // A kill may have come while the checkpoints were being dropped.
    folder.end();
    return undefined;
  }
  folder.checkFree(plannedFiles(plan, report), true);
  const resumed = { ...plan, unitSize: record.unitSize };
  const hasCheckpoints = record.shard !== undefined || record.retry !== undefined;
  const more = missing.length > 1 ? `and ${missing.length - 1} more files are` : "is";
  const lack =
    missing.length > 0 ? `${missing[0]} ${more} missing or damaged` : "Some points failed for a passing cause";
  if (!hasCheckpoints) warn(`${lack}. ${folder.path} has no checkpoints, so all points are computed again.`);
  else if (missing.length > 0) warn(`${lack}, and will be made again.`);
  if (hasCheckpoints && mayKeepPoints(record, plan)) await folder.reopen(resumed);
  else folder.begin(resumed);
  return resumed;
}
