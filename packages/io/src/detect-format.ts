import { open, readdir } from "node:fs/promises";
import { fileError, statPath } from "@tesmo/files";
import { isStationFile, listArchive } from "./ismn/archive.js";

/** The kinds of time series on disk. */
export type Format = "ismn" | "netcdf" | "table";

async function firstBytes(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4));
    return buffer.toString("latin1", 0, bytesRead);
  } finally {
    await file.close();
  }
}

/** What a file or folder holds: a file by its first bytes or else its name, a folder or zip by the names in it. */
export async function detectFormat(path: string): Promise<Format> {
  const holdsStations = async (): Promise<boolean> => (await listArchive(path)).some(({ name }) => isStationFile(name));
  try {
    if ((await statPath(path)).kind === "folder") {
      if ((await readdir(path)).some((name) => /\.nc4?$/i.test(name))) return "netcdf";
      return (await holdsStations()) ? "ismn" : "table";
    }
    // By name too, so that a damaged file gets its own reader's message.
    if (/\.nc4?$/i.test(path) || /^(CDF[^\w,;]|\x89HDF)/.test(await firstBytes(path))) return "netcdf";
    return /\.stm$/i.test(path) || (/\.zip$/i.test(path) && (await holdsStations())) ? "ismn" : "table";
  } catch (cause) {
    throw fileError(path, cause);
  }
}
