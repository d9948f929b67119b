// Pixels that are missing because a mask or an alpha band is 0 there.
import { DATA_TYPES, type StoredArray, fits, unpack } from "./data-types.js";
import { type MemoryStore, type Plane, type RasterStore, packingOf } from "./store.js";
import { type PixelWindow, copyOverlap, wholeOf } from "./windows.js";

/** As in GDAL, it is the last of two or four bands of `uint8` or `uint16`, and counts only if there is no nodata. */
function alphaOf({ parameters: { bandCount, dataType, nodata }, extras }: RasterStore): number | undefined {
  if (nodata !== null || ![2, 4].includes(bandCount) || !["uint8", "uint16"].includes(dataType)) return undefined;
  return extras.bands[bandCount - 1]?.some((label) => label.includes("<ColorInterp>Alpha<"))
    ? bandCount - 1
    : undefined;
}

/** The plane that is 0 where a band's pixels are hidden: its mask, or else an alpha band. */
export function maskOf(store: RasterStore, band: number): Plane | undefined {
  const plane = store.extras.masks[band] ?? alphaOf(store);
  return plane === band ? undefined : plane;
}

/** Shows `visit` the values of each window in turn, with NaN for nodata and hidden pixels, and their stored numbers. */
export function readEachValues(
  store: RasterStore,
  band: number,
  windows: readonly PixelWindow[],
  visit: (values: Float64Array, position: number, stored: StoredArray) => void,
): Promise<void> {
  const packing = packingOf(store, band);
  return store.readEach(
    band,
    windows,
    (stored, i, mask) => visit(unpack(stored, packing, mask), i, stored),
    maskOf(store, band),
  );
}

/** Calls `visit` for each hidden pixel of a window, with its position in the window and in the raster. */
function forEachHidden(
  store: MemoryStore,
  band: number,
  window: PixelWindow,
  visit: (i: number, at: number) => void,
): void {
  const plane = maskOf(store, band);
  if (plane === undefined) return;
  const [mask, { col0, row0, nCols, nRows }] = [store.planeAt(plane), window];
  for (let row = 0, i = 0; row < nRows; row++) {
    const start = (row0 + row) * store.parameters.width + col0;
    for (let at = start; at < start + nCols; at++, i++) if (mask[at] === 0) visit(i, at);
  }
}

/**
 * Stores values in a window of a band. NaN leaves a hidden pixel as it is, so it needs no nodata. Any other value
 * brings the pixel to light, and the bands that share the mask then get nodata there if they can store it.
 *
 * @param packed Gives the stored numbers. If it throws, nothing changes.
 */
export function writeUnderMask(
  store: MemoryStore,
  band: number,
  window: PixelWindow,
  values: Float64Array,
  packed: (values: Float64Array) => StoredArray,
): void {
  const { parameters, pixels, bands } = store;
  const plane = maskOf(store, band);
  const filled = plane === undefined ? values : values.slice();
  forEachHidden(store, band, window, (i) => {
    if (Number.isNaN(values[i])) filled[i] = bands[band].offset;
  });
  const stored = packed(filled);
  const { dataType, nodata } = parameters;
  const missing = nodata ?? NaN;
  const others = fits(missing, dataType) ? pixels.filter((_, i) => i !== band && maskOf(store, i) === plane) : [];
  const visible = typeof plane === "number" ? DATA_TYPES[dataType].range![1] : 255;
  forEachHidden(store, band, window, (i, at) => {
    if (Number.isNaN(values[i])) stored[i] = pixels[band][at];
    else {
      store.planeAt(plane!)[at] = visible;
      for (const other of others) other[at] = missing;
    }
  });
  copyOverlap(stored, window, pixels[band], wholeOf(parameters));
}
