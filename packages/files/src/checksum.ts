import { createHash } from "node:crypto";
import { readSync, statSync } from "node:fs";
import { fileError, isNotFound } from "./paths.js";
import { withDescriptor } from "./read.js";

const CHUNK = 2 ** 20;

/**
 * The SHA-256 of a file in hexadecimal, or `undefined` if no regular file is at `path`. A link is followed.
 *
 * @param onChunk Is called after each MiB, so that the caller can show that it lives.
 * @throws {TesmoError} if the file is there but cannot be read.
 */
export function fileChecksum(path: string, onChunk?: () => void): string | undefined {
  try {
    const found = statSync(path);
    if (!found.isFile()) return undefined;
    const [hash, chunk] = [createHash("sha256"), Buffer.allocUnsafe(Math.min(CHUNK, found.size + 1))];
    withDescriptor(path, (file) => {
      for (let length = readSync(file, chunk); length > 0; length = readSync(file, chunk)) {
        hash.update(chunk.subarray(0, length));
        onChunk?.();
      }
    });
    return hash.digest("hex");
  } catch (cause) {
    if (isNotFound(cause)) return undefined;
    throw fileError(path, cause);
  }
}
