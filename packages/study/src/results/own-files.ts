// Which files of a results folder are as a run wrote them. Only those may be removed or replaced.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { explaining } from "@tesmo/core-series";
import { fileChecksum, staysInside, untouchedSince } from "@tesmo/files";
import { BLOCKS_FOLDER } from "./block-store.js";
import { readCsvTable } from "./csv-table.js";
import { isOwnPage } from "./page-seal.js";
import { REPORT_FILE, RUN_FILE, type RunRecord, WORK_FOLDER, readRunRecord, rowCount } from "./run-record.js";

/** Lists the files that are being moved into place, so that those of an interrupted run are known as ours. */
export const MOVING = "moving.json";

/** A file that a run wrote, with its checksum. Release 0.1.0 noted only the name. */
export type WrittenFile = readonly [file: string, checksum?: string];

/** The files that the runs in a folder have listed, as they are now. */
export interface Survey {
  /** Those that may be replaced, with their present checksums. */
  own: Map<string, string | undefined>;
  /** Those that someone has changed. */
  changed: string[];
  /** Those of the finished run that are gone, and its checkpoints that are damaged. */
  missing: string[];
}

/** The files that an interrupted run was taking away or putting in place. */
export function filesInTransit(folder: string): WrittenFile[] {
  const path = join(folder, WORK_FOLDER, MOVING);
  if (!existsSync(path)) return [];
  return explaining("FILE_UNREADABLE", `Cannot read ${path}`, () =>
    (JSON.parse(readFileSync(path, "utf8")) as (string | WrittenFile)[])
      .map((entry): WrittenFile => (typeof entry === "string" ? [entry] : entry))
      .filter(([file]) => staysInside(file)),
  );
}

/** False for a table that has other columns or another length than the record says. */
function fitsRecord(folder: string, file: string, { tables, statusCounts }: RunRecord): boolean {
  const layout = tables.find(({ name }) => file === `${name}.csv`);
  if (!layout) return true;
  let rows = 0;
  try {
    for (const [column] of readCsvTable(join(folder, file), layout)) rows += column.length;
  } catch {
    return false;
  }
  return !Object.hasOwn(statusCounts, layout.name) || rows === rowCount(statusCounts, layout.name);
}

/** Compares a folder's files with what its runs noted of them. `beat` is called often, since that can take long. */
export function surveyFolder(folder: string, beat?: () => void): Survey {
  const record = existsSync(join(folder, RUN_FILE)) ? readRunRecord(folder) : undefined;
  const listed = (record?.files ?? []).filter((file) => staysInside(file) && file !== RUN_FILE);
  const recorded = listed.map((file): WrittenFile => [file, record!.checksums?.[file]]);
  const inTransit = filesInTransit(folder);
  const now = new Map([...recorded, ...inTransit].map(([file]) => [file, fileChecksum(join(folder, file), beat)]));

  /** Without a checksum, a file must be no younger than the list that names it. */
  function unchanged(files: readonly WrittenFile[], list: string): string[] {
    const unproven = files.flatMap(([file, checksum]) => (checksum === undefined ? join(folder, file) : []));
    const untouched = new Set(unproven.length > 0 ? untouchedSince(join(folder, list), unproven) : []);
    return files
      .filter(([file, checksum]) => (checksum ? checksum === now.get(file) : untouched.has(join(folder, file))))
      .map(([file]) => file);
  }
  const intact = new Set([
    ...unchanged(recorded, RUN_FILE).filter((file) => record!.checksums || fitsRecord(folder, file, record!)),
    ...unchanged(inTransit, join(WORK_FOLDER, MOVING)),
  ]);
  // Nobody edits a checkpoint: one that differs is damaged, and as good as gone.
  const isVoid = (file: string) =>
    !existsSync(join(folder, file)) || (file.startsWith(`${BLOCKS_FOLDER}/`) && now.get(file));
  const own = new Map([...now].filter(([file]) => file !== REPORT_FILE && (intact.has(file) || isVoid(file))));
  if (record) own.set(RUN_FILE, fileChecksum(join(folder, RUN_FILE)));
  const report = join(folder, REPORT_FILE);
  if (own.size > 0 && isOwnPage(report)) own.set(REPORT_FILE, fileChecksum(report));
  return {
    own,
    changed: [...now.keys()].filter((file) => !own.has(file) && file !== REPORT_FILE),
    missing: listed.filter((file) => own.has(file) && !intact.has(file)),
  };
}
