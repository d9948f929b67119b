import { explaining } from "@tesmo/core-series";
import { readSync } from "node:fs";
import { withDescriptor } from "@tesmo/files";
import { type Container, unreadable } from "./container.js";
import { loadHdf5 } from "./hdf5-library.js";

export type OpenContainer = (path: string) => Container;

/** What people get in place of a netCDF file, by its first bytes. */
const FOREIGN = [
  ["GRIB", "it is GRIB; convert it to netCDF"],
  ["\x0e\x03\x13\x01", "it is HDF4; convert it to netCDF"],
  ["\x1f\x8b", "it is packed with gzip; unpack it"],
  ["PK\x03\x04", "it is a zip; unpack it"],
  ["<", "it is a web page or XML, as a failed download leaves behind"],
];

function signatureOf(path: string): string {
  const bytes = Buffer.alloc(4);
  const read = (file: number): string => bytes.toString("latin1", 0, readSync(file, bytes));
  return explaining("FILE_UNREADABLE", `Cannot read ${path}`, () => withDescriptor(path, read));
}

/** Loads what the formats need, and gives a function that opens a netCDF file without waiting. */
export async function containerOpener(): Promise<OpenContainer> {
  const hdf5 = await loadHdf5();
  const { openHdf5Container } = await import("./hdf5-container.js");
  const { openClassicContainer } = await import("./classic-container.js");
  return (path) => {
    const signature = signatureOf(path);
    if (signature === "\x89HDF") return openHdf5Container(hdf5, path);
    if (signature.startsWith("CDF")) return openClassicContainer(path);
    if (signature === "") throw unreadable(path, "it is empty");
    const hint = FOREIGN.find(([start]) => signature.startsWith(start))?.[1];
    throw unreadable(path, `it is not a netCDF file${hint ? `: ${hint}` : ""}`);
  };
}
