import { randomBytes } from "node:crypto";
import { renameSync } from "node:fs";
import { chmod, mkdir, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import { explained, messageOf } from "@tesmo/core-series";

/** How the temporary name of a write to `path` begins. */
export const temporaryPrefix = (path: string): string => `.partial${extname(path)}-`;

/** A failure after which some older files are only under the temporary name, which must then stay. */
class HalfUndone extends Error {}

/**
 * Makes all the renames or, if one fails, takes back the earlier ones. `aside` is the folder into which older files
 * are renamed. It is synchronous, so that neither a signal's handler nor other work comes between two renames.
 */
export function renameAll(moves: readonly (readonly string[])[], aside: string): void {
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
 * Lets `write` make a file under a hidden, temporary name beside `path`, then renames it, so that `path` is never half
 * written. Missing folders are made. A link is followed, and a file that is replaced passes on its permissions.
 *
 * @param write Gets the temporary path, and the `target` that it is to become: `path`, or what that links to.
 * @param moveIn Takes the place of the rename, for a dataset of several files. `write` then makes a folder of them.
 * @throws {TesmoError} that of `write`, or else `FILE_UNWRITABLE`. An older file at `path` then stays as it was.
 */
export async function writeAtomically(
  path: string,
  write: (temporaryPath: string, target: string) => void | Promise<void>,
  moveIn?: (temporaryPath: string, target: string) => Promise<void>,
): Promise<void> {
  const older = await stat(path).catch(() => undefined);
  const target = older ? await realpath(path).catch(() => path) : path;
  const temporaryPath = join(dirname(target), temporaryPrefix(target) + randomBytes(6).toString("hex"));
  // A failure to clean up must not hide an earlier one.
  const cleanUp = () => rm(temporaryPath, { recursive: true, force: true }).catch(() => undefined);
  try {
    if (older && !older.isFile()) throw new Error(`it is ${older.isDirectory() ? "a folder" : "a pipe or a device"}`);
    await mkdir(dirname(target), { recursive: true });
    await write(temporaryPath, target);
    // Some file systems have no permissions to set.
    if (older && !moveIn) await chmod(temporaryPath, older.mode).catch(() => undefined);
    await (moveIn ?? rename)(temporaryPath, target);
  } catch (cause) {
    if (!(cause instanceof HalfUndone)) await cleanUp();
    throw explained("FILE_UNWRITABLE", `Cannot write ${path}`, cause);
  }
  if (moveIn) await cleanUp();
}
