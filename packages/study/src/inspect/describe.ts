import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { listArchive } from "@tesmo/io";
import type { StudyDataset } from "../definition/study.js";
import { RUN_FILE } from "../results/run-record.js";
import { describeDataset } from "./describe-dataset.js";
import { describeMap, isMapName } from "./describe-map.js";
import { describeResultsFile, describeResultsTable, describeRun } from "./describe-results.js";
import { type Description, listOf } from "./description.js";

async function namesInside(path: string): Promise<string[]> {
  const names = /\.zip$/i.test(path) ? (await listArchive(path)).map(({ name }) => name) : [path];
  // A download of stations may bring a description in JSON.
  return names.some((name) => /\.(stm|csv)$/i.test(name)) ? [] : names;
}

/** What is at a path, read with the given options. */
export async function describe(dataset: StudyDataset): Promise<Description> {
  if (existsSync(join(dataset.path, RUN_FILE))) return describeRun(dataset.path);
  if (basename(dataset.path) === RUN_FILE) return describeRun(dirname(dataset.path));
  const maps = dataset.format === undefined ? (await namesInside(dataset.path)).filter(isMapName) : [];
  if (maps.length > 1)
    return { facts: { format: "an archive of maps, each of which gis opens as a member", members: listOf(maps, 50) } };
  if (maps.length > 0) return describeMap(dataset.path);
  const results = /\.nc4?$/i.test(dataset.path)
    ? await describeResultsFile(dataset.path)
    : describeResultsTable(dataset.path);
  return results ?? describeDataset(dataset);
}
