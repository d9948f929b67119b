import { TesmoError, checkOptions, show } from "@tesmo/core-series";
import { readdir } from "node:fs/promises";
import { resolve } from "node:path";
import { fileError, pathOf, statPath } from "@tesmo/files";
import { containerOpener } from "./open-container.js";
import type { NetcdfOptions, NetcdfReader } from "./types.js";

function checkNetcdfOptions(options: NetcdfOptions): NetcdfOptions {
  checkOptions("openNetcdf", options, {
    variables: "a list of names",
    missing: "a list",
    select: "an object",
    coordinates: "an object",
    validRange: ["stored", "unpacked", "ignore"],
  });
  const { variables, missing = [], select = {}, coordinates = {}, validRange } = options;
  checkOptions("openNetcdf: coordinates", coordinates, { lon: "text", lat: "text", time: "text" });
  const refuse = (problem: string) => new TesmoError("INVALID_OPTION", `openNetcdf: ${problem}`);
  if (variables?.length === 0) throw refuse("variables is empty; leave it out to read all");
  if (missing.some((code) => typeof code !== "number")) throw refuse(`missing must list numbers, not ${show(missing)}`);
  // The options are copied, since cell files are opened later, when the caller may have changed them.
  return {
    variables: variables?.slice(),
    missing: [...missing],
    select: { ...select },
    coordinates: { ...coordinates },
    validRange,
  };
}

/**
 * Opens netCDF of any version: a cube of images, a file of CF time series, or a folder of those, such as a product
 * cut into 5° cells. In a cube, gpi = row · columns + column, with rows along latitude, in stored order.
 *
 * The layout is told from the file's structure, and the position and the time from its attributes. A forecast's rows
 * are dated by the time for which they are valid. Fill values, `missing_value` and values outside the valid range
 * become NaN, packed numbers are unpacked in float64, and times are rounded to the millisecond, in UTC. Rows come
 * sorted by time, without those whose time is missing. Units are not converted.
 *
 * In a folder with a `grid.nc`, the grid is its points that have a cell file (`0165.nc` or `name_0165.nc`), and a cell
 * is opened when first read: a damaged one fails the reads of its own points. The first cell decides the columns.
 * Without a `grid.nc`, every `.nc` file (or else `.nc4` file) is opened at once to list its locations and columns.
 * Locations with the same id are joined, and a column is missing where a file lacks it.
 *
 * Neighbouring points are read together, in blocks of up to 64 MiB, and a reader keeps up to four blocks. So read
 * points cell by cell, as a study does, or a cube in order of gpi.
 *
 * Limits: 2²⁵ locations, 2²⁵ times in a series, and 1 GiB unpacked for one series, chunk or indexed file.
 *
 * @throws {TesmoError} if the path is absent, is not netCDF, is past a limit or holds no time series, or a variable
 * is unknown.
 * @example
 * const ascat = await io.openNetcdf("ascat-h113", { variables: ["sm", "proc_flag"] });
 * const frame = ascat.read(ascat.grid.gpi[0]);
 */
export async function openNetcdf(fileOrFolder: string, options: NetcdfOptions = {}): Promise<NetcdfReader> {
  const given = pathOf("openNetcdf", fileOrFolder);
  const chosen = checkNetcdfOptions(options);
  const { kind } = await statPath(given);
  const source = resolve(given);
  const entries =
    kind === "folder" ? await readdir(source).catch((cause) => Promise.reject(fileError(source, cause))) : undefined;
  const open = await containerOpener();
  // Loaded here, since compiling it would slow the start of every script.
  const { readerOf } = await import("./reader.js");
  return readerOf(source, entries, chosen, open);
}
