import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { basename, dirname } from "node:path";
import { checkSize, fileError } from "../files.js";

/** The largest file of an archive, unpacked. Thirty years of hourly lines are 40 MiB. */
export const MAX_MEMBER_BYTES = 512 * 2 ** 20;

/** A file in a folder or a zip. Nothing is held open between calls. */
export interface Member {
  /** Names it in messages. */
  readonly path: string;
  readonly folder: string;
  readonly name: string;
  /** The first `length` bytes, or all if there are fewer. */
  head(length: number): Buffer;
  /** The last `length` bytes, or all if there are fewer. */
  tail(length: number): Buffer;
  read(): Buffer;
}

/** Up to `length` bytes of a file. A negative `position` counts from its end. */
export function readRange(path: string, position: number, length: number): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const { size } = fstatSync(file);
    const start = position < 0 ? Math.max(0, size + position) : Math.min(position, size);
    const wanted = Math.min(length, size - start);
    checkSize(path, wanted, MAX_MEMBER_BYTES);
    const bytes = Buffer.allocUnsafe(wanted);
    return bytes.subarray(0, readSync(file, bytes, 0, wanted, start));
  } catch (cause) {
    throw fileError(path, cause);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A file on disk. */
export function fileMember(path: string): Member {
  return {
    path,
    folder: dirname(path),
    name: basename(path),
    head: (length) => readRange(path, 0, length),
    tail: (length) => readRange(path, -length, length),
    read: () => readRange(path, 0, Infinity),
  };
}
