// What a `Raster` holds: pixels in a file or in memory, behind one interface. Bands count from 0 here.
import { TesmoError, show } from "@tesmo/core-series";
import { DATA_TYPES, type DataType, type Packing, type StoredArray, fits } from "./data-types.js";
import { nodataRange } from "./nodata.js";
import { type Band, type FullRasterParameters, checkSize, plainBand } from "./parameters.js";
import { type PixelWindow, type Size, copyOverlap, partSize, partsOf, wholeOf } from "./windows.js";
import { piecesOf } from "./wrapping.js";

/** What else a file says, as elements of a VRT, to be written back: metadata, colour tables, units and the like. */
export interface Extras {
  dataset: readonly string[];
  bands: readonly (readonly string[])[];
  /** The mask of each band that has one. GDAL keeps masks beside the pixels. */
  masks: readonly (MaskPlane | undefined)[];
  /** The type of the file's pixels, if they are held in a wider one. It decides how nodata is compared. */
  narrowType?: DataType;
}

/** GDAL's name for the mask that all bands share, or for that of one band, counted from 1. */
export type MaskPlane = "mask" | `mask,${number}`;

/** A band's position, or a mask. */
export type Plane = number | MaskPlane;

/** The type in which a plane is held. */
export const typeOf = (plane: Plane, { dataType }: FullRasterParameters): DataType =>
  typeof plane === "number" ? dataType : "uint8";

export interface RasterStore {
  readonly parameters: FullRasterParameters;
  readonly bands: readonly Band[];
  readonly extras: Extras;
  /** The size of window that is cheapest to read, at its multiples. */
  readonly part: Size;
  /**
   * Shows `visit` the stored numbers of each window in turn, opening a file once. It may keep the array. It also gets
   * the same window of `mask`, if that is given.
   */
  readEach(
    plane: Plane,
    windows: readonly PixelWindow[],
    visit: (stored: StoredArray, position: number, mask?: StoredArray) => void,
    mask?: Plane,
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

export function packingOf({ parameters, bands, extras }: RasterStore, band: number): Packing {
  const [{ nodata, dataType }, { scale, offset }] = [parameters, bands[band]];
  return { nodata, ...nodataRange(nodata, extras.narrowType ?? dataType), scale, offset };
}

/** The stored numbers of a window, in a new array. It may pass the ends of a raster that goes round the world. */
export async function readStored(store: RasterStore, plane: Plane, window: PixelWindow): Promise<StoredArray> {
  checkSize("Reading a raster", window.nCols, window.nRows);
  const stored = new DATA_TYPES[typeOf(plane, store.parameters)].Array(window.nCols * window.nRows);
  for (const { source, shift } of piecesOf(store.parameters, window)) {
    const [parts, target] = [partsOf(source, store.part), { ...window, col0: window.col0 + shift }];
    await store.readEach(plane, parts, (part, i) => copyOverlap(part, parts[i], stored, target));
  }
  return stored;
}

export class MemoryStore implements RasterStore {
  extras: Extras = { dataset: [], bands: [], masks: [] };
  readonly masks = new Map<MaskPlane, StoredArray>();

  constructor(
    public parameters: FullRasterParameters,
    public bands: readonly Band[],
    /** The stored numbers of each band. */
    readonly pixels: readonly StoredArray[],
  ) {}

  get part(): Size {
    return partSize({ width: this.parameters.width, height: 1 });
  }

  /** All of a band or a mask. */
  planeAt(plane: Plane): StoredArray {
    return typeof plane === "number" ? this.pixels[plane] : this.masks.get(plane)!;
  }

  readEach(...[plane, windows, visit, mask]: Parameters<RasterStore["readEach"]>): Promise<void> {
    const read = (from: Plane, window: PixelWindow): StoredArray => {
      const stored = new DATA_TYPES[typeOf(from, this.parameters)].Array(window.nCols * window.nRows);
      copyOverlap(this.planeAt(from), wholeOf(this.parameters), stored, window);
      return stored;
    };
    windows.forEach((window, i) => visit(read(plane, window), i, mask === undefined ? mask : read(mask, window)));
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
