// A study's inputs as they are on disk. What a run wrote is no input, wherever it lies.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { fileError } from "@tesmo/files";
import { filesInTransit } from "./own-files.js";
import {
  COMPARISON_FILE,
  type InputFile,
  PLAN_FILE,
  REPORT_FILE,
  RUN_FILE,
  type RunRecord,
  WORK_FOLDER,
  readRunFile,
} from "./run-record.js";

/** The record and the plan that a folder holds. A file of that name that is neither tells nothing. */
function runsIn(folder: string): Partial<RunRecord>[] {
  return [join(folder, RUN_FILE), join(folder, WORK_FOLDER, PLAN_FILE)].flatMap((path) => {
    try {
      return existsSync(path) ? readRunFile<RunRecord>(path) : [];
    } catch {
      return [];
    }
  });
}

/** The paths of all that the runs in a folder have written there. */
function resultPathsIn(folder: string): Set<string> {
  const files = [...runsIn(folder).flatMap(({ files = [] }) => files), ...filesInTransit(folder).map(([file]) => file)];
  return new Set((files.length > 0 ? [...files, REPORT_FILE, COMPARISON_FILE] : []).map((file) => join(folder, file)));
}

/** A stored list of inputs without the results that release 0.1.0 took for inputs, if they lay in a dataset's folder. */
export function withoutResults(inputs: readonly InputFile[]): InputFile[] {
  const folders = inputs.flatMap(({ path }) => (basename(path) === RUN_FILE ? dirname(path) : []));
  const results = new Set(folders.flatMap((folder) => [...resultPathsIn(folder)]));
  return inputs.filter(({ path }) => !results.has(path));
}

/** Whether a run has written its results among its own inputs. */
const holdsItsInputs = (folder: string): boolean =>
  runsIn(folder).some(({ inputs = [] }) => inputs.some(({ path }) => path.startsWith(folder + sep)));

/** Every file at or under the paths, in a fixed order. Hidden files, results and all under `except` are left out. */
export function describeInputs(paths: readonly string[], except?: string): InputFile[] {
  const visited = new Set<string>();
  const results = new Set<string>();
  const describe = (path: string): InputFile[] => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found || path === except || (results.has(path) && !paths.includes(path))) return [];
    if (!found.isDirectory()) return [{ path, size: found.size, modified: found.mtime.toISOString() }];
    // A link may lead back to a folder above it.
    if (visited.has(`${found.dev}:${found.ino}`)) return [];
    visited.add(`${found.dev}:${found.ino}`);
    const names = readdirSync(path).sort();
    if (names.includes(WORK_FOLDER) || names.includes(RUN_FILE)) {
      if (!paths.includes(path) && !holdsItsInputs(path)) return [];
      for (const result of resultPathsIn(path)) results.add(result);
    }
    return names.flatMap((name) => (name.startsWith(".") ? [] : describe(join(path, name))));
  };
  return [...new Set(paths)].flatMap((path) => {
    try {
      return describe(path);
    } catch (cause) {
      throw fileError(path, cause);
    }
  });
}
