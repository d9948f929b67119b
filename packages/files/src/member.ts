import { basename, dirname } from "node:path";
import { readRange } from "./read.js";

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

/** Whether a folder is, or lies in, the one that macOS adds to a zip. */
export const isMacFolder = (folder: string): boolean => /(^|[\\/])__MACOSX([\\/]|$)/.test(folder);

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
