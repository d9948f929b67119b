import { checkArgument } from "@tesmo/core-series";
import type { Crs, CrsInput } from "../crs.js";
import { type Extent, widened } from "../extent.js";
import { type Block, type GetArrayOptions, readBlock } from "./blocks.js";
import type { RasterUpdate, RasterWriter } from "./editors.js";
import { type FileStore, type OpenRasterOptions, openFileStore } from "./file-store.js";
import { type Geotransform, colAt, extentOf, pixelSizeOf, rowAt, xAt, yAt } from "./geotransform.js";
import { load } from "./load.js";
import type { Band, FullRasterParameters, RasterParameters } from "./parameters.js";
import { type PixelSize, type ResampleOptions, type TransformRasterOptions, reproject, resample } from "./resample.js";
import { type SaveRasterOptions, destinationOf, saveStore } from "./save.js";
import type { MemoryStore } from "./store.js";

// The editors extend the class below, so their module cannot be loaded before this one.
const editors = () => import("./editors.js");

/** A grid of pixels in one or more bands, which count from 1. Columns and rows count from 0. */
export abstract class Raster {
  /** @internal */
  abstract readonly store: MemoryStore | FileStore;

  /** The size, geotransform, CRS, band count, data type and nodata, in a new object. */
  getParameters(): FullRasterParameters {
    return { ...this.store.parameters, geotransform: this.getGeotransform(), crs: this.getCoordinateSystem() };
  }

  /** The number of columns and rows. */
  getRasterSize(): { width: number; height: number } {
    const { width, height } = this.store.parameters;
    return { width, height };
  }

  /** The number of bands. */
  getBandCount(): number {
    return this.store.bands.length;
  }

  /** The stored number that means missing, rounded to `float32` in such a raster; `null` if there is none. */
  getNodata(): number | null {
    return this.store.parameters.nodata;
  }

  /** Where the pixels lie. A file that does not say has `[0, 1, 0, 0, 0, 1]`. */
  getGeotransform(): Geotransform {
    return [...this.store.parameters.geotransform];
  }

  /** The CRS, or `null` if the raster has none. */
  getCoordinateSystem(): Crs | null {
    const { crs } = this.store.parameters;
    return crs && { ...crs };
  }

  /** Each band's name, scale and offset; by default `""`, 1 and 0. */
  getBands(): Band[] {
    return this.store.bands.map((band) => ({ ...band }));
  }

  /** The box around the four corners, widened on each side by `scale` (default 0) times its size. */
  getExtent(options: { scale?: number } = {}): Extent {
    return widened(extentOf(this.store.parameters), options);
  }

  /** The lengths of a pixel's sides, which are positive also in a rotated raster. */
  getPixelSize(): { x: number; y: number } {
    return pixelSizeOf(this.store.parameters.geotransform);
  }

  /** The coordinates of a position: (0, 0) is the first pixel's outer corner, and (0.5, 0.5) its centre. */
  pixelToWorld(col: number, row: number): { x: number; y: number } {
    for (const value of [col, row]) checkArgument("pixelToWorld", "each of col and row", value, "a number or NaN");
    const { geotransform } = this.store.parameters;
    return { x: xAt(geotransform, col, row), y: yAt(geotransform, col, row) };
  }

  /** The pixel that owns a point, which may lie outside the raster. */
  worldToPixel(x: number, y: number): { col: number; row: number } {
    for (const value of [x, y]) checkArgument("worldToPixel", "each of x and y", value, "a number or NaN");
    const [col, row] = [colAt, rowAt].map((at) => Math.floor(at(this.store.parameters.geotransform, x, y)) + 0);
    return { col, row };
  }

  /**
   * A window of a band, by default all of it, as stored × scale + offset with nodata and masked pixels as NaN. Only
   * the tiles that it needs are read.
   *
   * @throws {TesmoError} if the window passes the raster's edge, or has more than 2²⁸ pixels.
   */
  getArray(options: GetArrayOptions = {}): Promise<Block> {
    return readBlock(this.store, options);
  }

  /**
   * All bands on another grid, as `float64` with nodata NaN.
   *
   * @param target Parameters, of which the size, geotransform and CRS count; or a pixel size, which keeps the origin
   * and rounds the counts up.
   */
  async resample(target: RasterParameters | PixelSize, options: ResampleOptions = {}): Promise<RasterWriter> {
    const store = await resample(this.store, target, options);
    return new (await editors()).RasterWriter(store);
  }

  /** {@link resample} onto the north-up box around the raster's border in another CRS. Without a CRS it throws. */
  async transform(crs: CrsInput, options: TransformRasterOptions = {}): Promise<RasterWriter> {
    const store = await reproject(this.store, crs, options);
    return new (await editors()).RasterWriter(store);
  }

  /** A copy in memory, to edit. It may hold 2²⁸ values over all bands. */
  async copy(): Promise<RasterUpdate> {
    const store = await load("copy", this.store);
    return new (await editors()).RasterUpdate(store);
  }

  /** Writes the raster with its labels and metadata. If that fails, an older file stays whole. */
  async save(target: string, options: SaveRasterOptions = {}): Promise<void> {
    await saveStore(this.store, destinationOf(target, this.store.parameters, options));
  }
}

/** A raster file, read window by window as needed. */
export class RasterReader extends Raster {
  /** @internal */
  readonly store: FileStore;

  private constructor(store: FileStore) {
    super();
    this.store = store;
  }

  /**
   * Opens a GeoTIFF, an ASCII grid or any other raster that GDAL knows, also inside a `.gz` or `.zip`.
   *
   * @throws {TesmoError} if the file is missing, damaged or no raster.
   */
  static async open(path: string, options: OpenRasterOptions = {}): Promise<RasterReader> {
    return new RasterReader(await openFileStore("RasterReader.open", path, options));
  }

  /** Does nothing, since a reader keeps no file open; it lets all rasters be closed alike. */
  close(): Promise<void> {
    return Promise.resolve();
  }
}
