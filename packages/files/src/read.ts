import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { TesmoError } from "@tesmo/core-series";
import { fileError, statPath } from "./paths.js";

/** The usual limit on one file of an archive, unpacked. Thirty years of hourly ISMN lines are 40 MiB. */
export const MAX_MEMBER_BYTES = 512 * 2 ** 20;

/** Throws if `size` bytes are more than `limit`. */
export function checkSize(path: string, size: number, limit: number): void {
  if (size <= limit) return;
  const [found, allowed] = [size, limit].map((bytes) => Math.ceil(bytes / 2 ** 20));
  throw new TesmoError("LIMIT_EXCEEDED", `${path} holds ${found} MiB, and the limit is ${allowed} MiB; split it`);
}

/** The content of a file. Throws on a folder, and on more than `limit` bytes (2 GiB at most). */
export async function readBytes(path: string, limit = 2 ** 31 - 1): Promise<Uint8Array> {
  const { kind, size } = await statPath(path);
  if (kind === "folder") throw new TesmoError("FILE_UNREADABLE", `${path} is a folder; name a file in it`);
  checkSize(path, size, limit);
  return readFile(path).catch((cause: unknown) => Promise.reject(fileError(path, cause)));
}

/** Runs `read` on the descriptor of a file, which is closed again afterwards. */
export function withDescriptor<Result>(path: string, read: (file: number) => Result): Result {
  const file = openSync(path, "r");
  try {
    return read(file);
  } finally {
    closeSync(file);
  }
}

/** Up to `length` bytes of a file. A negative `position` counts from its end. Throws on more than `limit` bytes. */
export function readRange(path: string, position: number, length: number, limit = MAX_MEMBER_BYTES): Buffer {
  const read = (file: number): Buffer => {
    const { size } = fstatSync(file);
    const start = position < 0 ? Math.max(0, size + position) : Math.min(position, size);
    const wanted = Math.min(length, size - start);
    checkSize(path, wanted, limit);
    const bytes = Buffer.allocUnsafe(wanted);
    return bytes.subarray(0, readSync(file, bytes, 0, wanted, start));
  };
  try {
    return withDescriptor(path, read);
  } catch (cause) {
    throw fileError(path, cause);
  }
}
