// A raster's values at points.
import { type Numbers, TesmoError, checkOptions, pairedNumbers } from "@tesmo/core-series";
import { type CrsInput, type Points, WGS84, carried, definitionOf } from "../crs.js";
import { AS_STORED, type Packing, type StoredArray, unpack } from "./data-types.js";
import { colAt, rowAt } from "./geotransform.js";
import { isInDegrees } from "../longitudes.js";
import { maskOf } from "./masks.js";
import { bandPosition } from "./parameters.js";
import type { Raster } from "./raster.js";
import { type RasterStore, packingOf, storeOf } from "./store.js";
import type { PixelWindow } from "./windows.js";
import { pointsOn } from "./wrapping.js";

/** Options of {@link sampleRaster}. */
export interface SampleRasterOptions {
  /** A number from 1, or a name. Default: 1. */
  band?: number | string;
  /** That of the points. Default: the raster's. If the raster has none, giving one throws. */
  crs?: CrsInput;
  /**
   * `"nearest"` (the default) takes the pixel that owns the point. `"bilinear"` interpolates between the four nearest
   * centres, with the position clamped to the outermost ones, and gives NaN if a pixel with a weight above 0 is NaN.
   */
  method?: "nearest" | "bilinear";
}

/** The points of one part of the raster, as a list linked through `next`, and the box of the pixels that they need. */
interface Group {
  first: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Positions count from the first pixel's centre. For `nearest` they are whole, so one pixel has all the weight. */
function groupPoints({ parameters, part }: RasterStore, { x, y }: Points, bilinear: boolean) {
  const { width, height, geotransform } = parameters;
  const [cols, rows, next] = [new Float64Array(x.length), new Float64Array(x.length), new Int32Array(x.length)];
  const groups = new Map<number, Group>();
  const across = Math.ceil(width / part.width);
  for (let i = 0; i < x.length; i++) {
    let col = colAt(geotransform, x[i], y[i]);
    let row = rowAt(geotransform, x[i], y[i]);
    if (!(col >= 0 && col < width && row >= 0 && row < height)) continue;
    cols[i] = col = bilinear ? Math.min(Math.max(col - 0.5, 0), width - 1) : Math.floor(col);
    rows[i] = row = bilinear ? Math.min(Math.max(row - 0.5, 0), height - 1) : Math.floor(row);
    const key = Math.floor(row / part.height) * across + Math.floor(col / part.width);
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { first: -1, left: width, top: height, right: 0, bottom: 0 }));
    next[i] = group.first;
    group.first = i;
    group.left = Math.min(group.left, Math.floor(col));
    group.top = Math.min(group.top, Math.floor(row));
    group.right = Math.max(group.right, Math.ceil(col));
    group.bottom = Math.max(group.bottom, Math.ceil(row));
  }
  // In the file's order, since some formats can only be read forwards.
  return { cols, rows, next, groups: [...groups].sort(([a], [b]) => a - b).map(([, group]) => group) };
}

/** The value at a position between two pixels of a row, or at the first if `share` is 0. */
function along(stored: StoredArray, at: number, share: number, { low, high, scale, offset }: Packing): number {
  const first = stored[at] <= high && stored[at] >= low ? NaN : stored[at] * scale + offset;
  if (share === 0) return first;
  const next = stored[at + 1];
  return next <= high && next >= low ? NaN : (1 - share) * first + share * (next * scale + offset);
}

/** The values of a band, counted from 0, at points in the raster's CRS. */
export async function sampleStore(
  store: RasterStore,
  band: number,
  points: Points,
  method: "nearest" | "bilinear",
  inDegrees = isInDegrees(store.parameters.crs),
): Promise<Float64Array> {
  const { cols, rows, next, groups } = groupPoints(
    store,
    pointsOn(store.parameters, points, inDegrees),
    method === "bilinear",
  );
  const windows = groups.map(({ left, top, right, bottom }): PixelWindow => ({
    col0: left,
    row0: top,
    nCols: right - left + 1,
    nRows: bottom - top + 1,
  }));
  const [values, ownPacking] = [new Float64Array(cols.length).fill(NaN), packingOf(store, band)];
  const visit = (numbers: StoredArray, position: number, mask?: StoredArray): void => {
    const [stored, packing] = mask ? [unpack(numbers, ownPacking, mask), AS_STORED] : [numbers, ownPacking];
    const { col0, row0, nCols } = windows[position];
    for (let i = groups[position].first; i >= 0; i = next[i]) {
      const col = Math.floor(cols[i]);
      const row = Math.floor(rows[i]);
      const at = (row - row0) * nCols + col - col0;
      const down = rows[i] - row;
      const upper = along(stored, at, cols[i] - col, packing);
      values[i] = down === 0 ? upper : (1 - down) * upper + down * along(stored, at + nCols, cols[i] - col, packing);
    }
  };
  await store.readEach(band, windows, visit, maskOf(store, band));
  return values;
}

/**
 * A band's values at points; NaN outside the raster and on nodata. Each part of the raster that holds points is read
 * once, about a million pixels at a time, so the raster may be of any size. In a CRS in degrees, a longitude of −60
 * is the same as one of 300.
 *
 * @example await gis.sampleRaster(elevation, [15.4], [47.6], { crs: 4326 })
 */
export async function sampleRaster(
  raster: Raster,
  x: Numbers,
  y: Numbers,
  options: SampleRasterOptions = {},
): Promise<Float64Array> {
  const where = "sampleRaster";
  const store = storeOf(where, raster);
  const rules = { band: "anything", crs: "anything", method: ["nearest", "bilinear"] } as const;
  const { band, crs = null, method = "nearest" } = checkOptions(where, options, rules);
  const points = pairedNumbers(where, x, y);
  const position = bandPosition(where, store.bands, band);
  if (crs !== null && store.parameters.crs === null) {
    const problem = `the raster has no CRS to bring points from ${definitionOf(crs, where)} into`;
    throw new TesmoError("INVALID_OPTION", `${where}: ${problem}; leave crs out, or call setProjection on a copy`);
  }
  return sampleStore(store, position, await carried(points, crs, store.parameters.crs), method);
}

/** {@link sampleRaster} at longitudes and latitudes. A raster without a CRS is taken to be in degrees. */
export async function sampleAtPlaces(
  raster: Raster,
  lon: Numbers,
  lat: Numbers,
  band?: number | string,
): Promise<Float64Array> {
  const where = "sampleRaster";
  const store = storeOf(where, raster);
  const [position, { crs }] = [bandPosition(where, store.bands, band), store.parameters];
  const points = await carried(pairedNumbers(where, lon, lat), WGS84, crs);
  return sampleStore(store, position, points, "nearest", crs === null || isInDegrees(crs));
}
