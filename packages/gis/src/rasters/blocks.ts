// `getArray` and `setArray`.
import { TesmoError, checkArgument, checkOptions, toFloat64 } from "@tesmo/core-series";
import { AS_STORED, DATA_TYPES, type StoredArray, pack } from "./data-types.js";
import { readEachValues, writeUnderMask } from "./masks.js";
import { bandPosition, checkSize } from "./parameters.js";
import { type MemoryStore, type RasterStore, packingOf } from "./store.js";
import { type PixelWindow, copyOverlap, partsOf, resolveWindow, wholeOf } from "./windows.js";

/** A rectangle of pixels, row by row. */
export interface Block {
  width: number;
  height: number;
  values: Float64Array;
}

/** Where a block lies, and what its numbers are. */
export interface SetArrayOptions {
  /** A number from 1, or a name. Default: 1. */
  band?: number | string;
  /** The first column. Default: 0. */
  col0?: number;
  /** The first row. Default: 0. */
  row0?: number;
  /** Stored numbers, without scale, offset, mask or NaN for nodata. Default: `false`. */
  raw?: boolean;
}

/** Which block to read. */
export interface GetArrayOptions extends SetArrayOptions {
  /** Default: to the last column. */
  nCols?: number;
  /** Default: to the last row. */
  nRows?: number;
}

const RULES = { band: "anything", col0: "an integer from 0", row0: "an integer from 0", raw: "true or false" } as const;

/** The values of a window inside the raster, with missing ones as NaN, or its stored numbers. `band` counts from 0. */
export async function readValues(
  store: RasterStore,
  band: number,
  window: PixelWindow,
  raw = false,
): Promise<Float64Array> {
  checkSize("getArray", window.nCols, window.nRows);
  const [values, parts] = [new Float64Array(window.nCols * window.nRows), partsOf(window, store.part)];
  const copy = (part: StoredArray, i: number): void => copyOverlap(part, parts[i], values, window);
  await (raw ? store.readEach(band, parts, copy) : readEachValues(store, band, parts, copy));
  return values;
}

export async function readBlock(store: RasterStore, options: GetArrayOptions): Promise<Block> {
  checkOptions("getArray", options, { ...RULES, nCols: "an integer from 1", nRows: "an integer from 1" });
  const band = bandPosition("getArray", store.bands, options.band);
  const window = resolveWindow("getArray", store.parameters, options);
  const values = await readValues(store, band, window, options.raw);
  return { width: window.nCols, height: window.nRows, values };
}

/** Changes nothing if it throws. */
export function writeBlock(
  store: MemoryStore,
  block: Omit<Block, "values"> & { values: ArrayLike<number> },
  options: SetArrayOptions,
): void {
  const where = "setArray";
  const { col0, row0, raw } = checkOptions(where, options, RULES);
  checkArgument(where, "the block", block, "an object");
  const { width, height } = block;
  checkArgument(where, "the block's width", width, "an integer from 1");
  checkArgument(where, "the block's height", height, "an integer from 1");
  const values = toFloat64(block.values, `${where}: values`);
  if (values.length !== width * height) {
    throw new TesmoError("LENGTH_MISMATCH", `${where} got ${values.length} values for ${width} × ${height} pixels`);
  }
  const band = bandPosition(where, store.bands, options.band);
  const window = resolveWindow(where, store.parameters, { col0, row0, nCols: width, nRows: height });
  const { dataType, nodata } = store.parameters;
  const packing = raw ? { ...AS_STORED, nodata: DATA_TYPES[dataType].range ? nodata : null } : packingOf(store, band);
  const placeOf = (i: number): string =>
    `${where}: the value for column ${window.col0 + (i % width)}, row ${window.row0 + Math.floor(i / width)}`;
  const packed = (numbers: Float64Array): StoredArray => pack(numbers, dataType, packing, placeOf);
  if (raw) copyOverlap(packed(values), window, store.pixels[band], wholeOf(store.parameters));
  else writeUnderMask(store, band, window, values, packed);
}
