// From finished blocks to a study's results.
import { copyFile, mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, warn } from "@tesmo/core-series";
import { keptSeries } from "./kept-series.js";
import type { Setup } from "./setup.js";
import { fillStore } from "./stored-knots.js";
import { warningsOf } from "./warnings.js";
import { writeCsvTable } from "../results/csv-table.js";
import { type Batch, type TableSource, columnReader } from "../results/layout.js";
import { NETCDF_FOLDER, writeNetcdfFolder } from "../results/netcdf-folder.js";
import type { ResultsFolder } from "../results/results-folder.js";
import { REPORT_FILE, type RunPlan, type RunRecord } from "../results/run-record.js";
import { SERIES_FOLDER, writeSeriesFolder } from "../results/series-folder.js";
import { StudyResults, folderTables } from "../results/study-results.js";
import { describeTables, tablesOf } from "../results/tables.js";
import { type Tally, addTally } from "../results/tally.js";
import { type FinishedBlocks, BLOCKS_FOLDER, blockPath } from "../results/block-store.js";

type Counts = Pick<RunRecord, "points" | "pointsWithResult" | "statusCounts" | "warnings">;

/** Where the results go, and what is at hand. Without `setup`, nothing that needs the inputs is made. */
interface Destination {
  folder?: ResultsFolder;
  setup?: Setup;
  report?: boolean;
  /** Beside those that the blocks give. */
  warnings?: string[];
}

/** The names in a results folder that a run will write. */
export const outputNames = ({ tables, shard }: RunPlan): string[] => [
  ...tables.map(({ name }) => `${name}.csv`),
  ...(shard ? [BLOCKS_FOLDER] : [NETCDF_FOLDER, SERIES_FOLDER, REPORT_FILE]),
];

function countsOf(plan: RunPlan, layouts: TableSource["layouts"], finished: FinishedBlocks): Counts {
  const statusCounts: Counts["statusCounts"] = Object.fromEntries(layouts.map(({ name }) => [name, {}]));
  const tally: Tally = {};
  let [points, pointsWithResult] = [0, 0];
  for (const block of finished()) {
    addTally(tally, block.tally);
    points += block.points;
    pointsWithResult += block.pointsWithResult;
    for (const layout of layouts) {
      const counts = statusCounts[layout.name];
      for (const status of columnReader(layout, "status")(block.batches[layout.name])!)
        counts[status] = (counts[status] ?? 0) + 1;
    }
  }
  return { points, pointsWithResult, statusCounts, warnings: [...plan.skipped, ...warningsOf(plan, tally)] };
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
async function keepSeries(staging: string, setup: Setup, source: TableSource): Promise<void> {
  try {
    await writeSeriesFolder(staging, keptSeries(setup, source));
  } catch (error) {
    await rm(join(staging, SERIES_FOLDER), { recursive: true, force: true });
    warn(`The report has no series: ${messageOf(error)}`);
  }
}

/** Sums up a run and writes its files. A shard keeps its checkpoints, from which a merge makes the rest. */
export async function finish(
  plan: RunPlan & Pick<RunRecord, "shard">,
  blocks: FinishedBlocks,
  { folder, setup, report = true, warnings = [] }: Destination,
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
  record.warnings.push(...warnings);
  const derived = new Map<string, Batch[]>();
  for (const table of tablesOf(plan.study))
    if ("derive" in table) derived.set(table.name, [table.derive(computed, record.statusCounts)]);
  const source: TableSource = { layouts, batches: (table) => derived.get(table) ?? computed.batches(table) };
  if (setup && !shard) await fillStore(setup, finished);
  if (!folder) return new StudyResults(record, source);

  await folder.publish(record, async (staging) => {
    for (const layout of source.layouts)
      await writeCsvTable(join(staging, `${layout.name}.csv`), layout, source.batches(layout.name));
    if (shard) {
      await mkdir(join(staging, BLOCKS_FOLDER));
      for (const index of shard.units) await copyFile(blockPath(folder.work, index), blockPath(staging, index));
      return;
    }
    await writeNetcdfFolder(staging, source, record);
    if (report && setup) await keepSeries(staging, setup, source);
  });
  const results = new StudyResults(record, folderTables(folder.path, source.layouts), folder.path);
  if (report && !shard) await drawReport(results);
  return results;
}
