import { type Member, fileMember, folderMembers, statPath, zipMembers } from "@tesmo/files";

export const isStationFile = (name: string): boolean => /\.stm$/i.test(name);

/** The files at any depth of a folder or zip, without those that macOS adds. A station file is an archive of one. */
export async function listArchive(path: string): Promise<Member[]> {
  const { kind } = await statPath(path);
  if (kind === "file" && isStationFile(path)) return [fileMember(path)];
  const members = kind === "folder" ? folderMembers(path) : zipMembers(path);
  return members.filter(({ name }) => !name.startsWith("._"));
}
