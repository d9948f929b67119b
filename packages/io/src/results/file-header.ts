// The global attributes that results files and CDF stores share.
import { statPath } from "@tesmo/files";
import { type Container, numberAttribute, unreadable } from "../netcdf/container.js";
import type { Attributes } from "../netcdf/netcdf4-create.js";
import { containerOpener } from "../netcdf/open-container.js";

const VERSION_ATTRIBUTE = "tesmo_format_version";
const FORMAT_VERSION = 1;

const now = (): string => new Date().toISOString().slice(0, 19).replace("T", " ");

/** The attributes of a file called `id`. */
export function headerOf(id: string, created = now()): Attributes {
  return { id, date_created: created, [VERSION_ATTRIBUTE]: { type: "int32", values: [FORMAT_VERSION] } };
}

/** Opens a file of ours or of pytesmo's, which has no version. A later format is refused. */
export async function openVersioned(path: string): Promise<Container> {
  await statPath(path);
  const file = (await containerOpener())(path);
  const [version = FORMAT_VERSION] = numberAttribute(file, VERSION_ATTRIBUTE);
  if (version <= FORMAT_VERSION) return file;
  throw unreadable(path, `it has format ${version}, newer than ${FORMAT_VERSION}; update tesmo`);
}
