// A dataset of several files is replaced by several renames. If the process is killed among them, the main file is
// missing, and the next open or save puts the old dataset back. A journal in the save's hidden folder says which files are new.
import {
  existsSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { TesmoError, messageOf } from "@tesmo/core-series";
import { FolderLock, isTaken, readRange, temporaryPrefix } from "@tesmo/files";
import { isSidecar } from "./formats.js";

/** Within the hidden folder of a save: where the files that it replaces wait, its journal, and its lock. */
export const [REPLACED, JOURNAL, LOCKS] = ["replaced", ".journal.json", ".locks"];

/** How often to ask for the lock of a save that is still alive. Each time takes about a quarter of a second. */
const ATTEMPTS = 20;

interface Journal {
  main: string;
  /** The new main file's name in the hidden folder. It is there until the save is complete. */
  written: string;
  /** The name and fingerprint of each new sidecar. */
  sidecars: [string, string][];
}

/** Tells a file from one that somebody has put in its place since. */
const fingerprintOf = (path: string): string => `${statSync(path).size} ${crc32(readRange(path, 0, 2 ** 16))}`;

/** Notes a save's files before the first of them is moved. The sidecars lie in the folder `at`. */
export function writeJournal(
  hidden: string,
  main: string,
  written: string,
  names: readonly string[],
  at = hidden,
): void {
  const journal: Journal = { main, written, sidecars: names.map((name) => [name, fingerprintOf(join(at, name))]) };
  writeFileSync(join(hidden, `${JOURNAL}.new`), JSON.stringify(journal));
  renameSync(join(hidden, `${JOURNAL}.new`), join(hidden, JOURNAL));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function journalIn(hidden: string): Journal | undefined {
  try {
    const journal = JSON.parse(readFileSync(join(hidden, JOURNAL), "utf8")) as Journal;
    // A name that leads out of the folder was not written by a save.
    return journal.sidecars.every(([name]) => name === basename(name)) ? journal : undefined;
  } catch {
    return undefined;
  }
}

/** The real place of a file, also if a link leads there and the file is missing. */
function followed(path: string, hops = 0): string {
  try {
    return hops < 40 ? followed(resolve(dirname(path), readlinkSync(path)), hops + 1) : path;
  } catch {
    return resolve(path);
  }
}

const hiddenFoldersOf = (path: string): string[] =>
  namesIn(dirname(path))
    .filter((name) => name.startsWith(temporaryPrefix(path)))
    .map((name) => join(dirname(path), name));

/** Whether a Shapefile's old parts had all been moved aside. They go in the order of their names, so `.shx` is last. */
const isAllAside = (hidden: string): boolean =>
  [".dbf", ".shx"].every((suffix) =>
    namesIn(join(hidden, REPLACED)).some((name) => name.toLowerCase().endsWith(suffix)),
  );

/** Whether a save of `main` began its renames, and has not ended them. */
function isUnfinished(hidden: string, main: string): boolean {
  const journal = journalIn(hidden);
  if (journal) return journal.main === main && existsSync(join(hidden, journal.written));
  // Release 0.1.0 kept no journal.
  const hasNewMain = namesIn(hidden).some((name) => name.toLowerCase() === main.toLowerCase());
  return existsSync(join(hidden, REPLACED, main)) && (hasNewMain || !isAllAside(hidden));
}

/** The journal of a save by release 0.1.0, which the place of a Shapefile's parts tells. */
function inferredJournal(hidden: string, main: string): Journal {
  if (extname(main).toLowerCase() !== ".shp") throw new Error("it left no note of which files are new");
  const folder = dirname(hidden);
  const arrived = isAllAside(hidden) ? namesIn(folder).filter((name) => isSidecar(name, main)) : [];
  // The folder of the old files stands in for the new main file, so that a second kill is recovered from too.
  writeJournal(hidden, main, REPLACED, arrived, folder);
  return journalIn(hidden)!;
}

/** Takes back the renames. It checks before it moves anything, and can be run again if it is killed itself. */
function rollBack(hidden: string, main: string): void {
  const [folder, aside] = [dirname(hidden), join(hidden, REPLACED)];
  const { sidecars } = journalIn(hidden) ?? inferredJournal(hidden, main);
  const arrived = new Map(sidecars.filter(([name]) => !existsSync(join(hidden, name)) && isTaken(join(folder, name))));
  const old = namesIn(aside).sort((a, b) => Number(a === main) - Number(b === main));
  const changed =
    old.find((name) => !arrived.has(name) && isTaken(join(folder, name))) ??
    [...arrived].find(([name, fingerprint]) => fingerprintOf(join(folder, name)) !== fingerprint)?.[0];
  if (changed !== undefined) throw new Error(`${changed} has changed since`);
  for (const name of arrived.keys()) renameSync(join(folder, name), join(hidden, name));
  for (const name of old) renameSync(join(aside, name), join(folder, name));
}

/** Waits for a save that is still at work, and for any other process that is putting it right. */
async function holdLock(hidden: string): Promise<FolderLock> {
  const lock = new FolderLock(join(hidden, LOCKS));
  for (let attempt = 1; ; attempt++) {
    try {
      await lock.acquire(hidden);
      return lock;
    } catch (error) {
      lock.release();
      const isContested = error instanceof TesmoError || (error as { code?: string }).code === "ENOENT";
      if (!isContested || attempt === ATTEMPTS) throw error;
      await setTimeout(20);
    }
  }
}

function remove(hidden: string): void {
  try {
    // Without its journal, what is left of the folder cannot be taken for a save to recover.
    for (const part of [REPLACED, JOURNAL, "."]) rmSync(join(hidden, part), { recursive: true, force: true });
  } catch {
    // Another process is waiting for the lock, and will remove the rest.
  }
}

/**
 * If the file at `given` is missing because a save was killed, puts back what was there before that save.
 *
 * @throws {TesmoError} with `code` if that is not safe or not possible. Nothing is lost then.
 */
export async function recoverSave(given: string, code: "FILE_NOT_FOUND" | "FILE_UNWRITABLE"): Promise<void> {
  if (existsSync(given)) return;
  const path = followed(given);
  const main = basename(path);
  for (const hidden of hiddenFoldersOf(path).filter((folder) => isUnfinished(folder, main))) {
    let lock: FolderLock | undefined;
    try {
      lock = await holdLock(hidden);
      if (!existsSync(path) && isUnfinished(hidden, main)) rollBack(hidden, main);
      // An old file that could not go back is kept, unless the save that replaced it has ended well.
      if (!isUnfinished(hidden, main) || namesIn(join(hidden, REPLACED)).length === 0) remove(hidden);
    } catch (cause) {
      const problem = `A save of ${given} was interrupted, and cannot be taken back: ${messageOf(cause)}`;
      const places = `Its new parts are beside it or in ${hidden}, and the old ones beside it or in ${join(hidden, REPLACED)}`;
      throw new TesmoError(code, `${problem}. ${places}`, { cause });
    } finally {
      lock?.release();
    }
  }
}

/** Removes the hidden folders that killed saves of `path` have left, unless a dataset may still need what they hold. */
export function removeLeftovers(path: string): void {
  const main = basename(path);
  for (const hidden of hiddenFoldersOf(path)) {
    const owner = journalIn(hidden)?.main ?? (existsSync(join(hidden, main)) ? main : undefined);
    const isNeeded = isUnfinished(hidden, main) && namesIn(join(hidden, REPLACED)).length > 0;
    if (owner === main && !isNeeded && FolderLock.isAbandoned(join(hidden, LOCKS))) remove(hidden);
  }
}
