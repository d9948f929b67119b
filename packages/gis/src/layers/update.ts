// Writes edits back to the file that they were read from.
import { readFile, stat, writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { TesmoError } from "@tesmo/core-series";
import { stampOf } from "@tesmo/files";
import { publish } from "../files/publish.js";
import { withGdal } from "../gdal/gdal.js";
import type { Layer } from "./layer.js";
import { patchGeoJson } from "./patch-geojson.js";
import { patchGeoPackage } from "./patch-geopackage.js";
import { type Contents, SHAPEFILE } from "./read.js";
import { writeLayers } from "./write.js";

function obstacleIn({ file, driver, layers }: Contents): string | undefined {
  if (file.archive) return "archives are only read";
  if (![SHAPEFILE, "GeoJSON", "GPKG"].includes(driver)) return `${driver} files are not updated in place`;
  if (driver !== SHAPEFILE) return undefined;
  const isMisread = (value: unknown): boolean => typeof value === "string" && value.includes("\uFFFD");
  if (layers[0].features.some(({ properties }) => Object.values(properties).some(isMisread)))
    return "some of its text is not in its encoding, and would be lost";
  return layers[0].stored!.geometryType.endsWith("M") ? "its m values would be lost" : undefined;
}

/** The files that an update replaces. Other programs edit a Shapefile's table without touching its shapes. */
function partsOf({ file: { path }, driver }: Contents): string[] {
  const stem = path.slice(0, path.length - extname(path).length);
  return driver === SHAPEFILE ? [path, `${stem}.dbf`, `${stem}.DBF`] : [path];
}

/** Whether a program that has a GeoPackage open has written to its log. */
async function hasLog(path: string): Promise<boolean> {
  const log = await stat(`${path}-wal`).catch(() => undefined);
  return Boolean(log?.size);
}

/** A function that stores edited layers in the file. Each call starts from the file as it was opened. */
export async function updaterOf(contents: Contents): Promise<(layers: readonly Layer[]) => Promise<void>> {
  const { file, driver, encoding, layers: before } = contents;
  const failure = `Cannot update ${file.label}`;
  const refuse = (reason: string): never => {
    throw new TesmoError("FILE_UNWRITABLE", `${failure}: ${reason}; save a copy under another name`);
  };
  const obstacle = obstacleIn(contents);
  if (obstacle) refuse(obstacle);
  const parts = partsOf(contents);
  let stamp = stampOf(...parts);
  const original = driver === "GPKG" ? await readFile(file.path) : undefined;

  return async (layers) => {
    if (await hasLog(file.path)) refuse("another program has it open");
    if (stampOf(...parts) !== stamp) refuse("it has changed since it was opened");
    if (!original && layers.length > 1) refuse("the format holds one layer");
    if (driver === SHAPEFILE) await writeLayers(layers, file.path, { driver, overwrite: true }, encoding);
    else {
      await publish(file.path, { overwrite: true }, async (path) => {
        await writeFile(path, original ?? patchGeoJson(contents.json!, before[0], layers[0]));
        if (original)
          await withGdal(["FILE_UNWRITABLE", failure], (gdal) =>
            patchGeoPackage(gdal, gdal.onDisk(path), before, layers),
          );
      });
    }
    stamp = stampOf(...parts);
  };
}
