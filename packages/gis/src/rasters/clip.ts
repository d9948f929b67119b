import { TesmoError } from "@tesmo/core-series";
import { type Extent, checkExtent } from "../extent.js";
import { isInDegrees } from "../longitudes.js";
import { RasterWriter } from "./editors.js";
import { extentOf } from "./geotransform.js";
import { load } from "./load.js";
import type { Raster } from "./raster.js";
import { storeOf } from "./store.js";
import { windowAcross } from "./wrapping.js";

const describe = ({ xMin, xMax, yMin, yMax }: Extent): string => `x ${xMin} to ${xMax}, y ${yMin} to ${yMax}`;

/**
 * The smallest window of whole pixels around an extent in the raster's CRS, cut to the raster. It keeps all bands,
 * their stored numbers and their labels. In degrees, an extent may lie across the ends of a raster that goes round the
 * world, and the two sides are joined.
 *
 * @throws {TesmoError} if the two do not overlap.
 */
export async function clipByExtent(raster: Raster, extent: Extent): Promise<RasterWriter> {
  const where = "clipByExtent";
  const store = storeOf(where, raster);
  const window = windowAcross(store.parameters, checkExtent(where, extent), isInDegrees(store.parameters.crs));
  if (window) return new RasterWriter(await load(where, store, window));
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: the extent (${describe(extent)}) does not overlap the raster (${describe(extentOf(store.parameters))})`,
  );
}
