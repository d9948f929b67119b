import { TesmoError, show } from "@tesmo/core-series";
import type { Extent } from "../extent.js";
import { type Geometry, extentOf, polygonsOf } from "../layers/geometry.js";
import { geometriesOf } from "../layers/layer.js";
import type { LayersSet } from "../layers/layers-set.js";
import { layerInCrs } from "../layers/transform.js";
import { TURN } from "../longitudes.js";
import { AS_STORED, fits, unpack } from "../rasters/data-types.js";
import { RasterWriter } from "../rasters/editors.js";
import { load } from "../rasters/load.js";
import { maskOf } from "../rasters/masks.js";
import type { Raster } from "../rasters/raster.js";
import { MemoryStore, storeOf } from "../rasters/store.js";
import { windowAcross } from "../rasters/wrapping.js";
import { type CoverOptions, chosenLayer, footprintsOf, shareDegrees } from "./footprints.js";
import { coveredRuns } from "./scanline.js";

/** The raster itself if it can store its nodata, and otherwise as `float64` with NaN for that and hidden pixels. */
function withNodata(store: MemoryStore): MemoryStore {
  const { parameters, bands, pixels } = store;
  if (parameters.nodata !== null && fits(parameters.nodata, parameters.dataType)) return store;
  const widened = pixels.map((stored, band) => {
    const mask = maskOf(store, band);
    return unpack(stored, AS_STORED, mask === undefined ? mask : store.planeAt(mask));
  });
  return new MemoryStore({ ...parameters, dataType: "float64", nodata: NaN }, bands, widened);
}

/** The box around geometries in degrees. If they were cut at 180°, it runs on past that instead of round the world. */
function extentAcrossCut(geometries: (Geometry | null)[]): Extent {
  const whole = extentOf(geometries);
  if (whole.xMax - whole.xMin < TURN || geometries.some((geometry) => geometry && !geometry.type.endsWith("Polygon")))
    return whole;
  let [xMin, xMax] = [Infinity, -Infinity];
  for (const coordinates of geometries.flatMap(polygonsOf)) {
    const box = extentOf([{ type: "Polygon", coordinates }]);
    const shift = box.xMax <= 0 ? TURN : 0;
    if (box.xMin <= box.xMax) [xMin, xMax] = [Math.min(xMin, box.xMin + shift), Math.max(xMax, box.xMax + shift)];
  }
  return xMax - xMin < TURN ? { ...whole, xMin, xMax } : whole;
}

/**
 * The smallest window of whole pixels around a layer, in all bands, with nodata wherever no polygon covers the pixel.
 * A raster without nodata becomes `float64` with NaN for it.
 *
 * @throws {TesmoError} if the layer has no polygon, or its extent does not overlap the raster.
 */
export async function clipByVector(
  raster: Raster,
  layers: LayersSet,
  options: CoverOptions = {},
): Promise<RasterWriter> {
  const where = "clipByVector";
  const source = storeOf(where, raster);
  const given = chosenLayer(where, layers, options);
  const layer = await layerInCrs(given, source.parameters.crs, where);
  const refuse = (problem: string): never => {
    throw new TesmoError("INVALID_ARGUMENT", `${where}: the layer ${show(layer.name)} ${problem}`);
  };
  const geometries = geometriesOf(layer);
  if (!geometries.some((geometry) => polygonsOf(geometry).flat().length > 0)) refuse("has no polygon");
  const inDegrees = shareDegrees(layer, source.parameters);
  const extent = inDegrees && layer !== given ? extentAcrossCut(geometries) : extentOf(geometries);
  const window = windowAcross(source.parameters, extent, inDegrees) ?? refuse("does not overlap the raster");

  const clipped = withNodata(await load(where, source, window));
  const { width, nodata } = clipped.parameters;
  const polygons = footprintsOf(layer, clipped.parameters, where).flat();
  const { row, from, to } = coveredRuns(polygons, clipped.parameters, options.allTouched ?? false);
  for (const stored of clipped.pixels) {
    let gapStart = 0;
    for (let i = 0; i < row.length; i++) {
      stored.fill(nodata!, gapStart, row[i] * width + from[i]);
      gapStart = row[i] * width + to[i];
    }
    stored.fill(nodata!, gapStart);
  }
  return new RasterWriter(clipped);
}
