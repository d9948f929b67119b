import { resolve } from "node:path";
import { TesmoError, checkOptions, show } from "@tesmo/core-series";
import { stampOf } from "@tesmo/files";
import { type CrsInput, resolveCrs } from "../crs.js";
import { type SetArrayOptions, writeBlock } from "./blocks.js";
import { type OpenRasterOptions, openFileStore } from "./file-store.js";
import { checkGeotransform } from "./geotransform.js";
import { load } from "./load.js";
import { type Band, type RasterParameters, bandPosition, checkNodata, resolveParameters } from "./parameters.js";
import { Raster } from "./raster.js";
import { type Destination, SAVE_RULES, type SaveRasterOptions } from "./save.js";
import { destinationLike, destinationOf, saveStore } from "./save.js";
import { type MemoryStore, blankStore } from "./store.js";
import { withoutStatistics } from "./vrt.js";

/** A raster in memory that can be changed. Its file, if it has one, changes only on `flush` and `close`. */
export abstract class RasterEditor extends Raster {
  /** @internal */
  readonly store: MemoryStore;
  #destination: Destination | undefined;
  #unsaved: boolean;
  /** The file as it was last read or written here. */
  #stamp: string | undefined;
  #closed = false;
  #writing: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(store: MemoryStore, destination?: Destination, unsaved = false) {
    super();
    this.store = store;
    this.#destination = destination;
    this.#unsaved = unsaved;
    if (destination && !unsaved) this.#stamp = stampOf(destination.path);
  }

  /**
   * The inverse of `getArray`: stores (value − offset) / scale, and NaN as nodata. Integer types round half away from
   * zero. A pixel that a mask hides stays hidden if its value is NaN, and otherwise comes to light.
   *
   * @throws {TesmoError} on overflow, and on NaN in an integer raster without nodata. No pixel changes then.
   */
  setArray(block: { width: number; height: number; values: ArrayLike<number> }, options: SetArrayOptions = {}): this {
    return this.#edit((store) => {
      writeBlock(store, block, options);
      store.extras = withoutStatistics(store.extras);
    });
  }

  /** Says which stored number means missing; `null` for none. It must fit the data type. No pixel changes. */
  setNodata(value: number | null): this {
    return this.#edit((store) => {
      store.parameters = { ...store.parameters, nodata: checkNodata("setNodata", value, store.parameters.dataType) };
      store.extras = withoutStatistics(store.extras);
    });
  }

  /** Says where the pixels lie. No pixel changes. */
  setGeotransform(geotransform: readonly number[]): this {
    return this.#edit((store) => {
      store.parameters = { ...store.parameters, geotransform: checkGeotransform("setGeotransform", geotransform) };
    });
  }

  /** Says which CRS the coordinates are in; `null` for none. Unlike `transform`, it moves nothing. */
  async setProjection(crs: CrsInput | null): Promise<this> {
    const resolved = crs === null ? null : await resolveCrs(crs, "setProjection");
    return this.#edit((store) => (store.parameters = { ...store.parameters, crs: resolved }));
  }

  /** Changes the given labels of a band (a number from 1 or a name; default 1). No stored number changes. */
  setBand(labels: Partial<Band>, options: { band?: number | string } = {}): this {
    const where = "setBand";
    checkOptions(where, labels, { name: "text", scale: "a number", offset: "a number" });
    const position = bandPosition(where, this.store.bands, checkOptions(where, options, { band: "anything" }).band);
    const old = this.store.bands[position];
    const { name = old.name, scale = old.scale, offset = old.offset } = labels;
    if (scale === 0 || !Number.isFinite(scale + offset)) {
      const given = show([scale, offset]);
      throw new TesmoError(
        "INVALID_OPTION",
        `${where}: scale and offset must be finite, and scale not 0, not ${given}`,
      );
    }
    return this.#edit((store) => (store.bands = store.bands.with(position, { name, scale, offset })));
  }

  /** Writes the changes to a temporary file and renames it. Without a file, or without changes, it does nothing. */
  flush(): Promise<void> {
    const written = this.#writing.then(async () => {
      if (!this.#destination || !this.#unsaved) return;
      const { path } = this.#destination;
      if (this.#stamp !== undefined && stampOf(path) !== this.#stamp)
        throw new TesmoError(
          "FILE_UNWRITABLE",
          `Cannot update ${path}: it has changed since it was opened; save a copy`,
        );
      this.#unsaved = false;
      try {
        await saveStore(this.store, this.#destination);
      } catch (error) {
        this.#unsaved = true;
        throw error;
      }
      this.#destination = { ...this.#destination, overwrite: true };
      this.#stamp = stampOf(path);
    });
    this.#writing = written.catch(() => undefined);
    return written;
  }

  /** Flushes. From this call on, the raster can be read but an edit throws; if the flush fails, it stays open. */
  async close(): Promise<void> {
    this.#closed = true;
    try {
      await this.flush();
    } catch (error) {
      this.#closed = false;
      throw error;
    }
  }

  #edit(change: (store: MemoryStore) => void): this {
    if (this.#closed) throw new TesmoError("INVALID_ARGUMENT", "The raster is closed; open it again, or edit a copy()");
    change(this.store);
    this.#unsaved = true;
    return this;
  }
}

/** An existing raster, changed in place. Metadata, colour tables, compression and tiling stay as they were. */
export class RasterUpdate extends RasterEditor {
  /**
   * Reads a raster file into memory, to edit.
   *
   * @throws {TesmoError} as `RasterReader.open` does; for an archive; and past 2²⁸ values over all bands.
   */
  static async open(path: string, options: OpenRasterOptions = {}): Promise<RasterUpdate> {
    const file = await openFileStore("RasterUpdate.open", path, options);
    const destination = await destinationLike(file);
    return new RasterUpdate(await load(`RasterUpdate.open of ${path}`, file), destination);
  }
}

/** Options of `RasterWriter.create`. */
export interface CreateRasterOptions extends SaveRasterOptions {
  /** The file that `flush` and `close` write. Without one, the raster lives in memory. */
  target?: string;
}

/** A new raster. */
export class RasterWriter extends RasterEditor {
  /**
   * A raster full of nodata, or of 0 if it has none. It may hold 2²⁸ values over all bands.
   *
   * @example await gis.RasterWriter.create({ width: 360, height: 180, geotransform: [-180, 1, 0, 90, 0, -1], crs: 4326 })
   */
  static async create(parameters: RasterParameters, options: CreateRasterOptions = {}): Promise<RasterWriter> {
    const where = "RasterWriter.create";
    const { target, ...how } = checkOptions(where, options, { ...SAVE_RULES, target: "text" });
    const full = await resolveParameters(where, parameters);
    const destination = target === undefined ? undefined : destinationOf(resolve(target), full, how);
    return new RasterWriter(blankStore(where, full), destination, true);
  }
}
