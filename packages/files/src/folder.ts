import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Member, fileMember, isMacFolder } from "./member.js";
import { fileError } from "./paths.js";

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

/** The files at any depth of a folder, without those in the folder that macOS adds to a zip. */
export function folderMembers(folder: string): Member[] {
  const members: Member[] = [];
  try {
    addFiles(folder, members, new Set());
  } catch (cause) {
    throw fileError(folder, cause);
  }
  return members.filter((member) => !isMacFolder(member.folder));
}
