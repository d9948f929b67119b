// Which GDAL driver a file's name stands for, and which other files belong to it.
import { extname, parse } from "node:path";
import { TesmoError } from "@tesmo/core-series";

export type DatasetKind = "raster" | "vector";

const DRIVERS: Record<DatasetKind, ReadonlyMap<string, string>> = {
  raster: new Map([
    [".tif", "GTiff"],
    [".tiff", "GTiff"],
    [".asc", "AAIGrid"],
  ]),
  vector: new Map([
    [".shp", "ESRI Shapefile"],
    [".geojson", "GeoJSON"],
    [".json", "GeoJSON"],
    [".gpkg", "GPKG"],
  ]),
};

/** Endings that take the place of the main file's suffix. */
const SIDECARS: ReadonlyMap<string, readonly string[]> = new Map([
  [".shp", [".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj"]],
  [".asc", [".prj"]],
]);

/** Endings after the main file's whole name: GDAL's notes, overviews and masks, and SQLite's journals. */
const APPENDAGES = [".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal"];

const suffixOf = (path: string): string => extname(path).toLowerCase();

/** The driver of a suffix in any letter case; `undefined` leaves the choice to GDAL. */
export function driverOf(path: string, kind: DatasetKind): string | undefined {
  return DRIVERS[kind].get(suffixOf(path));
}

/** The driver to write `target` with. Without `driver`, an unknown suffix throws; an archive always does. */
export function driverToWrite(target: string, kind: DatasetKind, driver?: string): string {
  if ([".gz", ".zip"].includes(suffixOf(target))) {
    throw new TesmoError("FILE_UNWRITABLE", `Cannot write ${target}: archives are only read; save to a plain file`);
  }
  const found = driver ?? driverOf(target, kind);
  if (found !== undefined) return found;
  const suffixes = [...DRIVERS[kind].keys()].join(", ");
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `Cannot tell the ${kind} format of ${target}; use ${suffixes}, or give driver`,
  );
}

/** Whether the file `name` is a sidecar of the file `main`, in the same folder. */
export function isSidecar(name: string, main: string): boolean {
  const follows = (start: string, endings: readonly string[] = []): boolean =>
    name.startsWith(start) && endings.includes(name.slice(start.length).toLowerCase());
  return follows(main, APPENDAGES) || follows(parse(main).name, SIDECARS.get(suffixOf(main)));
}
