// From finished units to a study's results.
import { join } from "node:path";
import { messageOf, warn } from "@tesmo/core-series";
import { unitOf } from "../datasets/units-of-measure.js";
import { keptSeries } from "../run/kept-series.js";
import type { Setup } from "../run/setup.js";
import { type Tally, addTally, warningsOf } from "../run/tally.js";
import { type Unit, countPoints } from "../run/units.js";
import { writeCsvTable } from "./csv-table.js";
import { type TableSource, columnReader } from "./layout.js";
import { NETCDF_FOLDER, writeNetcdfFolder } from "./netcdf-folder.js";
import type { ResultsFolder } from "./results-folder.js";
import { type InputFile, REPORT_FILE, RUN_FORMAT, type RunRecord, VERSION } from "./run-record.js";
import { SERIES_FOLDER, writeSeriesFolder } from "./series-folder.js";
import { StudyResults, folderTables } from "./study-results.js";
import { SUMMARY_LAYOUT, summarise, summaryBatch } from "./summary.js";
import type { UnitStore } from "./unit-store.js";

/** The names in a results folder that a study will write. */
export const outputNames = ({ layouts }: Setup): string[] => [
  ...[...layouts, SUMMARY_LAYOUT].map(({ name }) => `${name}.csv`),
  NETCDF_FOLDER,
  SERIES_FOLDER,
  REPORT_FILE,
];

function unitsOfMeasure({ study, opened }: Setup): Record<string, string> {
  const entries = Object.entries(study.datasets).flatMap(([name, dataset]) =>
    dataset.columns.map((column) => [`${name}.${column}`, unitOf(dataset, opened.get(name)!, column) ?? ""] as const),
  );
  return Object.fromEntries(entries.filter(([, unit]) => unit !== ""));
}

/** The tables are whole by now, so a report that fails is only a warning. */
async function drawReport(results: StudyResults): Promise<void> {
  try {
    await (await import("../report/report.js")).writeReport(results, join(results.out!, REPORT_FILE));
  } catch (error) {
    warn(`The tables are whole, but the report failed: ${messageOf(error)}. tesmo report ${results.out} tries again.`);
  }
}

export async function finish(
  setup: Setup,
  units: readonly Unit[],
  store: UnitStore,
  inputs: InputFile[],
  folder?: ResultsFolder,
  report = true,
): Promise<StudyResults> {
  const { layouts } = setup;
  const tally: Tally = {};
  const statusCounts: RunRecord["statusCounts"] = Object.fromEntries(layouts.map(({ name }) => [name, {}]));
  const rowCounts = Object.fromEntries(layouts.map(({ name }) => [name, 0]));
  let pointsWithResult = 0;
  for (const { index } of units) {
    const result = store.get(index);
    addTally(tally, result.tally);
    pointsWithResult += result.pointsWithResult;
    for (const layout of layouts) {
      const batch = result.batches[layout.name];
      const counts = statusCounts[layout.name];
      rowCounts[layout.name] += batch[0].length;
      for (const status of columnReader(layout, "status")(batch) ?? []) counts[status] = (counts[status] ?? 0) + 1;
    }
  }

  const computed: TableSource = {
    layouts,
    *batches(table) {
      for (const { index } of units) yield store.get(index).batches[table];
    },
  };
  const summary = summaryBatch(summarise(computed, rowCounts));
  const source: TableSource = {
    layouts: [...layouts, SUMMARY_LAYOUT],
    batches: (table) => (table === SUMMARY_LAYOUT.name ? [summary] : computed.batches(table)),
  };
  const skipped = [...setup.opened].flatMap(([name, open]) =>
    (open.skipped ?? []).slice(0, 20).map(({ reason }) => `${name}: left out, since ${reason}`),
  );
  const record: Omit<RunRecord, "files"> = {
    formatVersion: RUN_FORMAT,
    versions: { tesmo: VERSION, node: process.versions.node },
    study: setup.study,
    points: countPoints(units),
    pointsWithResult,
    statusCounts,
    warnings: [...skipped, ...warningsOf(setup, tally)],
    units: unitsOfMeasure(setup),
    tables: [...source.layouts],
    inputs,
  };
  if (!folder) return new StudyResults(record, source);

  await folder.publish(async (staging) => {
    for (const layout of source.layouts)
      await writeCsvTable(join(staging, `${layout.name}.csv`), layout, source.batches(layout.name));
    await writeNetcdfFolder(staging, source, record);
    if (report) await writeSeriesFolder(staging, keptSeries(setup, source));
    return record;
  });
  const results = new StudyResults(record, folderTables(folder.path, source.layouts), folder.path);
  if (report) await drawReport(results);
  return results;
}
