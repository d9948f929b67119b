import { existsSync } from "node:fs";
import { join } from "node:path";
import type { StudyDataset } from "../definition/study.js";
import { RUN_FILE } from "../results/run-record.js";
import { describeDataset } from "./describe-dataset.js";
import { describeResultsFile, describeRun } from "./describe-results.js";
import type { Description } from "./description.js";

/** What is at a path, read with the given options. */
export async function describe(dataset: StudyDataset): Promise<Description> {
  if (existsSync(join(dataset.path, RUN_FILE))) return describeRun(dataset.path);
  const results = /\.nc4?$/i.test(dataset.path) ? await describeResultsFile(dataset.path) : undefined;
  return results ?? describeDataset(dataset);
}
