import { TesmoError, messageOf } from "@tesmo/core-series";
import { randomBytes } from "node:crypto";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname, extname, join } from "node:path";

/**
 * Lets `write` make a file under a temporary name beside `path`, then renames it, so that `path` is never half
 * written. Missing folders are made. The temporary name is hidden and keeps the extension.
 *
 * @throws {TesmoError} that of `write`, or else `FILE_UNWRITABLE`. An older file at `path` then stays as it was.
 */
export async function writeAtomically(
  path: string,
  write: (temporaryPath: string) => void | Promise<void>,
): Promise<void> {
  const temporaryPath = join(dirname(path), `.${randomBytes(6).toString("hex")}.partial${extname(path)}`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await write(temporaryPath);
    await rename(temporaryPath, path);
  } catch (cause) {
    // A failure to clean up must not hide the first one.
    await rm(temporaryPath, { force: true }).catch(() => undefined);
    if (cause instanceof TesmoError) throw cause;
    throw new TesmoError("FILE_UNWRITABLE", `Cannot write ${path}: ${messageOf(cause)}`, { cause });
  }
}
