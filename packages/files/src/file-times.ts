// For files that were written without a checksum, only their times can tell whether someone has changed them since.
import { existsSync, statSync } from "node:fs";

/** The longest pause, in milliseconds, between two files of one copy. FAT keeps times to two seconds. */
const PAUSE = 2000;
/** A slow copy writes this many bytes in a millisecond. */
const SLOW_COPY = 5000;

/** Whether a file was written in one go, and not again later. True where the system keeps no time of creation. */
export function isWrittenOnce(path: string): boolean {
  const { birthtimeMs, mtimeMs, size } = statSync(path);
  return birthtimeMs === 0 || mtimeMs <= birthtimeMs + PAUSE + size / SLOW_COPY;
}

/**
 * Those of the files that seem not to have been changed after the file `last` was written. A copy of their folder may
 * have written some of them later than `last`, so a file also counts if it follows the others without a pause.
 */
export function untouchedSince(last: string, paths: readonly string[]): string[] {
  const reference = statSync(last);
  const files = paths.filter((path) => existsSync(path)).map((path) => ({ path, status: statSync(path) }));
  const untouched: string[] = [];
  let end = reference.mtimeMs;
  for (const { path, status } of files.sort((a, b) => a.status.mtimeMs - b.status.mtimeMs)) {
    const isCopy =
      status.birthtimeMs >= reference.birthtimeMs && status.mtimeMs <= end + PAUSE + status.size / SLOW_COPY;
    if (!status.isFile() || (status.mtimeMs > reference.mtimeMs && !isCopy)) continue;
    untouched.push(path);
    end = Math.max(end, status.mtimeMs);
  }
  return untouched;
}
