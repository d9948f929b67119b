// From finished units to a study's results.
import { copyFile, mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, warn } from "@tesmo/core-series";
import { keptSeries } from "../run/kept-series.js";
import type { Setup } from "../run/setup.js";
import { fillStore } from "../run/stored-knots.js";
import { type Tally, addTally, warningsOf } from "../run/tally.js";
import { writeCsvTable } from "./csv-table.js";
import { type TableSource, columnReader } from "./layout.js";
import { NETCDF_FOLDER, writeNetcdfFolder } from "./netcdf-folder.js";
import type { ResultsFolder } from "./results-folder.js";
import { REPORT_FILE, type RunPlan, type RunRecord } from "./run-record.js";
import { SERIES_FOLDER, writeSeriesFolder } from "./series-folder.js";
import { StudyResults, folderTables } from "./study-results.js";
import { SUMMARY_LAYOUT, summarise, summaryBatch } from "./summary.js";
import { type FinishedUnits, UNITS_FOLDER, unitPath } from "./unit-store.js";

type Counts = Pick<RunRecord, "points" | "pointsWithResult" | "statusCounts" | "warnings">;

/** Where the results go, and what is at hand. Without `setup`, nothing that needs the inputs is made. */
interface Destination {
  folder?: ResultsFolder;
  setup?: Setup;
  report?: boolean;
  /** Beside those that the units give. */
  warnings?: string[];
}

/** The names in a results folder that a run will write. */
export const outputNames = ({ tables, shard }: RunPlan): string[] => [
  ...tables.map(({ name }) => `${name}.csv`),
  ...(shard ? [UNITS_FOLDER] : [NETCDF_FOLDER, SERIES_FOLDER, REPORT_FILE]),
];

function countsOf({ study, skipped }: RunPlan, layouts: TableSource["layouts"], finished: FinishedUnits): Counts {
  const statusCounts: Counts["statusCounts"] = Object.fromEntries(layouts.map(({ name }) => [name, {}]));
  const tally: Tally = {};
  let [points, pointsWithResult] = [0, 0];
  for (const unit of finished()) {
    addTally(tally, unit.tally);
    points += unit.points;
    pointsWithResult += unit.pointsWithResult;
    for (const layout of layouts) {
      const counts = statusCounts[layout.name];
      for (const status of columnReader(layout, "status")(unit.batches[layout.name])!)
        counts[status] = (counts[status] ?? 0) + 1;
    }
  }
  return { points, pointsWithResult, statusCounts, warnings: [...skipped, ...warningsOf(study, tally)] };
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
  units: FinishedUnits,
  { folder, setup, report = true, warnings = [] }: Destination,
): Promise<StudyResults> {
  function* finished() {
    for (const unit of units()) {
      folder?.lock.beat();
      yield unit;
    }
  }
  const computed: TableSource = {
    layouts: plan.tables.filter(({ name }) => name !== SUMMARY_LAYOUT.name),
    *batches(table) {
      for (const unit of finished()) yield unit.batches[table];
    },
  };
  const { shard } = plan;
  const record = { ...plan, ...countsOf(plan, computed.layouts, finished) };
  record.warnings.push(...warnings);
  const summary = summaryBatch(summarise(computed, record.statusCounts));
  const source: TableSource = {
    layouts: plan.tables,
    batches: (table) => (table === SUMMARY_LAYOUT.name ? [summary] : computed.batches(table)),
  };
  if (setup && !shard) await fillStore(setup, finished);
  if (!folder) return new StudyResults(record, source);

  await folder.publish(record, async (staging) => {
    for (const layout of source.layouts)
      await writeCsvTable(join(staging, `${layout.name}.csv`), layout, source.batches(layout.name));
    if (shard) {
      await mkdir(join(staging, UNITS_FOLDER));
      for (const index of shard.units) await copyFile(unitPath(folder.work, index), unitPath(staging, index));
      return;
    }
    await writeNetcdfFolder(staging, source, record);
    if (report && setup) await keepSeries(staging, setup, source);
  });
  const results = new StudyResults(record, folderTables(folder.path, source.layouts), folder.path);
  if (report && !shard) await drawReport(results);
  return results;
}
