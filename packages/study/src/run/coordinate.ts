import { join } from "node:path";
import { TesmoError, warn } from "@tesmo/core-series";
import { isTaken } from "@tesmo/files";
import { loadStudy } from "../definition/load.js";
import { resolveStudy } from "../resolve/resolve.js";
import type { Study } from "../definition/study.js";
import { drawReport, finish } from "./finish.js";
import { ResultsFolder } from "../results/results-folder.js";
import { widened } from "../results/earlier-layouts.js";
import { plannedFiles } from "../results/planned-files.js";
import { REPORT_FILE, type RunPlan } from "../results/run-record.js";
import { type StudyResults, openResults } from "../results/study-results.js";
import { memoryStore } from "../results/block-store.js";
import { warningsOfChangedInputs } from "./changed-inputs.js";
import { computeBlocks } from "./compute-blocks.js";
import { checkOpenedWhole } from "./opened-alike.js";
import { resumeFinished, resumeUnfinished } from "./resume.js";
import { planRun } from "./run-plan.js";
import type { RunOptions } from "./run-study.js";
import { metadataOf } from "./run-block.js";
import { type Setup, setUp } from "./setup.js";
import { parseShard, blocksOfShard } from "./shards.js";
import { type Cells, cellsOf, blocksOf } from "./blocks.js";

/** A study, and its points. */
interface Work {
  setup: Setup;
  cells: Cells;
}

async function run(work: Work, plan: RunPlan, options: RunOptions, folder?: ResultsFolder): Promise<StudyResults> {
  const { setup, cells } = work;
  const all = blocksOf(cells, plan.unitSize);
  const blocks = plan.shard ? blocksOfShard(all, plan.shard) : all;
  const stored = folder?.checkpoints ?? memoryStore();
  const factsOf = (gpi: number) => metadataOf(setup, gpi).facts;
  const store = { ...stored, get: (index: number) => widened(stored.get(index), plan, factsOf) };
  await computeBlocks(setup, plan, blocks, store, options);
  const shard = plan.shard && { ...plan.shard, units: blocks.map(({ index }) => index), unitCount: all.length };
  function* finished() {
    for (const { index } of blocks) yield store.get(index);
  }
  const warnings = (hasLostPoints: boolean) => warningsOfChangedInputs(plan, hasLostPoints);
  return finish({ ...plan, shard }, finished, { folder, setup, report: options.report, warnings });
}

async function runInto(folder: ResultsFolder, work: Work, plan: RunPlan, options: RunOptions): Promise<StudyResults> {
  const earlier = options.resume ? folder.unfinishedPlan() : undefined;
  if (earlier) plan = resumeUnfinished(folder, earlier, plan, options.report);
  else if (options.resume && folder.isFinished) {
    const results = openResults(folder.path);
    const resumed = await resumeFinished(folder, results, plan, options.report);
    if (!resumed) {
      if (options.report !== false && !plan.shard && !isTaken(join(folder.path, REPORT_FILE)))
        await drawReport(results);
      return results;
    }
    plan = resumed;
  } else {
    folder.checkFree(plannedFiles(plan, options.report), options.force ?? false);
    folder.begin(plan);
  }
  const results = await run(work, plan, options, folder).catch((error: unknown) => {
    if (!(error instanceof TesmoError)) throw error;
    const advice = `The finished work is kept in ${folder.path}; go on with --resume`;
    throw new TesmoError(error.code, `${error.message}. ${advice}`, { cause: error.cause });
  });
  folder.end();
  return results;
}

export async function coordinate(given: Study | string, options: RunOptions): Promise<StudyResults> {
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const { study, opened } = await resolveStudy(await loadStudy(given));
  try {
    const setup = await setUp(study, opened);
    checkOpenedWhole(setup);
    const work = { setup, cells: await cellsOf(setup) };
    const plan = planRun(setup, work.cells, shard);
    const results = await (options.out === undefined
      ? run(work, plan, options)
      : ResultsFolder.hold(options.out, (folder) => runInto(folder, work, plan, options)));
    results.warnings.forEach(warn);
    return results;
  } finally {
    for (const open of opened.values()) open.close?.();
  }
}
