import { TesmoError, show } from "@tesmo/core-series";
import { extentOf, polygonsOf } from "../layers/geometry.js";
import { geometriesOf } from "../layers/layer.js";
import type { LayersSet } from "../layers/layers-set.js";
import { layerInCrs } from "../layers/transform.js";
import { fits } from "../rasters/data-types.js";
import { RasterWriter } from "../rasters/editors.js";
import { windowAround } from "../rasters/geotransform.js";
import { load } from "../rasters/load.js";
import type { Raster } from "../rasters/raster.js";
import { MemoryStore, storeOf } from "../rasters/store.js";
import { type CoverOptions, chosenLayer, footprintsOf } from "./footprints.js";
import { coveredRuns } from "./scanline.js";

/** The raster itself if it can store its nodata, and otherwise as `float64` with NaN for that. */
function withNodata(store: MemoryStore): MemoryStore {
  const { parameters, bands, pixels } = store;
  if (parameters.nodata !== null && fits(parameters.nodata, parameters.dataType)) return store;
  const widened = pixels.map((stored) => new Float64Array(stored));
  return new MemoryStore({ ...parameters, dataType: "float64", nodata: NaN }, bands, widened);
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
  const layer = await layerInCrs(chosenLayer(where, layers, options), source.parameters.crs, where);
  const refuse = (problem: string): never => {
    throw new TesmoError("INVALID_ARGUMENT", `${where}: the layer ${show(layer.name)} ${problem}`);
  };
  const geometries = geometriesOf(layer);
  if (!geometries.some((geometry) => polygonsOf(geometry).flat().length > 0)) refuse("has no polygon");
  const window = windowAround(source.parameters, extentOf(geometries)) ?? refuse("does not overlap the raster");

  const clipped = withNodata(await load(where, source, window));
  const { width, geotransform, nodata } = clipped.parameters;
  const polygons = footprintsOf(layer, geotransform, where).flat();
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
