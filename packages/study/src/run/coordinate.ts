import { availableParallelism } from "node:os";
import { join } from "node:path";
import { warn } from "@tesmo/core-series";
import { checkNotAborted } from "@tesmo/validation";
import { loadStudy } from "../definition/load.js";
import { resolveStudy } from "../definition/resolve.js";
import type { Study } from "../definition/study.js";
import { finish, outputNames } from "../results/finish.js";
import { ResultsFolder } from "../results/results-folder.js";
import { describeInputs } from "../results/run-record.js";
import type { StudyResults } from "../results/study-results.js";
import { type UnitStore, folderStore, memoryStore } from "../results/unit-store.js";
import { type Executor, inlineExecutor, threadExecutor } from "./executor.js";
import type { RunOptions } from "./run-study.js";
import { type Setup, setUp } from "./setup.js";
import { fillStore, storeFolderOf } from "./stored-knots.js";
import { type Unit, countPoints, unitsOf } from "./units.js";

/** A thread takes about as long to start and open the files as this many points take to compute. */
const POINTS_WORTH_A_THREAD = 200;

async function executorFor(setup: Setup, units: readonly Unit[], workers?: number): Promise<Executor> {
  const worthwhile = Math.ceil(countPoints(units) / POINTS_WORTH_A_THREAD);
  const threads = Math.min(workers ?? Math.min(availableParallelism(), worthwhile), units.length);
  return threads <= 1 && worthwhile <= 1 ? inlineExecutor(setup) : threadExecutor(setup.study, threads);
}

async function computeUnits(
  executor: Executor,
  units: readonly Unit[],
  store: UnitStore,
  { onProgress, signal }: RunOptions,
): Promise<void> {
  const total = countPoints(units);
  const waiting = units.values();
  let done = 0;
  onProgress?.({ done, total });
  const lane = async (): Promise<void> => {
    for (const unit of waiting) {
      checkNotAborted(signal, "The study");
      await store.put(unit.index, await executor.run(unit));
      onProgress?.({ done: (done += unit.gpis.length), total });
    }
  };
  const lanes = Array.from({ length: executor.capacity }, lane);
  try {
    await Promise.all(lanes);
  } finally {
    Array.from(waiting);
    await executor.close();
    await Promise.allSettled(lanes);
  }
}

export async function coordinate(given: Study | string, options: RunOptions): Promise<StudyResults> {
  const { study, opened } = await resolveStudy(await loadStudy(given));
  const folder = options.out === undefined ? undefined : new ResultsFolder(options.out);
  const setup = await setUp(study, opened);
  const units = unitsOf(setup);
  const inputs = describeInputs(
    Object.values({ ...study.datasets, ...study.masks }).flatMap(({ path, stations }) =>
      stations ? [path, stations] : path,
    ),
    [folder?.path, storeFolderOf(study)].filter((path) => path !== undefined),
  );
  folder?.claim(outputNames(setup), options.force ?? false);
  try {
    const store = folder ? folderStore(join(folder.work, "units")) : memoryStore();
    await computeUnits(await executorFor(setup, units, options.workers), units, store, options);
    await fillStore(setup, units, store);
    const results = await finish(setup, units, store, inputs, folder, options.report);
    results.warnings.forEach(warn);
    return results;
  } finally {
    folder?.removeWork();
    for (const open of opened.values()) open.close?.();
  }
}
