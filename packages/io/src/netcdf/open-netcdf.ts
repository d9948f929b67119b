import { TesmoError, checkOptions, frameOf, show } from "@tesmo/core-series";
import { readdir } from "node:fs/promises";
import { resolve } from "node:path";
import { fileError, pathOf, statPath } from "@tesmo/files";
import { cache } from "./cache.js";
import type { Container } from "./container.js";
import { containerOpener } from "./open-container.js";
import type { SeriesFile } from "./series-file.js";
import type { NetcdfOptions, NetcdfReader } from "./types.js";

function checkNetcdfOptions(options: NetcdfOptions): NetcdfOptions {
  checkOptions("openNetcdf", options, { variables: "a list of names", missing: "a list", select: "an object" });
  const { variables, missing = [], select = {} } = options;
  const refuse = (problem: string) => new TesmoError("INVALID_OPTION", `openNetcdf: ${problem}`);
  if (variables?.length === 0) throw refuse("variables is empty; leave it out to read all");
  if (missing.some((code) => typeof code !== "number")) throw refuse(`missing must list numbers, not ${show(missing)}`);
  // The options are copied, since cell files are opened later, when the caller may have changed them.
  return { variables: variables?.slice(), missing: [...missing], select: { ...select } };
}

/** The first file that can be read, so that a damaged cell costs only its own points. */
function firstReadable(paths: readonly string[], open: (path: string) => SeriesFile): SeriesFile {
  const failures = [];
  for (const path of paths) {
    try {
      return open(path);
    } catch (error) {
      if (!["FILE_UNREADABLE", "LIMIT_EXCEEDED"].includes((error as TesmoError).code)) throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}

const sized = (file: Container) => ({ file, bytes: 4096 * file.variables.size });

let readersOpened = 0;

/**
 * Opens netCDF of any version: a cube of images, a file of CF time series, or a folder of those, such as a product
 * cut into 5° cells. In a cube, gpi = row · columns + column, with rows along latitude, in stored order.
 *
 * The layout is told from the file's structure. Fill values, `missing_value` and values outside the valid range
 * become NaN, packed numbers are unpacked in float64, and times are rounded to the millisecond, in UTC. Rows come
 * sorted by time, without those whose time is missing. Units are not converted.
 *
 * In a folder with a `grid.nc`, the grid is its points that have a cell file (`0165.nc` or `name_0165.nc`), and a cell
 * is opened when first read: a damaged one fails the reads of its own points. Without a `grid.nc`, every `.nc` file is
 * opened at once to list its locations. The first file decides the columns. If there is none, `.nc4` files count.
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
    kind === "folder" && (await readdir(source).catch((cause) => Promise.reject(fileError(source, cause))));
  const openAnew = await containerOpener();
  // Loaded here, since compiling them would slow the start of every script.
  const { GRID_FILE, catalogueFile, catalogueFolder, cubeInFolder } = await import("./catalogue.js");
  const { openSeriesFile } = await import("./series-file.js");

  const prefix = `${readersOpened++}:`;
  // Listing a file's variables takes milliseconds, and a small folder is read straight after it is catalogued.
  const open = (path: string): Container => cache.get(`${prefix}containers`, path, () => sized(openAnew(path))).file;
  // The file last read is held outside the cache, where its description and its blocks could push each other out.
  let latest: { path: string; file: SeriesFile } | undefined;
  function fileAt(path: string): SeriesFile {
    if (latest?.path === path) return latest.file;
    const load = () => openSeriesFile(open(path), chosen, `${prefix}blocks`);
    const file = entries ? cache.get(`${prefix}files`, path, load) : load();
    if (file.structure.layout === "cube" && entries && entries.includes(GRID_FILE)) throw cubeInFolder(path);
    latest = { path, file };
    return file;
  }
  const { grid, paths, files } = entries
    ? catalogueFolder(source, entries, open)
    : catalogueFile(source, fileAt(source).structure);
  const first = firstReadable(paths, fileAt);
  const { structure, columns, units } = first;
  chosen.variables = [...columns];

  function fileOf(gpi: number): SeriesFile {
    const position = grid.positionOf(gpi);
    if (position < 0) throw new TesmoError("INVALID_ARGUMENT", `${source} has no grid point ${show(gpi)}`);
    return fileAt(paths[files?.[position] ?? 0]);
  }

  return {
    grid,
    layout: structure.layout,
    columns,
    units,
    description: first.describe(),
    read: (gpi) => frameOf(fileOf(gpi).read(gpi)),
    periods(gpi) {
      const shared = fileOf(gpi).periods(gpi);
      return shared && { time: shared.time.slice(), start: shared.start.slice(), end: shared.end.slice() };
    },
    close: () => cache.release(prefix),
  };
}
