// Where a run will write, as far as its plan can tell. The names that only the results decide are given as patterns.
import { resultsFile } from "@tesmo/io";
import { BLOCKS_FOLDER, isBlockName } from "./block-store.js";
import { NETCDF_FOLDER } from "./netcdf-folder.js";
import { REPORT_FILE, type RunPlan } from "./run-record.js";
import { SERIES_FOLDER } from "./series-folder.js";
import { SUMMARY } from "./summary.js";

/** The files of a run, relative to its folder. */
export interface PlannedFiles {
  files: string[];
  /** The subfolders, each with a test of whether the run may write a file of that name into it. */
  folders: Map<string, (name: string) => boolean>;
}

/** What a run of this plan writes, with or without a report. */
export function plannedFiles({ study, tables, shard }: RunPlan, report = true): PlannedFiles {
  const files = tables.map(({ name }) => `${name}.csv`);
  const folders: PlannedFiles["folders"] = new Map();
  if (shard) return { files, folders: folders.set(BLOCKS_FOLDER, isBlockName) };

  const members = Object.entries(study.datasets).flatMap(([name, { columns }]) =>
    columns.map((column) => resultsFile.resultsFileName([`${name}.${column}`])),
  );
  const isCombination = (name: string): boolean =>
    name.includes("_with_") &&
    name
      .replaceAll("_with_", ".nc/")
      .split("/")
      .every((part) => members.includes(part));
  for (const { name } of tables) if (name !== SUMMARY.name) folders.set(`${NETCDF_FOLDER}/${name}`, isCombination);
  if (!report) return { files, folders };
  folders.set(SERIES_FOLDER, (name) => /^(-?\d+\.csv|index\.json)$/.test(name));
  return { files: [...files, REPORT_FILE], folders };
}
