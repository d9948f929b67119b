import { messageOf } from "@tesmo/core-series";
import { closeSync, openSync, readSync } from "node:fs";
import { type Container, unreadable } from "./container.js";
import { openHdf5Container } from "./hdf5-container.js";
import { loadHdf5 } from "./hdf5-library.js";

export type OpenContainer = (path: string) => Container;

function signatureOf(path: string): string {
  const bytes = Buffer.alloc(4);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } catch (cause) {
    throw unreadable(path, messageOf(cause), cause);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Loads what the formats need, and gives a function that opens a netCDF file without waiting. */
export async function containerOpener(): Promise<OpenContainer> {
  const hdf5 = await loadHdf5();
  return (path) => {
    const signature = signatureOf(path);
    if (signature === "\x89HDF") return openHdf5Container(hdf5, path);
    if (signature.startsWith("CDF")) {
      throw unreadable(path, "classic netCDF is not supported; convert it with `nccopy -k netCDF-4`");
    }
    throw unreadable(path, signature === "" ? "it is empty" : "it is not a netCDF file");
  };
}
