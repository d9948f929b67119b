import { TesmoError, messageOf } from "@tesmo/core-series";
import { randomBytes } from "node:crypto";
import { chmod, mkdir, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, extname, join } from "node:path";

/**
 * Lets `write` make a file under a temporary name beside `path`, then renames it, so that `path` is never half
 * written. Missing folders are made. The temporary name is hidden and keeps the extension. A link is followed, and a
 * file that is replaced passes on its permissions.
 *
 * @throws {TesmoError} that of `write`, or else `FILE_UNWRITABLE`. An older file at `path` then stays as it was.
 */
export async function writeAtomically(
  path: string,
  write: (temporaryPath: string) => void | Promise<void>,
): Promise<void> {
  const older = await stat(path).catch(() => undefined);
  const target = older ? await realpath(path).catch(() => path) : path;
  const temporaryPath = join(dirname(target), `.${randomBytes(6).toString("hex")}.partial${extname(path)}`);
  try {
    if (older && !older.isFile()) throw new Error(`it is ${older.isDirectory() ? "a folder" : "a pipe or a device"}`);
    await mkdir(dirname(target), { recursive: true });
    await write(temporaryPath);
    // Some file systems have no permissions to set.
    if (older) await chmod(temporaryPath, older.mode).catch(() => undefined);
    await rename(temporaryPath, target);
  } catch (cause) {
    // A failure to clean up must not hide the first one.
    await rm(temporaryPath, { force: true }).catch(() => undefined);
    if (cause instanceof TesmoError) throw cause;
    throw new TesmoError("FILE_UNWRITABLE", `Cannot write ${path}: ${messageOf(cause)}`, { cause });
  }
}
