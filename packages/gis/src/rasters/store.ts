// What a `Raster` holds: pixels in a file or in memory, behind one interface. Bands count from 0 here.
import { TesmoError, show } from "@tesmo/core-series";
import { DATA_TYPES, type Packing, type StoredArray, fits } from "./data-types.js";
import { type Band, type FullRasterParameters, checkSize, plainBand } from "./parameters.js";
import { type PixelWindow, type Size, copyOverlap, partSize, partsOf, wholeOf } from "./windows.js";

/** What else a file says, as elements of a VRT, to be written back: metadata, colour tables, units and the like. */
export interface Extras {
  dataset: readonly string[];
  bands: readonly (readonly string[])[];
  /** Whether the bands share a mask, which GDAL keeps beside the pixels. */
  masked: boolean;
}

/** A band's position, or the mask that all bands share. */
export type Plane = number | "mask";

export interface RasterStore {
  readonly parameters: FullRasterParameters;
  readonly bands: readonly Band[];
  readonly extras: Extras;
  /** The size of window that is cheapest to read, at its multiples. */
  readonly part: Size;
  /** Shows `visit` the stored numbers of each window in turn, opening a file once. It may keep the array. */
  readEach(
    plane: Plane,
    windows: readonly PixelWindow[],
    visit: (stored: StoredArray, position: number) => void,
  ): Promise<void>;
}

/** What a caller's raster holds. Anything but a raster throws. */
export function storeOf(where: string, raster: object): RasterStore {
  const store = (raster as { store?: RasterStore } | null | undefined)?.store;
  if (store?.readEach) return store;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where} takes an opened raster, not ${show(raster)}; await RasterReader.open`,
  );
}

export function packingOf({ parameters, bands }: RasterStore, band: number): Packing {
  return { nodata: parameters.nodata, scale: bands[band].scale, offset: bands[band].offset };
}

/** The stored numbers of a window inside the raster, in a new array. */
export async function readStored(store: RasterStore, plane: Plane, window: PixelWindow): Promise<StoredArray> {
  checkSize("Reading a raster", window.nCols, window.nRows);
  const stored = new DATA_TYPES[plane === "mask" ? "uint8" : store.parameters.dataType].Array(
    window.nCols * window.nRows,
  );
  const parts = partsOf(window, store.part);
  await store.readEach(plane, parts, (part, i) => copyOverlap(part, parts[i], stored, window));
  return stored;
}

export class MemoryStore implements RasterStore {
  extras: Extras = { dataset: [], bands: [], masked: false };
  mask: StoredArray | undefined;

  constructor(
    public parameters: FullRasterParameters,
    public bands: readonly Band[],
    /** The stored numbers of each band. */
    readonly pixels: readonly StoredArray[],
  ) {}

  get part(): Size {
    return partSize({ width: this.parameters.width, height: 1 });
  }

  readEach(...[plane, windows, visit]: Parameters<RasterStore["readEach"]>): Promise<void> {
    const { Array } = DATA_TYPES[plane === "mask" ? "uint8" : this.parameters.dataType];
    windows.forEach((window, i) => {
      const stored = new Array(window.nCols * window.nRows);
      copyOverlap(plane === "mask" ? this.mask! : this.pixels[plane], wholeOf(this.parameters), stored, window);
      visit(stored, i);
    });
    return Promise.resolve();
  }
}

/** A raster full of nodata, or of 0 without it. */
export function blankStore(where: string, parameters: FullRasterParameters, bands?: readonly Band[]): MemoryStore {
  const { width, height, bandCount, dataType, nodata } = parameters;
  checkSize(where, width, height, bandCount);
  const pixels = Array.from({ length: bandCount }, () => new DATA_TYPES[dataType].Array(width * height));
  if (nodata !== null && fits(nodata, dataType)) for (const stored of pixels) stored.fill(nodata);
  return new MemoryStore(parameters, bands ?? pixels.map(() => plainBand()), pixels);
}

/** A `float64` raster full of NaN, which is its nodata, with a band for each name. */
export function blankValues(
  where: string,
  { width, height, geotransform, crs }: Pick<FullRasterParameters, "width" | "height" | "geotransform" | "crs">,
  names: readonly string[] = [""],
): MemoryStore {
  return blankStore(
    where,
    { width, height, geotransform, crs, bandCount: names.length, dataType: "float64", nodata: NaN },
    names.map((name) => plainBand(name)),
  );
}
