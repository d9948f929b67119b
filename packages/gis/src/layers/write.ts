// Writes layers as a new dataset.
import { writeFile } from "node:fs/promises";
import { show, warn } from "@tesmo/core-series";
import { WGS84, resolveCrs } from "../crs.js";
import { driverToWrite } from "../files/formats.js";
import { publish } from "../files/publish.js";
import { type Gdal, withGdal } from "../gdal/gdal.js";
import { withNumbers } from "./geojson.js";
import { type Layer, freeName } from "./layer.js";
import { ALL_DIGITS, SHAPEFILE } from "./read.js";
import { asShapefile } from "./shapefile.js";
import { copyLayer } from "./stage.js";
import { layerInCrs } from "./transform.js";

/** How to write layers. */
export interface SaveLayersOptions {
  /** GDAL's name for the format. By default the suffix tells: `.gpkg`, `.shp`, `.geojson` or `.json`. */
  driver?: string;
  /** Whether to replace a file that exists. Default `false`. */
  overwrite?: boolean;
}

/** @internal */
export function checkCaseOfNames(named: readonly { name: string }[], what: string): void {
  const folded = named.map(({ name }) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
  const repeat = named.find((_, i) => folded.indexOf(folded[i]) < i);
  if (repeat)
    throw new Error(
      `the ${what} ${show(repeat.name)} differs from another only in letter case, which this format ignores; rename it`,
    );
}

/** @internal Adds a layer to a GeoPackage, or with `isFirst` makes one. */
export function addToGeoPackage(gdal: Gdal, layer: Layer, target: string, isFirst = false): void {
  checkCaseOfNames(layer.fields, "field");
  const id = freeName(layer.stored?.idColumn || "fid", layer.fields);
  const geometry = freeName(layer.stored?.geometryColumn || "geom", layer.fields);
  const names = ["-lco", `FID=${id}`, "-lco", `GEOMETRY_NAME=${geometry}`];
  copyLayer(gdal, layer, target, ["-f", "GPKG", "-preserve_fid", ...names, ...(isFirst ? [] : ["-update"])]);
}

function writeWithGdal(gdal: Gdal, layers: readonly Layer[], path: string, driver: string, encoding: string): void {
  if (driver === "GPKG") {
    checkCaseOfNames(layers, "layer");
    layers.forEach((layer, i) => addToGeoPackage(gdal, layer, path, i === 0));
  } else if (driver === SHAPEFILE) {
    checkCaseOfNames(layers[0].fields, "field");
    const { layer, args } = asShapefile(layers[0], encoding);
    copyLayer(gdal, layer, path, ["-f", driver, ...args]);
    const loss = gdal.warnings.find((warning) => /recode|convert|truncat|not successfully|launder/i.test(warning));
    if (loss) throw new Error(`a name or value would be changed; save as .gpkg. ${loss}`);
  } else {
    layers.forEach((layer, i) => copyLayer(gdal, layer, path, ["-f", driver, ...(i > 0 ? ["-update"] : [])]));
    for (const warning of new Set(gdal.warnings)) warn(`${driver}: ${warning}`);
  }
}

/** A large layer is more than one string holds. GDAL ends each feature's line, so no piece ends inside a value. */
function* inWholeLines({ buffer, byteOffset, byteLength }: Uint8Array): Generator<string> {
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  for (let start = 0; start < byteLength;) {
    const end = bytes.indexOf("\n", start + 2 ** 16) + 1 || byteLength;
    yield bytes.toString("utf8", start, end);
    start = end;
  }
}

function geoJsonOf(gdal: Gdal, layer: Layer): Buffer[] {
  const target = gdal.scratch("written.geojson");
  copyLayer(gdal, layer, target, ["-f", "GeoJSON", "-preserve_fid", ...ALL_DIGITS]);
  // Each number gets the fewest digits that read back the same. A whole one keeps ".0", so that GDAL still reads it as
  // a real.
  const shortest = (number: string): string => String(Number(number)).replace(/^-?\d+$/, "$&.0");
  const rewrite = (number: string) => (/[.e]/.test(number) ? shortest(number) : number.replace("Infinity", "1e999"));
  return Array.from(inWholeLines(gdal.read(target)), (text) => Buffer.from(withNumbers(text, rewrite)));
}

/** @internal `encoding` is that of a Shapefile. */
export async function writeLayers(
  layers: readonly Layer[],
  target: string,
  options: SaveLayersOptions,
  encoding = "UTF-8",
): Promise<void> {
  await publish(target, options, async (path) => {
    const asked = driverToWrite(target, "vector", options.driver);
    const driver = ["GPKG", "GeoJSON", SHAPEFILE].find((name) => name.toLowerCase() === asked.toLowerCase()) ?? asked;
    const failure = ["FILE_UNWRITABLE", `Cannot write ${target}`] as const;
    if (layers.length === 0) throw new Error("there is no layer; call createLayer first");
    if (layers.length > 1 && ["GeoJSON", SHAPEFILE].includes(driver))
      throw new Error(`the format holds one layer, not ${layers.length}; save as .gpkg`);
    if (driver !== "GeoJSON")
      return withGdal(failure, (gdal) => writeWithGdal(gdal, layers, gdal.onDisk(path), driver, encoding));
    const layer = await layerInCrs(layers[0], await resolveCrs(WGS84, "save"), "save");
    await writeFile(path, await withGdal(failure, (gdal) => geoJsonOf(gdal, layer)));
  });
}
