// Puts written files in place, so that a failure leaves the old ones whole.
import { existsSync } from "node:fs";
import { chmod, mkdir, readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { TesmoError, checkArgument } from "@tesmo/core-series";
import { FolderLock, fileChecksum, renameAll, writeAtomically } from "@tesmo/files";
import { isSidecar } from "./formats.js";
import { LOCKS, REPLACED, recoverSave, removeLeftovers, writeJournal } from "./recovery.js";

/** Throws if `target` exists and may not be replaced. */
export function checkTarget(target: string, overwrite: boolean): void {
  checkArgument("save", "the target", target, "text");
  if (!overwrite && existsSync(target)) {
    throw new TesmoError("FILE_UNWRITABLE", `${target} exists already; pass overwrite: true to replace it`);
  }
}

/** `rivers.shp` and `rivers.asc` share `rivers.prj`, so replacing one must not take the other's CRS away. */
function checkUnshared(sidecar: string, others: readonly string[], from: string, folder: string): void {
  const owner = others.find((other) => isSidecar(sidecar, other));
  if (owner === undefined || fileChecksum(join(from, sidecar)) === fileChecksum(join(folder, sidecar))) return;
  throw new Error(`that would change ${sidecar}, which also belongs to ${owner}; choose another name`);
}

/**
 * Moves the files of `from` to `target` and beside it. If there are several, the old main file goes first and the
 * new one comes last, so that a kill leaves a dataset that is missing, never one that pairs old shapes with new values.
 * `recoverSave` then puts the old one back.
 */
async function moveIn(from: string, target: string, overwrite: boolean, lock: FolderLock): Promise<void> {
  const [folder, main] = [resolve(dirname(target)), basename(target)];
  const written = (await readdir(from)).filter((name) => name !== LOCKS);
  // Some drivers lower the case of the suffix.
  const first = written.includes(main) ? main : written.find((name) => name.toLowerCase() === main.toLowerCase());
  if (first === undefined) throw new Error("the driver wrote no file of that name");
  const sidecars = written.filter((name) => name !== first);
  const present = await readdir(folder);
  const old = present.filter((name) => name !== main && (sidecars.includes(name) || isSidecar(name, main)));
  for (const name of [main, ...old]) checkTarget(join(folder, name), overwrite);
  const others = present.filter((name) => name.toLowerCase() !== main.toLowerCase());
  for (const name of old) checkUnshared(name, others, from, folder);
  if (present.includes(main)) {
    const { mode } = await stat(target);
    for (const name of written) await chmod(join(from, name), mode);
  }

  const aside = join(from, REPLACED);
  await mkdir(aside);
  const leaving = present.includes(main) && old.length + sidecars.length > 0 ? [main, ...old] : old;
  const moves = [
    ...leaving.map((name) => [join(folder, name), join(aside, name)]),
    ...sidecars.map((name) => [join(from, name), join(folder, name)]),
    [join(from, first), join(folder, main)],
  ];
  lock.beat();
  if (moves.length > 1) writeJournal(from, main, first, sidecars);
  renameAll(moves, aside);
}

/**
 * Lets `write` make a dataset in a hidden folder beside `target`, under the target's own name, then moves all its
 * files into place and removes the old dataset's other sidecars. Missing folders are made, and a link is followed.
 *
 * @param write Gets the path to write, on disk.
 * @throws {TesmoError} that of `write`, or else `FILE_UNWRITABLE`. The old files then stay, and no new one does.
 */
export async function publish(
  target: string,
  { overwrite = false }: { overwrite?: boolean },
  write: (temporaryPath: string) => void | Promise<void>,
): Promise<void> {
  checkTarget(target, overwrite);
  await recoverSave(target, "FILE_UNWRITABLE");
  checkTarget(target, overwrite);
  let lock: FolderLock | undefined;
  const writeFolder = async (hidden: string, real: string): Promise<void> => {
    removeLeftovers(real);
    await mkdir(hidden, { mode: 0o700 });
    // The lock tells other processes that this save is alive.
    await (lock = new FolderLock(join(hidden, LOCKS))).acquire(real);
    await write(resolve(hidden, basename(real)));
  };
  try {
    await writeAtomically(target, writeFolder, (hidden, real) => moveIn(resolve(hidden), real, overwrite, lock!));
  } finally {
    lock?.release();
  }
}
