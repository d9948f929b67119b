// Finds a dataset on disk or in an archive.
import { access, constants, stat } from "node:fs/promises";
import { basename, extname, resolve } from "node:path";
import { TesmoError, checkArgument, explained, show, suggest } from "@tesmo/core-series";
import { type ZipMember, isNotFound, zipMembers } from "@tesmo/files";
import type { Gdal } from "../gdal/gdal.js";
import { type DatasetKind, driverOf } from "./formats.js";
import { recoverSave } from "./recovery.js";

export interface Located {
  /** The file on disk, as an absolute path. */
  readonly path: string;
  /** For messages: the path as it was given, and the member. */
  readonly label: string;
  /** The name of the dataset's own file, without folders or `.gz`. */
  readonly fileName: string;
  /** The one asked for, else that of the suffix. `undefined` leaves the choice to GDAL. */
  readonly driver: string | undefined;
  readonly archive: "gz" | "zip" | undefined;
  /** The path inside a `.zip`. */
  readonly member: string | undefined;
  /** GDAL's name for the dataset, inside a `withGdal`. */
  nameIn(gdal: Gdal): string;
}

function chooseMember(path: string, members: readonly ZipMember[], kind: DatasetKind, member?: string): string {
  const names = members.map(({ pathInZip }) => pathInZip);
  if (member !== undefined) {
    if (names.some((name) => name === member || name.startsWith(`${member}/`))) return member;
    throw new TesmoError("FILE_NOT_FOUND", `${path} has no member ${show(member)}. ${suggest(member, names)}`);
  }
  const known = names.filter((name) => driverOf(name, kind) !== undefined);
  const candidates = known.length > 0 ? known : names;
  if (candidates.length === 1) return candidates[0];
  throw new TesmoError(
    "FILE_UNREADABLE",
    `${path} holds ${known.length} ${kind} files; name one with member. ${suggest(undefined, candidates)}`,
  );
}

/** A file or folder in a zip as GDAL spells it. */
function spelledForGdal(members: readonly ZipMember[], member: string): string {
  const { latin1Path } = members.find(({ pathInZip }) => `${pathInZip}/`.startsWith(`${member}/`))!;
  return latin1Path.split("/", member.split("/").length).join("/");
}

/** Throws if the file is missing, or if `member` does not settle which file of an archive is meant. */
export async function locate(
  given: string,
  kind: DatasetKind,
  { driver, member }: { driver?: string; member?: string } = {},
): Promise<Located> {
  checkArgument("open", "the path", given, "text");
  const path = resolve(given);
  const archive = (["gz", "zip"] as const).find((suffix) => extname(path).toLowerCase() === `.${suffix}`);
  await recoverSave(path, "FILE_NOT_FOUND");
  let members: ZipMember[] = [];
  try {
    const status = await stat(path);
    // A pipe or a device could block for good.
    if (!status.isFile() && !status.isDirectory()) throw new Error("it is neither a regular file nor a folder");
    await access(path, constants.R_OK);
    if (archive === "zip") member = chooseMember(path, (members = zipMembers(path)), kind, member);
  } catch (cause) {
    if (!isNotFound(cause)) throw explained("FILE_UNREADABLE", `Cannot read ${given}`, cause);
    throw new TesmoError("FILE_NOT_FOUND", `There is no file ${given}`, { cause });
  }
  if (member !== undefined && archive === undefined) {
    throw new TesmoError("INVALID_OPTION", `member names a file in a .zip or .gz archive, which ${given} is not`);
  }
  const fileName = basename(member ?? (archive === "gz" ? path.slice(0, -3) : path));
  return {
    path,
    label: archive === "zip" ? `${given} (${member})` : given,
    fileName,
    driver: driver ?? driverOf(fileName, kind),
    archive,
    member,
    nameIn(gdal) {
      const name = gdal.onDisk(path);
      if (archive === "zip") return `/vsizip/${name}/${spelledForGdal(members, member!)}`;
      return archive === "gz" ? `/vsigzip/${name}` : name;
    },
  };
}
