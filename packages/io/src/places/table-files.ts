// The tables at a path: a file's, or those of a folder one after another.
import { readdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { TesmoError, warn } from "@tesmo/core-series";
import { statPath } from "@tesmo/files";
import { listed } from "../listed.js";
import { storedTable } from "../read-table.js";
import { NoSuchRows } from "../table/select.js";
import type { Wishes } from "../table/stored-cells.js";
import type { StoredTable } from "../table/stored-table.js";
import type { TableOptions } from "../typed/table-options.js";

/** A table, and for one of a folder the name of its file without the suffix. */
export interface TableFile {
  readonly stored: StoredTable;
  readonly stem?: string;
}

export const TABLE_SUFFIX =
  /(\.(csv|tsv|tab|txt|dat|rdb|asc))?\.(gz|bz2|xz|zip)$|\.(csv|tsv|tab|txt|dat|rdb|asc|xls[xm]?|parquet|pq)$/i;
/** Hidden files, a spreadsheet's lock files, and what describes a download. */
const NO_DATA = /^(\.|~\$|read_?me|licen[cs]e)|\.(pdf|html?|xml|json|md|ya?ml|png|jpe?g)$/i;

/** The files of a folder that are no folders themselves, in order of their names. */
export async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [] : entry.name)).sort();
}

/** Reads the tables at `path` one at a time. The file `except`, a list of stations, may lie among them. */
export async function* tablesAt(
  path: string,
  options: TableOptions,
  wishes: Wishes,
  except?: string,
): AsyncGenerator<TableFile, void, void> {
  if ((await statPath(path)).kind !== "folder") return yield { stored: await storedTable(path, options, wishes) };
  const files = (await filesIn(path)).filter(
    (file) => !NO_DATA.test(file) && resolve(path, file) !== (except && resolve(except)),
  );
  const [tables, others] = [true, false].map((isTable) => files.filter((file) => TABLE_SUFFIX.test(file) === isTable));
  if (tables.length === 0)
    throw new TesmoError(
      "FILE_UNREADABLE",
      `${path} is a folder without tables, such as .csv, .txt, .dat, .xlsx or .parquet files`,
    );
  if (others.length > 0) warn(`${path}: no table has such a suffix, so these files were not read: ${listed(others)}`);
  const unselected: NoSuchRows[] = [];
  for (const file of tables) {
    const stored = await storedTable(join(path, file), options, wishes).catch((error: unknown) => {
      if (!(error instanceof NoSuchRows)) throw error;
      unselected.push(error);
    });
    if (stored) yield { stored, stem: file.replace(TABLE_SUFFIX, "") };
  }
  if (unselected.length === tables.length) throw unselected[0];
}
