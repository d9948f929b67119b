// Rasters on one grid, joined side by side, stacked, or computed with.
import { TesmoError, checkArgument, namesOf, show } from "@tesmo/core-series";
import { carried } from "../crs.js";
import { readValues } from "./blocks.js";
import { type DataType, fits } from "./data-types.js";
import { RasterWriter } from "./editors.js";
import { colAt, rowAt, shifted, xAt, yAt } from "./geotransform.js";
import { maskOf, readEachValues } from "./masks.js";
import { type FullRasterParameters, checkSize, plainBand } from "./parameters.js";
import type { Raster } from "./raster.js";
import { MemoryStore, type RasterStore, blankStore, blankValues, readStored, storeOf } from "./store.js";
import { withoutStatistics } from "./vrt.js";
import { type PixelWindow, copyOverlap, partsOf, wholeOf } from "./windows.js";

/** The share of a pixel by which corners may differ, for coordinates that were rounded in a file. */
const TOLERANCE = 1e-4;

/** Where a raster lies on the grid of another, or why it does not. */
async function placeOn(grid: FullRasterParameters, other: FullRasterParameters): Promise<PixelWindow | string> {
  const { width, height, geotransform, crs } = other;
  const [cols, rows] = [Float64Array.of(0, width, 0), Float64Array.of(0, 0, height)];
  const [x, y] = [xAt, yAt].map((at) => cols.map((col, i) => at(geotransform, col, rows[i])));
  const [col0, row0] = [colAt, rowAt].map((at) => Math.round(at(grid.geotransform, x[0], y[0])) + 0);
  const agree = (points: { x: Float64Array; y: Float64Array }): boolean =>
    cols.every(
      (col, i) =>
        Math.abs(colAt(grid.geotransform, points.x[i], points.y[i]) - col0 - col) < TOLERANCE &&
        Math.abs(rowAt(grid.geotransform, points.x[i], points.y[i]) - row0 - rows[i]) < TOLERANCE,
    );
  if (crs?.epsg && grid.crs?.epsg && crs.epsg !== grid.crs.epsg) return "has another CRS than";
  if (!agree({ x, y })) return "has pixels that do not line up with those of";
  // One CRS has many spellings, as in a .prj file: what counts is that it leaves the corners where they are.
  if (!agree(await carried({ x, y }, crs, grid.crs))) return "has another CRS than";
  return { col0, row0, nCols: width, nRows: height };
}

/** The rasters' stores, the first one's grid, and where each lies on it. `equal` asks that all fill it. */
async function aligned(where: string, rasters: readonly Raster[], equal: boolean) {
  checkArgument(where, "rasters", rasters, "a list");
  if (rasters.length === 0) throw new TesmoError("INVALID_ARGUMENT", `${where} needs at least one raster`);
  const stores = rasters.map((raster) => storeOf(where, raster));
  const grid = {
    ...stores[0].parameters,
    crs: stores.find(({ parameters }) => parameters.crs)?.parameters.crs ?? null,
  };
  const places: PixelWindow[] = [];
  for (const [i, { parameters }] of stores.entries()) {
    let place = await placeOn(grid, parameters);
    if (typeof place !== "string" && equal) {
      const { col0, row0, nCols, nRows } = place;
      if (col0 !== 0 || row0 !== 0 || nCols !== grid.width || nRows !== grid.height) place = "has another extent than";
    }
    if (typeof place === "string") {
      throw new TesmoError("INVALID_DATA", `${where}: rasters[${i}] ${place} rasters[0]; resample it first`);
    }
    places.push(place);
  }
  return { stores, grid, places };
}

const storeAlike = (stores: RasterStore[], { dataType, nodata }: FullRasterParameters): boolean =>
  stores.every(({ parameters }) => parameters.dataType === dataType && Object.is(parameters.nodata, nodata));

/** The type by which nodata is compared once the rasters are joined. Any but an integer type allows for rounding. */
const narrowTypeOf = (stores: RasterStore[]): DataType | undefined =>
  stores.every(({ extras }) => extras.narrowType === stores[0].extras.narrowType)
    ? stores[0].extras.narrowType
    : undefined;

/**
 * Rasters whose pixels line up, joined on the box around them all. Where they overlap, the last valid pixel wins; gaps
 * are missing. Rasters that share type, nodata, scales and offsets keep them; others, and those without nodata, give
 * `float64` with nodata NaN.
 *
 * @throws {TesmoError} if they differ in CRS, pixel size or band count, or are shifted by part of a pixel.
 */
export async function mosaic(rasters: readonly Raster[]): Promise<RasterWriter> {
  const where = "mosaic";
  const { stores, grid, places } = await aligned(where, rasters, false);
  const [{ bands, extras }] = stores;
  const odd = stores.findIndex((store) => store.bands.length !== bands.length);
  if (odd >= 0) {
    const counts = `${stores[odd].bands.length} band(s), but rasters[0] has ${bands.length}`;
    throw new TesmoError("INVALID_DATA", `${where}: rasters[${odd}] has ${counts}`);
  }
  const [left, top] = (["col0", "row0"] as const).map((key) => Math.min(...places.map((place) => place[key])));
  const width = Math.max(...places.map(({ col0, nCols }) => col0 + nCols)) - left;
  const height = Math.max(...places.map(({ row0, nRows }) => row0 + nRows)) - top;
  const joined = { ...grid, width, height, geotransform: shifted(grid.geotransform, left, top) };
  const keepsStorage =
    grid.nodata !== null &&
    fits(grid.nodata, grid.dataType) &&
    storeAlike(stores, grid) &&
    stores.every((store) =>
      store.bands.every(({ scale, offset }, i) => scale === bands[i].scale && offset === bands[i].offset),
    );
  const result = keepsStorage ? blankStore(where, joined, bands) : blankValues(where, joined, namesOf(bands));
  if (keepsStorage)
    result.extras = { ...withoutStatistics(extras), dataset: [], masks: [], narrowType: narrowTypeOf(stores) };

  for (const [i, store] of stores.entries()) {
    const parts = partsOf(wholeOf(store.parameters), store.part);
    for (const [band, pixels] of result.pixels.entries()) {
      await readEachValues(store, band, parts, (values, position, stored) => {
        const { col0, row0, nCols, nRows } = parts[position];
        const numbers = keepsStorage ? stored : values;
        for (let row = 0, from = 0; row < nRows; row++) {
          const start = (places[i].row0 - top + row0 + row) * width + places[i].col0 - left + col0;
          for (let col = 0; col < nCols; col++, from++)
            if (!Number.isNaN(values[from])) pixels[start + col] = numbers[from];
        }
      });
    }
  }
  return new RasterWriter(result);
}

/**
 * The first bands of rasters on one grid, stacked with their names. Rasters that share type and nodata keep them;
 * others, and those with a mask, give `float64` with nodata NaN.
 *
 * @throws {TesmoError} if the grids differ.
 */
export async function composite(rasters: readonly Raster[]): Promise<RasterWriter> {
  const { stores, grid } = await aligned("composite", rasters, true);
  checkSize("composite", grid.width, grid.height, stores.length);
  const keepsStorage = storeAlike(stores, grid) && stores.every((store) => maskOf(store, 0) === undefined);
  const pixels = [];
  for (const store of stores) pixels.push(await (keepsStorage ? readStored : readValues)(store, 0, wholeOf(grid)));
  const bands = stores.map(({ bands: [first] }) => (keepsStorage ? first : plainBand(first.name)));
  const storage = keepsStorage ? {} : ({ dataType: "float64", nodata: NaN } as const);
  const result = new MemoryStore({ ...grid, ...storage, bandCount: bands.length }, bands, pixels);
  if (keepsStorage) result.extras.narrowType = narrowTypeOf(stores);
  return new RasterWriter(result);
}

/**
 * One `float64` band, with nodata NaN, from the first bands of rasters on one grid. `formula` is called for every
 * pixel, with NaN for a missing value.
 *
 * @throws {TesmoError} if the grids differ, or `formula` returns no number.
 * @example await gis.calculate([nir, red], (n, r) => (n - r) / (n + r))
 */
export async function calculate(
  rasters: readonly Raster[],
  formula: (...values: number[]) => number,
): Promise<RasterWriter> {
  const where = "calculate";
  checkArgument(where, "the formula", formula, "a function");
  const { stores, grid } = await aligned(where, rasters, true);
  const result = blankValues(where, grid);
  const values = stores.map(() => NaN);
  for (const part of partsOf(wholeOf(grid), stores[0].part)) {
    const inputs = [];
    for (const store of stores) inputs.push(await readValues(store, 0, part));
    const output = new Float64Array(inputs[0].length);
    for (let i = 0; i < output.length; i++) {
      for (let k = 0; k < inputs.length; k++) values[k] = inputs[k][i];
      const value: unknown = formula(...values);
      if (typeof value !== "number" && typeof value !== "boolean") {
        throw new TesmoError(
          "INVALID_DATA",
          `${where}: the formula gave ${show(value)} for ${show(values)}, not a number`,
        );
      }
      output[i] = Number(value);
    }
    copyOverlap(output, part, result.pixels[0], wholeOf(grid));
  }
  return new RasterWriter(result);
}
