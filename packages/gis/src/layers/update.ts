// Writes edits back to the file that they were read from.
import { readFile, stat, writeFile } from "node:fs/promises";
import { TesmoError } from "@tesmo/core-series";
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

/** Changes when the file does, or when a program that has a GeoPackage open writes to its log. */
async function stampOf(path: string): Promise<{ version: string; hasLog: boolean }> {
  const [main, log] = await Promise.all([path, `${path}-wal`].map((name) => stat(name).catch(() => undefined)));
  return { version: `${main?.size} ${main?.mtimeMs}`, hasLog: Boolean(log?.size) };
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
  let { version } = await stampOf(file.path);
  const original = driver === "GPKG" ? await readFile(file.path) : undefined;

  return async (layers) => {
    const stamp = await stampOf(file.path);
    if (stamp.hasLog) refuse("another program has it open");
    if (stamp.version !== version) refuse("it has changed since it was opened");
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
    ({ version } = await stampOf(file.path));
  };
}
