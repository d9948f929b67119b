import { shifted } from "./geotransform.js";
import { checkSize } from "./parameters.js";
import { MemoryStore, type RasterStore, readStored } from "./store.js";
import { withoutStatistics } from "./vrt.js";
import { type PixelWindow, wholeOf } from "./windows.js";

/** A copy in memory of a raster or a window of it, with all its labels. */
export async function load(where: string, store: RasterStore, part?: PixelWindow): Promise<MemoryStore> {
  const { parameters, bands, extras } = store;
  const window = part ?? wholeOf(parameters);
  const { col0, row0, nCols: width, nRows: height } = window;
  checkSize(where, width, height, bands.length);
  const pixels = [];
  for (let band = 0; band < bands.length; band++) pixels.push(await readStored(store, band, window));
  const geotransform = shifted(parameters.geotransform, col0, row0);
  const copy = new MemoryStore({ ...parameters, width, height, geotransform }, bands, pixels);
  // Control points refer to the pixels of the whole raster, so a window must drop them.
  const dataset = extras.dataset.filter((element) => !/^\s*<(GCPList|Metadata domain="RPC")/.test(element));
  copy.extras = part ? withoutStatistics({ ...extras, dataset }) : extras;
  for (const mask of new Set(extras.masks)) if (mask) copy.masks.set(mask, await readStored(store, mask, window));
  return copy;
}
