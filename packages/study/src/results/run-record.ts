import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TesmoError, messageOf } from "@tesmo/core-series";
import { fileError } from "@tesmo/files";
import manifest from "../../package.json" with { type: "json" };
import type { ResolvedStudy } from "../definition/study.js";
import type { TableLayout } from "./layout.js";
import type { RunFacts } from "./run-facts.js";

export const VERSION: string = manifest.version;
export const VERSIONS = { tesmo: VERSION, node: process.versions.node };
/** Holds an unfinished run's plan, lock and checkpoints. */
export const WORK_FOLDER = ".tesmo";
export const RUN_FILE = "run.json";
export const REPORT_FILE = "report.html";
export const COMPARISON_FILE = "comparison.html";
/** In the work folder. */
export const PLAN_FILE = "plan.json";
export const RUN_FORMAT = 1;

/** An input as it was when the study ran. */
export interface InputFile {
  path: string;
  size: number;
  /** ISO 8601. */
  modified: string;
}

/** One of `count` parts of a study, numbered from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** What is known of a run before it computes. It stands beside the checkpoints, to tell whether they still apply. */
export interface RunPlan extends RunFacts {
  /** Of the results folder, and of this plan. */
  formatVersion: number;
  versions: { tesmo: string; node: string };
  /** With its defaults filled in and its paths absolute. */
  study: ResolvedStudy;
  shard?: Shard;
  /** The most points of a block, which decides how cells are cut. */
  unitSize: number;
  /** The files that could not be opened, in words. */
  skipped: string[];
  /** The units of measure by `NAME.column`, where known. */
  units: Record<string, string>;
  /** The computed tables, and then the derived ones. */
  tables: TableLayout[];
  inputs: InputFile[];
  /** The corrections since release 0.1.0 that change this study's figures, in words. Absent if there are none. */
  corrections?: string[];
}

/** The blocks that a finished shard holds, among all of its study. The stored keys call them units. */
export interface ShardContents extends Shard {
  units: number[];
  unitCount: number;
}

/** What `run.json` holds. It is written last, so a folder that has it is whole. */
export interface RunRecord extends RunPlan {
  shard?: ShardContents;
  points: number;
  /** Those with at least one row of status 0. */
  pointsWithResult: number;
  /** For each table, its rows by status. */
  statusCounts: Record<string, Record<string, number>>;
  warnings: string[];
  /** All that the run wrote, relative to the folder, but for the report, which can be drawn again. */
  files: string[];
  /** The SHA-256 of each of those but `run.json`. Release 0.1.0 wrote none. */
  checksums?: Record<string, string>;
  /** Present if `--resume` has something to try again. The folder then keeps its checkpoints, as a shard does. */
  retry?: {
    /** The points to compute again. None if only the report's series failed. */
    points: number;
    /** Those of them that the machine is surely to blame for. The others lost their worker each time. */
    lostToMachine: number;
  };
}

/** A plan or a record, from its file. */
export function readRunFile<Content extends RunPlan>(path: string): Content {
  let record: Content;
  try {
    record = JSON.parse(readFileSync(path, "utf8")) as Content;
  } catch (cause) {
    const error = fileError(path, cause);
    throw error.code === "FILE_NOT_FOUND"
      ? error
      : new TesmoError(error.code, `${path} is damaged: ${messageOf(cause)}`, { cause });
  }
  if (record?.formatVersion > RUN_FORMAT) {
    throw new TesmoError(
      "FILE_UNREADABLE",
      `${path} has format ${record.formatVersion}, newer than ${RUN_FORMAT}; update tesmo`,
    );
  }
  if (record?.formatVersion === RUN_FORMAT && Array.isArray(record.tables) && Array.isArray(record.inputs))
    return record;
  throw new TesmoError("FILE_UNREADABLE", `${path} was not written by tesmo`);
}

export function readRunRecord(folder: string): RunRecord {
  if (existsSync(join(folder, RUN_FILE))) return readRunFile(join(folder, RUN_FILE));
  const advice = existsSync(join(folder, WORK_FOLDER)) ? "; finish it with tesmo validate --resume" : "";
  throw new TesmoError("FILE_NOT_FOUND", `${folder} holds no finished study: it has no ${RUN_FILE}${advice}`);
}

/** The length of a table. */
export const rowCount = (statusCounts: RunRecord["statusCounts"], table: string): number =>
  Object.values(statusCounts[table]).reduce((total, count) => total + count, 0);
