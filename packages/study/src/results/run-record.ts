import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { TesmoError, messageOf } from "@tesmo/core-series";
import { fileError } from "@tesmo/io";
import manifest from "../../package.json" with { type: "json" };
import type { ResolvedStudy } from "../definition/study.js";
import type { TableLayout } from "./layout.js";

export const VERSION: string = manifest.version;
export const RUN_FILE = "run.json";
export const REPORT_FILE = "report.html";
export const RUN_FORMAT = 1;

/** An input as it was when the study ran. */
export interface InputFile {
  path: string;
  size: number;
  /** ISO 8601. */
  modified: string;
}

/** What `run.json` holds. It is written last, so a folder that has it is whole. */
export interface RunRecord {
  /** Of the results folder. */
  formatVersion: number;
  versions: { tesmo: string; node: string };
  /** With its defaults filled in and its paths absolute. */
  study: ResolvedStudy;
  inputs: InputFile[];
  /** By `NAME.column`, where known. */
  units: Record<string, string>;
  points: number;
  /** Those with at least one row of status 0. */
  pointsWithResult: number;
  /** For each table, its rows by status. */
  statusCounts: Record<string, Record<string, number>>;
  warnings: string[];
  tables: TableLayout[];
  /** All that the run wrote but the report, which can be drawn again, relative to the folder. */
  files: string[];
}

/** Every file at or under the paths, hidden ones aside, in a fixed order. Nothing under `except` is listed. */
export function describeInputs(paths: readonly string[], except: readonly string[] = []): InputFile[] {
  const visited = new Set<string>();
  const describe = (path: string): InputFile[] => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found || except.includes(path)) return [];
    if (!found.isDirectory()) return [{ path, size: found.size, modified: found.mtime.toISOString() }];
    // A link may lead back to a folder above it.
    if (visited.has(`${found.dev}:${found.ino}`)) return [];
    visited.add(`${found.dev}:${found.ino}`);
    return readdirSync(path)
      .sort()
      .flatMap((name) => (name.startsWith(".") ? [] : describe(join(path, name))));
  };
  return [...new Set(paths)].flatMap((path) => {
    try {
      return describe(path);
    } catch (cause) {
      throw fileError(path, cause);
    }
  });
}

export function readRunRecord(folder: string): RunRecord {
  const path = join(folder, RUN_FILE);
  let record: RunRecord;
  try {
    record = JSON.parse(readFileSync(path, "utf8")) as RunRecord;
  } catch (cause) {
    const error = fileError(path, cause);
    if (error.code !== "FILE_NOT_FOUND")
      throw new TesmoError(error.code, `${path} is damaged: ${messageOf(cause)}`, { cause });
    throw new TesmoError(error.code, `${folder} holds no finished study: it has no ${RUN_FILE}`, { cause });
  }
  if (record?.formatVersion > RUN_FORMAT) {
    throw new TesmoError(
      "FILE_UNREADABLE",
      `${path} has format ${record.formatVersion}, newer than ${RUN_FORMAT}; update tesmo`,
    );
  }
  if (record?.formatVersion === RUN_FORMAT && Array.isArray(record.tables) && Array.isArray(record.files))
    return record;
  throw new TesmoError("FILE_UNREADABLE", `${path} was not written by tesmo`);
}
