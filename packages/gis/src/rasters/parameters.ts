// What describes a raster, and the checks of a caller's description.
import { TesmoError, checkArgument, checkOptions, namesOf, show, suggest } from "@tesmo/core-series";
import { type Crs, type CrsInput, resolveCrs } from "../crs.js";
import { DATA_TYPES, type DataType, fits, roundedNodata } from "./data-types.js";
import { type Geotransform, checkGeotransform } from "./geotransform.js";

/** A raster's grid and storage, as a caller gives them. */
export interface RasterParameters {
  width: number;
  height: number;
  /** Six numbers; see {@link Geotransform}. */
  geotransform: readonly number[];
  /** Default: none. */
  crs?: CrsInput | null;
  /** Default: 1. */
  bandCount?: number;
  /** Of all bands. Default: `"float64"`. */
  dataType?: DataType;
  /** The stored number that means missing, in all bands. Default: none. */
  nodata?: number | null;
}

/** {@link RasterParameters} with every field present, as a raster reports them. */
export interface FullRasterParameters extends Required<RasterParameters> {
  geotransform: Geotransform;
  crs: Crs | null;
}

/** A band's labels. Its values are stored × `scale` + `offset`. */
export interface Band {
  name: string;
  scale: number;
  offset: number;
}

/** The most numbers that a raster in memory or one block may hold. */
const MAX_VALUES = 2 ** 28;
const MAX_BANDS = 65535;

export const plainBand = (name = ""): Band => ({ name, scale: 1, offset: 0 });

export function checkSize(where: string, width: number, height: number, bandCount = 1): void {
  if (width * height * bandCount <= MAX_VALUES && bandCount <= MAX_BANDS) return;
  throw new TesmoError(
    "LIMIT_EXCEEDED",
    `${where}: ${width} × ${height} pixels in ${bandCount} band(s) pass the limit of ${MAX_VALUES} values ` +
      `and ${MAX_BANDS} bands in memory; work on a window, or with larger pixels`,
  );
}

/** A caller's nodata as the type stores it. */
export function checkNodata(where: string, nodata: number | null, dataType: DataType): number | null {
  if (nodata === null || (typeof nodata === "number" && fits(nodata, dataType))) return roundedNodata(nodata, dataType);
  throw new TesmoError("INVALID_ARGUMENT", `${where}: nodata must be null or fit ${dataType}, not ${show(nodata)}`);
}

/** Checks a caller's parameters, and fills in the defaults. */
export async function resolveParameters(where: string, given: RasterParameters): Promise<FullRasterParameters> {
  checkOptions(where, given, {
    width: "anything",
    height: "anything",
    geotransform: "anything",
    crs: "anything",
    bandCount: "an integer from 1",
    dataType: Object.keys(DATA_TYPES),
    nodata: "anything",
  });
  const { width, height, crs = null, bandCount = 1, dataType = "float64", nodata = null } = given;
  checkArgument(where, "width", width, "an integer from 1");
  checkArgument(where, "height", height, "an integer from 1");
  return {
    width,
    height,
    geotransform: checkGeotransform(where, given.geotransform),
    bandCount,
    dataType,
    nodata: checkNodata(where, nodata, dataType),
    crs: crs === null ? null : await resolveCrs(crs, where),
  };
}

/** The position, from 0, of a band given by its number from 1 or its name. */
export function bandPosition(where: string, bands: readonly Band[], band: number | string = 1): number {
  const names = namesOf(bands);
  const position = typeof band === "number" ? band - 1 : band === "" ? -1 : names.indexOf(band);
  if (bands[position]) return position;
  const named = names.filter(Boolean);
  const hint = typeof band === "string" && named.length > 0 ? ` ${suggest(band, named)}` : "";
  throw new TesmoError(
    "INVALID_OPTION",
    `${where}: no band ${show(band)}; bands run from 1 to ${bands.length}.${hint}`,
  );
}
