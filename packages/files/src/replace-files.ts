// Puts one set of files in the place of another, in a folder that may also hold other people's files and links.
// Files are named relative to their folder, with `/` between the parts.
import { existsSync, mkdirSync, readdirSync, readlinkSync, renameSync, rmSync, rmdirSync, statSync } from "node:fs";
import { copyFile, open, rename } from "node:fs/promises";
import { dirname, isAbsolute, join, normalize } from "node:path";

/** How the hidden name begins under which a new file waits beside its place. */
const WAITING = ".tesmo-new-";

/** Whether a name from a stored list is that of a file inside its folder. */
export const staysInside = (file: unknown): file is string =>
  typeof file === "string" && !isAbsolute(file) && !normalize(file).startsWith("..");

/** The files at any depth of a folder that holds no links, sorted. */
export function filesUnder(folder: string): string[] {
  const filesIn = (inner: string): string[] =>
    readdirSync(join(folder, inner), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? filesIn(`${inner}${entry.name}/`) : `${inner}${entry.name}`,
    );
  return filesIn("").sort();
}

/** Waits until a file is on the disk. */
export async function flushFile(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

function isLink(path: string): boolean {
  try {
    return readlinkSync(path) !== "";
  } catch {
    return false;
  }
}

/** Whether anything is at `path`, if only a link that leads nowhere. */
export const isTaken = (path: string): boolean => existsSync(path) || isLink(path);

/** Whether `path` is a folder, or a link to one. */
export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The folders between a file and the folder that it is named from, innermost first. */
const parentsOf = (file: string): string[] =>
  dirname(file) === "." ? [] : [dirname(file), ...parentsOf(dirname(file))];

/** What keeps `files` from being written: anything in their places that is not `own`, and any parent that is no folder. */
export function obstaclesTo(folder: string, files: readonly string[], own: { has(file: string): boolean }): string[] {
  const parents = [...new Set(files.flatMap(parentsOf))].filter((parent) => !isFolder(join(folder, parent)));
  return [...parents, ...files.filter((file) => !own.has(file))].filter((file) => isTaken(join(folder, file)));
}

/** A linked folder may lie on another file system, which no rename reaches. */
async function bring(from: string, to: string): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    if ((error as { code?: string }).code !== "EXDEV") throw error;
    await copyFile(from, to);
    await flushFile(to);
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds other files, or it is a link. Either way it stays.
  }
}

/**
 * Removes `outgoing` from `folder`, and moves `incoming` there from `staging`, each in the order given. Every new file
 * is first brought beside its place, so a disk that is full or a folder that cannot be written costs no old file.
 *
 * A link to a folder is followed, and stays. A link to a file is replaced, and the file that it led to stays.
 */
export async function replaceFiles(
  folder: string,
  outgoing: readonly string[],
  staging: string,
  incoming: readonly string[],
): Promise<void> {
  const places = [...new Set(incoming.map((file) => dirname(join(folder, file))))];
  const waiting = incoming.map((file, i) => join(folder, dirname(file), `${WAITING}${i}`));
  function sweep(): void {
    for (const place of places.filter(isFolder))
      for (const name of readdirSync(place)) if (name.startsWith(WAITING)) rmSync(join(place, name));
  }
  try {
    for (const place of places) mkdirSync(place, { recursive: true });
    for (const [i, file] of incoming.entries()) await bring(join(staging, file), waiting[i]);
    for (const path of outgoing.map((file) => join(folder, file))) if (isTaken(path)) rmSync(path, { force: true });
    for (const [i, file] of incoming.entries()) renameSync(waiting[i], join(folder, file));
  } finally {
    // This also takes what a killed process left waiting.
    sweep();
  }
  const emptied = [...new Set(outgoing.flatMap(parentsOf))].sort((a, b) => b.length - a.length);
  for (const parent of emptied) removeIfEmpty(join(folder, parent));
}
