import { resolve } from "node:path";
import { TesmoError, warn } from "@tesmo/core-series";
import { finish } from "./finish.js";
import { widened } from "../results/earlier-layouts.js";
import { plannedFiles } from "../results/planned-files.js";
import { ResultsFolder } from "../results/results-folder.js";
import { inputChanges, listChanges, runChanges, unsharedCorrections } from "../results/run-changes.js";
import { type RunPlan, type ShardContents, readRunRecord } from "../results/run-record.js";
import type { StudyResults } from "../results/study-results.js";
import { folderStore, blockPath } from "../results/block-store.js";
import { isAboutChangedInputs } from "./changed-inputs.js";
import { metadataOf } from "./run-block.js";
import { inputsOf } from "./run-plan.js";
import type { RunOptions } from "./run-study.js";
import { type Setup, setUp } from "./setup.js";
import { storeFolderOf } from "./stored-knots.js";

interface ShardFolder {
  path: string;
  plan: RunPlan;
  shard: ShardContents;
  warnings: string[];
}

const refuse = (problem: string): never => {
  throw new TesmoError("INVALID_ARGUMENT", `Cannot merge: ${problem}`);
};

function openShard(path: string): ShardFolder {
  const { shard, warnings, ...plan } = readRunRecord(path);
  return { path, plan, warnings, shard: shard ?? refuse(`${path} holds a whole study, not a shard`) };
}

/** Throws unless these are all shards of one study, each once. */
function checkShards([first, ...others]: readonly ShardFolder[]): void {
  const { count } = first.shard;
  const paths = new Map([[first.shard.index, first.path]]);
  for (const { path, plan, shard } of others) {
    const changes = runChanges(first.plan, plan);
    if (changes.length > 0) refuse(`${path} is of another study than ${first.path}:${listChanges(changes)}`);
    if (shard.count !== count) refuse(`${path} is one of ${shard.count} shards, but ${first.path} is one of ${count}`);
    if (plan.unitSize !== first.plan.unitSize)
      refuse(`${path} and ${first.path} were cut differently, by different versions of tesmo`);
    const corrected = unsharedCorrections(first.plan, plan);
    if (corrected) refuse(`${path} and ${first.path} differ, since ${corrected}; run the older again with --force`);
    if (paths.has(shard.index))
      refuse(`shard ${shard.index}/${count} is repeated, in ${paths.get(shard.index)} and ${path}`);
    paths.set(shard.index, path);
  }
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !paths.has(index));
  if (missing.length > 0)
    refuse(
      `${missing.length} of ${count} shards are missing:${listChanges(missing.map((index) => `shard ${index}/${count}`))}`,
    );
}

/** For each block, the folder that has it. */
function locateBlocks(shards: readonly ShardFolder[]): string[] {
  const folders = new Map(shards.flatMap(({ path, shard }) => shard.units.map((index) => [index, path] as const)));
  return Array.from({ length: shards[0].shard.unitCount }, (_, index) => {
    const folder = folders.get(index) ?? refuse(`no shard has part ${index} of the study`);
    if (folderStore(folder).has(index)) return folder;
    throw new TesmoError(
      "FILE_UNREADABLE",
      `${blockPath(folder, index)} is missing or damaged; run that shard again with --resume`,
    );
  });
}

/** The tables need only the shards. The report's series and a CDF store need the inputs, as they were. */
async function setUpIfNeeded({ study, inputs }: RunPlan, report: boolean): Promise<Setup | undefined> {
  const hasStore = storeFolderOf(study) !== undefined;
  if (!report && !hasStore) return undefined;
  const changes = inputChanges(inputs, inputsOf(study));
  if (changes.length === 0) return setUp(study);
  warn(`The report has no series${hasStore ? ", and the CDF store is not filled" : ""}, since ${changes[0]}.`);
}

/** Joins the results folders of all shards of a study into what one run would have written. */
export async function mergeShards(
  paths: readonly string[],
  { out, force = false, report = true }: { out: string } & Pick<RunOptions, "force" | "report">,
): Promise<StudyResults> {
  const shards = paths.map(openShard);
  checkShards(shards);
  if (paths.some((path) => resolve(path) === resolve(out)))
    refuse(`${out} is one of the shards; give --out another folder`);
  const folders = locateBlocks(shards);
  // Shards of an earlier release may lack some columns.
  const widthOf = ({ plan }: ShardFolder): number => plan.tables.flatMap(({ columns }) => columns).length;
  const { plan } = shards.reduce((widest, shard) => (widthOf(shard) > widthOf(widest) ? shard : widest));
  const whole = { ...plan, shard: undefined };
  function* finished(setup?: Setup) {
    const factsOf = setup && ((gpi: number) => metadataOf(setup, gpi).facts);
    for (const [index, folder] of folders.entries()) yield widened(folderStore(folder).get(index), plan, factsOf);
  }
  const results = await ResultsFolder.hold(out, async (folder) => {
    folder.checkFree(plannedFiles(whole, report), force);
    const setup = await setUpIfNeeded(plan, report);
    const merged = await finish(whole, () => finished(setup), {
      folder,
      report,
      setup,
      warnings: () => [...new Set(shards.flatMap(({ warnings }) => warnings.filter(isAboutChangedInputs)))],
    });
    folder.end();
    return merged;
  });
  results.warnings.forEach(warn);
  return results;
}
