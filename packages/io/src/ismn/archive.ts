import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError, statPath } from "../files.js";
import { type Member, fileMember } from "./member.js";
import { zipMembers } from "./zip.js";

export const isStationFile = (name: string): boolean => /\.stm$/i.test(name);

function addFiles(folder: string, members: Member[], visited: Set<string>): void {
  // Links are followed, and may form a loop.
  const real = realpathSync.native(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) addFiles(path, members, visited);
    else if (!target || target.isFile()) members.push(fileMember(path));
  }
}

function folderMembers(folder: string): Member[] {
  const members: Member[] = [];
  try {
    addFiles(folder, members, new Set());
  } catch (cause) {
    throw fileError(folder, cause);
  }
  return members;
}

/** The files at any depth of a folder or zip, without those that macOS adds. A station file is an archive of one. */
export async function listArchive(path: string): Promise<Member[]> {
  const { kind } = await statPath(path);
  if (kind === "file" && isStationFile(path)) return [fileMember(path)];
  const members = kind === "folder" ? folderMembers(path) : zipMembers(path);
  return members.filter(({ folder, name }) => !name.startsWith("._") && !/(^|[\\/])__MACOSX([\\/]|$)/.test(folder));
}
