// Puts written files in place, so that a failure leaves the old ones whole.
import { existsSync, renameSync } from "node:fs";
import { chmod, mkdir, mkdtemp, readdir, realpath, rm, stat } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { TesmoError, checkArgument, messageOf } from "@tesmo/core-series";
import { isSidecar } from "./formats.js";

/** Within the hidden folder of a save, where the files that it replaces wait. */
const REPLACED = "replaced";

const hiddenPrefix = (main: string): string => `.partial${extname(main)}-`;

/** Throws if `target` exists and may not be replaced. */
export function checkTarget(target: string, overwrite: boolean): void {
  checkArgument("save", "the target", target, "text");
  if (!overwrite && existsSync(target)) {
    throw new TesmoError("FILE_UNWRITABLE", `${target} exists already; pass overwrite: true to replace it`);
  }
}

/** The hidden folder of a save that took the file at `path` away, and was killed before it put the new one there. */
export async function interruptedSaveOf(path: string): Promise<string | undefined> {
  const [folder, main] = [dirname(path), basename(path)];
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => name.startsWith(hiddenPrefix(main)))
    .map((name) => join(folder, name))
    .find((hidden) => existsSync(join(hidden, REPLACED, main)));
}

/** A failure after which some old files are only in the hidden folder, which must then stay. */
class HalfUndone extends Error {}

/** Synchronous, so that neither a signal's handler nor other work of this thread comes between two renames. */
function renameAll(moves: readonly (readonly string[])[], aside: string): void {
  const done: (readonly string[])[] = [];
  try {
    for (const [from, to] of moves) {
      renameSync(from, to);
      done.unshift([from, to]);
    }
  } catch (cause) {
    try {
      for (const [from, to] of done) renameSync(to, from);
    } catch {
      throw new HalfUndone(`${messageOf(cause)}; the old files are in ${aside}`, { cause });
    }
    throw cause;
  }
}

/**
 * Moves the files of `from` into `folder`. If there are several, the old main file goes first and the new one comes
 * last, so that a kill leaves a dataset that is missing, never one that pairs old shapes with new values.
 */
async function moveIn(from: string, folder: string, main: string, overwrite: boolean): Promise<void> {
  const written = await readdir(from);
  // Some drivers lower the case of the suffix.
  const first = written.includes(main) ? main : written.find((name) => name.toLowerCase() === main.toLowerCase());
  if (first === undefined) throw new Error("the driver wrote no file of that name");
  const sidecars = written.filter((name) => name !== first);
  const present = await readdir(folder);
  const old = present.filter((name) => name !== main && (sidecars.includes(name) || isSidecar(name, main)));
  for (const name of [main, ...old]) checkTarget(join(folder, name), overwrite);
  if (present.includes(main)) {
    const replaced = await stat(join(folder, main));
    if (!replaced.isFile()) throw new Error("it is not a regular file");
    for (const name of [first, ...sidecars]) await chmod(join(from, name), replaced.mode);
  }

  const aside = join(from, REPLACED);
  await mkdir(aside);
  const leaving = present.includes(main) && old.length + sidecars.length > 0 ? [main, ...old] : old;
  const moves = [
    ...leaving.map((name) => [join(folder, name), join(aside, name)]),
    ...sidecars.map((name) => [join(from, name), join(folder, name)]),
    [join(from, first), join(folder, main)],
  ];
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
  let temporary: string | undefined;
  try {
    const real = await realpath(target).catch(() => resolve(target));
    const [folder, main] = [dirname(real), basename(real)];
    await mkdir(folder, { recursive: true });
    temporary = await mkdtemp(join(folder, hiddenPrefix(main)));
    await write(join(temporary, main));
    await moveIn(temporary, folder, main, overwrite);
  } catch (cause) {
    if (cause instanceof HalfUndone) temporary = undefined;
    if (cause instanceof TesmoError) throw cause;
    throw new TesmoError("FILE_UNWRITABLE", `Cannot write ${target}: ${messageOf(cause)}`, { cause });
  } finally {
    // A failure to clean up must not hide the first one.
    if (temporary) await rm(temporary, { recursive: true, force: true }).catch(() => undefined);
  }
}
