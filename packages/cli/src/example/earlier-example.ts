// Which files of a folder are those of an earlier example, unchanged. Only those may be replaced.
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TesmoError, tableOf } from "@tesmo/core-series";
import { fileChecksum, isFolder, staysInside, untouchedSince, writeAtomically } from "@tesmo/files";
import { io } from "@tesmo/io";
import {
  FIRST_LINE,
  NETWORK_FOLDER,
  SCHEMA_FILE,
  STUDY,
  STUDY_FILE,
  cellsOf,
  makeCell,
  placeSites,
  stationFiles,
} from "./example-files.js";

const MANIFEST = ".tesmo-example.json";
const MANIFEST_FORMAT = 1;

/** Files with their SHA-256. While one example replaces another, a file is listed with both its checksums. */
export type Checksums = (readonly [file: string, checksum: string])[];

/** Notes what the example has written. */
export function writeManifest(folder: string, files: Checksums): Promise<void> {
  const text = `${JSON.stringify({ formatVersion: MANIFEST_FORMAT, files })}\n`;
  return writeAtomically(join(folder, MANIFEST), (path) => writeFileSync(path, text));
}

/** A damaged manifest proves nothing, and counts as none. */
function readManifest(folder: string): Checksums | undefined {
  try {
    const { formatVersion, files } = JSON.parse(readFileSync(join(folder, MANIFEST), "utf8")) as Record<
      string,
      unknown
    >;
    return formatVersion === MANIFEST_FORMAT ? (files as Checksums).filter(([file]) => staysInside(file)) : undefined;
  } catch {
    return undefined;
  }
}

const textAt = (path: string): string =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path, "utf8") : "";

/** Whether an example was written here. */
export const holdsExample = (folder: string): boolean =>
  existsSync(join(folder, MANIFEST)) ||
  textAt(join(folder, STUDY_FILE)).startsWith(FIRST_LINE) ||
  existsSync(join(folder, stationFiles(0)[0]));

/** Whether a netCDF file has these locations and no others, with their values. */
async function holdsLocations(path: string, locations: readonly io.NetcdfLocation[]): Promise<boolean> {
  let reader: io.NetcdfReader | undefined;
  const valuesOf = (frame: io.NetcdfLocation["data"]): string => {
    const { time, names, columns } = tableOf(frame);
    return [time, ...names.map((name, i) => `${name} ${columns[i].join()}`).sort()].join();
  };
  try {
    reader = await io.openNetcdf(path);
    const isSame = ({ gpi, data }: io.NetcdfLocation) => valuesOf(reader!.read(gpi)) === valuesOf(data);
    return reader.grid.gpi.length === locations.length && locations.every(isSame);
  } catch (error) {
    if (error instanceof TesmoError) return false;
    throw error;
  } finally {
    reader?.close();
  }
}

/**
 * Release 0.1.0 wrote no manifest, so its example is made again and compared. The schema and the netCDF files differ
 * from one writing to the next, and must also be no younger than the stations.
 */
async function unchangedWithoutManifest(folder: string): Promise<string[]> {
  const network = join(folder, NETWORK_FOLDER);
  const count = (isFolder(network) ? readdirSync(network) : [])
    .map((name) => Number(/^Site(\d{5})$/.exec(name)?.[1]))
    .filter((site) => stationFiles(site).some((file) => existsSync(join(folder, file))))
    .reduce((most, site) => Math.max(most, site + 1), 0);
  const texts = textAt(join(folder, STUDY_FILE)) === STUDY ? [STUDY_FILE] : [];
  const others = [SCHEMA_FILE];
  const sites = placeSites(count);
  for (const cell of cellsOf(sites)) {
    const products = makeCell(sites, cell, (file, text) => textAt(join(folder, file)) === text && texts.push(file));
    for (const [i, file] of cell.files.entries())
      if (await holdsLocations(join(folder, file), products[i])) others.push(file);
  }
  if (texts.length === 0) return [];
  const modified = (file: string): number => statSync(join(folder, file)).mtimeMs;
  const last = texts.reduce((latest, file) => (modified(file) >= modified(latest) ? file : latest));
  const untouched = new Set(
    untouchedSince(
      join(folder, last),
      others.map((file) => join(folder, file)),
    ),
  );
  return [...texts, ...others.filter((file) => untouched.has(join(folder, file)))];
}

/** The files that are still as an earlier example wrote them. */
export async function unchangedFiles(folder: string): Promise<Checksums> {
  const noted = readManifest(folder);
  if (noted) return noted.filter(([file, checksum]) => fileChecksum(join(folder, file)) === checksum);
  return (await unchangedWithoutManifest(folder)).map((file) => [file, fileChecksum(join(folder, file))!]);
}
