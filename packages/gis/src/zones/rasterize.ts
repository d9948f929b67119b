import { TesmoError, show } from "@tesmo/core-series";
import { fieldOf } from "../layers/layer.js";
import type { LayersSet } from "../layers/layers-set.js";
import { layerInCrs } from "../layers/transform.js";
import { RasterWriter } from "../rasters/editors.js";
import { type RasterParameters, resolveParameters } from "../rasters/parameters.js";
import { blankValues } from "../rasters/store.js";
import { type CoverOptions, chosenLayer, footprintsOf } from "./footprints.js";
import { coveredRuns } from "./scanline.js";

/** The options of {@link rasterize}. */
export interface RasterizeOptions extends CoverOptions {
  /** The field whose values are painted: numbers, or booleans as 0 and 1. A `null` is painted as NaN. */
  field?: string;
  /** What is painted without a `field`. Default 1. */
  value?: number;
}

/**
 * Polygons as one `float64` band on the grid of `parameters`: a pixel gets the `field` or `value` of the last feature
 * that covers it, and otherwise NaN, which is the band's nodata.
 *
 * @example await gis.rasterize(catchments, moisture.getParameters(), { field: "code" })
 */
export async function rasterize(
  layers: LayersSet,
  parameters: RasterParameters,
  options: RasterizeOptions = {},
): Promise<RasterWriter> {
  const where = "rasterize";
  const layer = chosenLayer(where, layers, options, { field: "text", value: "a number" });
  const { field, value = 1, allTouched = false } = options;
  const type = field === undefined ? "real" : fieldOf(layer, field, where).type;
  if (!["integer", "real", "boolean"].includes(type)) {
    throw new TesmoError("INVALID_OPTION", `${where} paints numbers, but the field ${show(field)} is of type ${type}`);
  }
  const grid = await resolveParameters(where, parameters);
  const store = blankValues(where, grid);
  const footprints = footprintsOf(await layerInCrs(layer, grid.crs, where), grid, where);
  layer.features.forEach(({ properties }, position) => {
    const paint = field === undefined ? value : Number(properties[field] ?? NaN);
    const { row, from, to } = coveredRuns(footprints[position], grid, allTouched);
    for (let i = 0; i < row.length; i++) {
      store.pixels[0].fill(paint, row[i] * grid.width + from[i], row[i] * grid.width + to[i]);
    }
  });
  return new RasterWriter(store);
}
