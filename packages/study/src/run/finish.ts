// From finished blocks to a study's results.
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, warn } from "@tesmo/core-series";
import { withoutLost } from "./block-parts.js";
import { keptSeries } from "./kept-series.js";
import { LossCount, isInDoubt, lostPointsOf } from "./lost-points.js";
import { isMachineFault } from "../datasets/machine-faults.js";
import { condensed } from "./reader-warnings.js";
import type { Setup } from "./setup.js";
import { fillStore } from "./stored-knots.js";
import { warningsOf } from "./warnings.js";
import { encodeBlock } from "../results/checkpoint.js";
import { writeCsvTable } from "../results/csv-table.js";
import { type Batch, type TableSource, columnReader } from "../results/layout.js";
import { writeNetcdfFolder } from "../results/netcdf-folder.js";
import type { ResultsFolder } from "../results/results-folder.js";
import { REPORT_FILE, type RunPlan, type RunRecord } from "../results/run-record.js";
import { SERIES_FOLDER, writeSeriesFolder } from "../results/series-folder.js";
import { StudyResults, folderTables } from "../results/study-results.js";
import { describeTables, tablesOf } from "../results/tables.js";
import { type Tally, addTally } from "../results/tally.js";
import { type FinishedBlocks, BLOCKS_FOLDER, blockPath } from "../results/block-store.js";

type Counts = Pick<RunRecord, "points" | "pointsWithResult" | "statusCounts" | "warnings" | "retry">;

/** Where the results go, and what is at hand. Without `setup`, nothing that needs the inputs is made. */
interface Destination {
  folder?: ResultsFolder;
  setup?: Setup;
  report?: boolean;
  /** Gives the warnings beside those of the blocks. */
  warnings?: (hasLostPoints: boolean) => string[];
}

function countsOf(plan: RunPlan, layouts: TableSource["layouts"], finished: FinishedBlocks): Counts {
  const statusCounts: Counts["statusCounts"] = Object.fromEntries(layouts.map(({ name }) => [name, {}]));
  const tally: Tally = {};
  const losses = new LossCount();
  const readerWarnings = new Set(plan.readerWarnings);
  let [points, pointsWithResult] = [0, 0];
  for (const block of finished()) {
    addTally(tally, block.tally);
    losses.add(lostPointsOf(block, layouts));
    block.warnings?.forEach((warning) => readerWarnings.add(warning));
    points += block.points;
    pointsWithResult += block.pointsWithResult;
    for (const layout of layouts) {
      const counts = statusCounts[layout.name];
      for (const status of columnReader(layout, "status")(block.batches[layout.name])!)
        counts[status] = (counts[status] ?? 0) + 1;
    }
  }
  const warnings = [
    ...losses.warnings(points),
    ...plan.skipped,
    ...condensed(readerWarnings),
    ...warningsOf(plan, tally),
  ];
  return { points, pointsWithResult, statusCounts, warnings, retry: losses.retry };
}

/** The tables are whole by now, so a report that fails is only a warning. */
export async function drawReport(results: StudyResults): Promise<void> {
  try {
    await (await import("../report/report.js")).writeReport(results, join(results.out!, REPORT_FILE));
  } catch (error) {
    warn(`The tables are whole, but the report failed: ${messageOf(error)}. tesmo report ${results.out} tries again.`);
  }
}

/** The series are the report's, and must not cost the tables either. */
async function keepSeries(staging: string, setup: Setup, source: TableSource, record: Counts): Promise<void> {
  try {
    await writeSeriesFolder(staging, keptSeries(setup, source));
  } catch (error) {
    await rm(join(staging, SERIES_FOLDER), { recursive: true, force: true });
    const mayPass = isMachineFault(error);
    if (mayPass) record.retry ??= { points: 0, lostToMachine: 0 };
    const advice = mayPass ? " tesmo validate --resume tries again." : "";
    record.warnings.push(`The report has no series: ${messageOf(error)}.${advice}`);
  }
}

/** Puts the checkpoints among the results. `indexes` are those of a shard's blocks in its study. */
async function keepBlocks(staging: string, finished: FinishedBlocks, indexes?: readonly number[]): Promise<void> {
  await mkdir(join(staging, BLOCKS_FOLDER));
  let position = 0;
  for (const block of finished()) {
    await writeFile(blockPath(staging, indexes?.[position] ?? position), encodeBlock(block));
    position++;
  }
}

/**
 * Sums up a run and writes its files. A shard keeps its checkpoints, from which a merge makes the rest. So does a run
 * that has something to try again, for `--resume`.
 */
export async function finish(
  plan: RunPlan & Pick<RunRecord, "shard">,
  blocks: FinishedBlocks,
  { folder, setup, report = true, warnings = () => [] }: Destination,
): Promise<StudyResults> {
  function* finished() {
    for (const block of blocks()) {
      folder?.lock.beat();
      yield block;
    }
  }
  const layouts = describeTables(plan);
  const computed: TableSource = {
    layouts: layouts.filter(({ kind }) => kind !== "derived"),
    *batches(table) {
      for (const block of finished()) yield block.batches[table];
    },
  };
  const { shard } = plan;
  const record = { ...plan, ...countsOf(plan, computed.layouts, finished) };
  record.warnings.push(...warnings(record.retry !== undefined));
  const derived = new Map<string, Batch[]>();
  for (const table of tablesOf(plan.study))
    if ("derive" in table) derived.set(table.name, [table.derive(computed, record.statusCounts)]);
  const source: TableSource = { layouts, batches: (table) => derived.get(table) ?? computed.batches(table) };
  // A lost point may lack its best fit, and the store would keep a lesser one for good.
  function* sound() {
    for (const block of finished()) if (!record.retry || !isInDoubt(block, layouts)) yield withoutLost(block, layouts);
  }
  if (setup && !shard) await fillStore(setup, sound);
  if (!folder) return new StudyResults(record, source);

  await folder.publish(record, async (staging) => {
    for (const layout of source.layouts)
      await writeCsvTable(join(staging, `${layout.name}.csv`), layout, source.batches(layout.name));
    if (!shard) await writeNetcdfFolder(staging, source, record);
    if (!shard && report && setup) await keepSeries(staging, setup, source, record);
    if (shard || record.retry) await keepBlocks(staging, finished, shard?.units);
  });
  const results = new StudyResults(record, folderTables(folder.path, source.layouts), folder.path);
  if (report && !shard) await drawReport(results);
  return results;
}
