import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { TesmoError, messageOf, show } from "@tesmo/core-series";

const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null)?.code;

/** Whether a call to the file system failed because nothing is at its path. */
export const isNotFound = (error: unknown): boolean => codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";

/** A failure to reach or read `path`, as a `TesmoError` that names it. One that is already ours passes through. */
export function fileError(path: string, cause: unknown): TesmoError {
  if (cause instanceof TesmoError) return cause;
  if (isNotFound(cause)) return new TesmoError("FILE_NOT_FOUND", `There is no file or folder ${path}`, { cause });
  const reason = codeOf(cause) === "EACCES" ? "permission denied" : messageOf(cause);
  return new TesmoError("FILE_UNREADABLE", `Cannot read ${path}: ${reason}`, { cause });
}

/** A caller's path, which may be a `file:` URL, as text. `where` names the function that was called. */
export function pathOf(where: string, path: unknown): string {
  if (typeof path === "string" && path !== "") return path;
  if ((path as URL | null)?.protocol === "file:") return fileURLToPath(String(path));
  throw new TesmoError("INVALID_ARGUMENT", `${where} takes a path, not ${show(path)}`);
}

/** What is at `path`, following links. Throws if it is absent, or is a pipe or device, which could block for good. */
export async function statPath(path: string): Promise<{ kind: "file" | "folder"; size: number }> {
  const found = await stat(path).catch((cause: unknown) => Promise.reject(fileError(path, cause)));
  if (!found.isFile() && !found.isDirectory()) {
    throw new TesmoError("FILE_UNREADABLE", `${path} is neither a regular file nor a folder`);
  }
  return { kind: found.isFile() ? "file" : "folder", size: found.size };
}
