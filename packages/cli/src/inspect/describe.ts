import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { listArchive } from "@tesmo/io";
import { type StudyDataset } from "@tesmo/study";
import { type Description, RUN_FILE, listOf, FORMATS, formatOf, readerOptions } from "@tesmo/study/internal";
import { datasetName } from "../dataset-name.js";
import { describeMap, isMapName } from "./describe-map.js";
import { describeResultsFile, describeResultsTable, describeRun } from "./describe-results.js";

async function namesInside(path: string): Promise<string[]> {
  const names = /\.zip$/i.test(path) ? (await listArchive(path)).map(({ name }) => name) : [path];
  // A download of stations may bring a description in JSON.
  return names.some((name) => /\.(stm|csv)$/i.test(name)) ? [] : names;
}

/** Time series, as a study would open them. */
async function describeDataset(dataset: StudyDataset): Promise<Description> {
  const format = await formatOf(dataset);
  const { keys, ...description } = await FORMATS[format].describe(dataset, readerOptions({ ...dataset, format }));
  const { path, ...given } = dataset;
  return {
    ...description,
    study: { datasets: { [datasetName(path)]: { path, ...keys, ...given, select: keys.select ?? given.select } } },
  };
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
