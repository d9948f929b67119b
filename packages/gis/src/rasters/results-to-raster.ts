import {
  type DataFrame,
  TesmoError,
  checkArgument,
  checkOptions,
  columnPosition,
  extent,
  show,
  toFloat64,
} from "@tesmo/core-series";
import { type Points, WGS84, carried, resolveCrs } from "../crs.js";
import { isInDegrees } from "../longitudes.js";
import { cellsOf } from "../records.js";
import { RasterWriter } from "./editors.js";
import { type Geotransform, type PixelGrid, colAt, pixelAt, rowAt } from "./geotransform.js";
import { type RasterParameters, resolveParameters } from "./parameters.js";
import { addToPixels } from "./resample.js";
import { blankValues } from "./store.js";
import { pointsOn } from "./wrapping.js";

const WHERE = "resultsToRaster";
const PLACE_COLUMNS = ["gpi", "lon", "lat"];

/** The smallest north-up grid with edges on the multiples of `size` that holds every point. */
function gridAround({ x, y }: Points, size: number): PixelGrid {
  checkArgument(WHERE, "the cell size", size === Infinity ? NaN : size, "a number above 0");
  const isPlaced = (_: number, i: number): boolean => Number.isFinite(x[i] + y[i]);
  const [[west, east], [south, north]] = [extent(x.filter(isPlaced)), extent(y.filter(isPlaced))];
  if (Number.isNaN(west))
    throw new TesmoError("INVALID_DATA", `${WHERE}: no row has a lon and a lat to lay a grid around`);
  // Rounding may put cells · size just above the value, which would leave the point outside the grid.
  const edgeBelow = (value: number): number => {
    const cells = Math.floor(value / size);
    return (cells * size > value ? cells - 1 : cells) * size;
  };
  const geotransform: Geotransform = [edgeBelow(west) + 0, size, 0, 0 - edgeBelow(-north), 0, -size];
  const [width, height] = [colAt, rowAt].map((at) => Math.floor(at(geotransform, east, south)) + 1);
  return { width, height, geotransform };
}

/**
 * Results as a map: a `float64` band named after each column, with the mean of the non-NaN results in each pixel, else
 * NaN. Rows outside the grid or without a place are left out.
 *
 * @param results A `DataFrame` or a list of records, with `lon` and `lat` in EPSG:4326.
 * @param grid Parameters, of which the size, geotransform and CRS (default EPSG:4326) count. Or a cell size in degrees,
 * for the smallest north-up raster with edges on its multiples that holds every row.
 * @param options `columns` defaults to the numeric ones but `gpi`, `lon` and `lat`.
 */
export async function resultsToRaster(
  results: DataFrame | readonly object[],
  grid: RasterParameters | number,
  options: { columns?: readonly string[] } = {},
): Promise<RasterWriter> {
  checkOptions(WHERE, options, { columns: "a list of names" });
  const table = cellsOf(results, WHERE);
  const numbers = (name: string): Float64Array =>
    toFloat64(table.columns[columnPosition(table, name, WHERE)], `${WHERE}: column ${show(name)}`);
  const isNumeric = (cells: unknown[]): boolean => cells.every((cell) => cell == null || typeof cell === "number");
  const lonLat = { x: numbers("lon"), y: numbers("lat") };
  const names =
    options.columns ?? table.names.filter((name, i) => !PLACE_COLUMNS.includes(name) && isNumeric(table.columns[i]));
  if (names.length === 0) throw new TesmoError("INVALID_DATA", `${WHERE}: there is no numeric column to map`);

  const target =
    typeof grid === "object" ? await resolveParameters(WHERE, grid) : { ...gridAround(lonLat, grid), crs: null };
  const crs = target.crs ?? (await resolveCrs(WGS84, WHERE));
  const result = blankValues(WHERE, { ...target, crs }, names);
  const { x, y } = pointsOn(target, await carried(lonLat, WGS84, crs), isInDegrees(crs));
  const owners = Int32Array.from(x, (east, i) => pixelAt(target, east, y[i]));
  result.pixels.forEach((sums, band) => {
    const counts = new Uint32Array(sums.length);
    addToPixels(numbers(names[band]), owners, sums.fill(0) as Float64Array, counts);
    for (let i = 0; i < sums.length; i++) sums[i] /= counts[i];
  });
  return new RasterWriter(result);
}
