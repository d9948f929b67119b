// Tells the binary format of a netCDF file from its bytes.
import { explaining } from "@tesmo/core-series";
import { fstatSync, readSync } from "node:fs";
import { withDescriptor } from "@tesmo/files";

/** The format of a file, or why it is no netCDF. */
export type Signature = { readonly format: "classic" | "hdf5" } | { readonly problem: string };

const HDF5 = "\x89HDF\r\n\x1a\n";
/** The size of the smallest user block. Any other is twice, four times, … as large. */
const USER_BLOCK = 512;

/** What people get in place of a netCDF file, by its first bytes. */
const FOREIGN = [
  ["GRIB", "it is GRIB; convert it to netCDF"],
  ["\x0e\x03\x13\x01", "it is HDF4; convert it to netCDF"],
  ["\x1f\x8b", "it is packed with gzip; unpack it"],
  ["PK\x03\x04", "it is a zip; unpack it"],
  ["<", "it is a web page or XML, as a failed download leaves behind"],
];

function readSignature(file: number): Signature {
  const bytes = Buffer.alloc(USER_BLOCK);
  const textAt = (position: number, length: number) =>
    bytes.toString("latin1", 0, readSync(file, bytes, 0, length, position));
  const head = textAt(0, USER_BLOCK);
  if (head === "") return { problem: "it is empty" };
  if (head.startsWith(HDF5.slice(0, 4))) return { format: "hdf5" };
  if (head.startsWith("CDF") && head.charCodeAt(3) <= 5) return { format: "classic" };
  // The header of a tar archive looks like a user block to HDF5, which would then read the first member alone.
  if (head.startsWith("ustar", 257)) return { problem: "it is not a netCDF file: it is a tar archive; unpack it" };
  const { size } = fstatSync(file);
  for (let position = USER_BLOCK; position < size; position *= 2)
    if (textAt(position, HDF5.length) === HDF5) return { format: "hdf5" };
  // The reader of that format says what is wrong with the version. A table may begin with a column called CDF.
  if (/^CDF[^\w,;]/.test(head)) return { format: "classic" };
  const hint = FOREIGN.find(([start]) => head.startsWith(start))?.[1];
  return { problem: `it is not a netCDF file${hint ? `: ${hint}` : ""}` };
}

/** Looks at the start of a file, and at each place where HDF5 may begin after a user block. */
export function signatureOf(path: string): Signature {
  return explaining("FILE_UNREADABLE", `Cannot read ${path}`, () => withDescriptor(path, readSignature));
}

/** Whether a file has the signature of one of netCDF's formats, whatever its name. */
export const hasNetcdfSignature = (path: string): boolean => "format" in signatureOf(path);
