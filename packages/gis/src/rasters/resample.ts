// A raster's values on another grid.
import { TesmoError, checkArgument, checkOptions, extent, namesOf } from "@tesmo/core-series";
import { type Crs, type CrsInput, type Points, carried, resolveCrs, sharesCrs } from "../crs.js";
import { isInDegrees } from "../longitudes.js";
import { readValues } from "./blocks.js";
import { type Geotransform, type PixelGrid, centresOf, extentOf, pixelAt } from "./geotransform.js";
import { pixelSizeOf, snapped, xAt, yAt } from "./geotransform.js";
import { type RasterParameters, resolveParameters } from "./parameters.js";
import { sampleStore } from "./sample.js";
import { type MemoryStore, type RasterStore, blankValues } from "./store.js";
import { copyOverlap, partsOf, wholeOf } from "./windows.js";
import { pointsOn, windowInside } from "./wrapping.js";

/** A pixel's sides in the units of the CRS: one number for a square. */
export type PixelSize = number | { x: number; y: number };

/** Options of `resample`. */
export interface ResampleOptions {
  /**
   * `"nearest"` (the default) and `"bilinear"` are `sampleRaster` at the new centres. `"average"` is the mean of the
   * valid pixels whose centres lie in the new pixel, and NaN if there are none.
   */
  method?: "nearest" | "bilinear" | "average";
}

/** Options of a raster's `transform`. */
export interface TransformRasterOptions extends ResampleOptions {
  /** In the new CRS. Default: square pixels, as many as before along the diagonal. */
  pixelSize?: PixelSize;
}

type Target = PixelGrid & { crs: Crs | null };

const METHODS = ["nearest", "bilinear", "average"];
const MOST_POINTS_A_SIDE = 10_000;

const countOf = (length: number, size: number): number => Math.max(1, Math.ceil(snapped(length / size)));

function sidesOf(where: string, size: PixelSize): { x: number; y: number } {
  const sides = typeof size === "object" && size !== null ? size : { x: size, y: size };
  for (const side of [sides.x, sides.y]) {
    checkArgument(where, "the pixel size", side === Infinity ? NaN : side, "a number above 0");
  }
  return sides;
}

async function average(source: RasterStore, result: MemoryStore): Promise<void> {
  const [from, to] = [source.parameters, result.parameters];
  const inDegrees = isInDegrees(to.crs);
  const isShared = sharesCrs(from.crs, to.crs);
  const window = isShared ? windowInside(from, extentOf(to), inDegrees) : wholeOf(from);
  const counts = result.pixels.map((sums) => new Uint32Array(sums.fill(0).length));
  for (const part of window ? partsOf(window, source.part) : []) {
    const centres = await carried(centresOf(from.geotransform, part), from.crs, to.crs);
    const { x, y } = pointsOn(to, centres, inDegrees);
    const owners = new Int32Array(x.length);
    for (let i = 0; i < x.length; i++) owners[i] = pixelAt(to, x[i], y[i]);
    // A raster that is wider than a turn holds some places twice, and each is to count once.
    if (isShared && x !== centres.x) {
      for (let i = 0; i < x.length; i++) if (x[i] !== centres.x[i] && pixelAt(from, x[i], y[i]) >= 0) owners[i] = -1;
    }
    if (!owners.some((owner) => owner >= 0)) continue;
    for (const [band, sums] of result.pixels.entries()) {
      addToPixels(await readValues(source, band, part), owners, sums as Float64Array, counts[band]);
    }
  }
  result.pixels.forEach((sums, band) => {
    for (let i = 0; i < sums.length; i++) sums[i] /= counts[band][i];
  });
}

/** Adds each value but NaN to the sum and count of its pixel; an owner of −1 is none. */
export function addToPixels(values: Float64Array, owners: Int32Array, sums: Float64Array, counts: Uint32Array): void {
  for (let i = 0; i < values.length; i++) {
    if (owners[i] < 0 || Number.isNaN(values[i])) continue;
    sums[owners[i]] += values[i];
    counts[owners[i]]++;
  }
}

async function onto(where: string, source: RasterStore, target: Target, { method = "nearest" }: ResampleOptions) {
  const result = blankValues(where, target, namesOf(source.bands));
  if (method === "average") await average(source, result);
  else {
    for (const part of partsOf(wholeOf(target), result.part)) {
      const points = await carried(centresOf(target.geotransform, part), target.crs, source.parameters.crs);
      const inDegrees = isInDegrees(source.parameters.crs ?? target.crs);
      for (const [band, pixels] of result.pixels.entries()) {
        copyOverlap(await sampleStore(source, band, points, method, inDegrees), part, pixels, wholeOf(target));
      }
    }
  }
  return result;
}

export async function resample(
  source: RasterStore,
  target: RasterParameters | PixelSize,
  options: ResampleOptions,
): Promise<MemoryStore> {
  const where = "resample";
  checkOptions(where, options, { method: METHODS });
  const { width, height, geotransform: g, crs } = source.parameters;
  if (typeof target === "object" && target !== null && !("x" in target)) {
    const grid = await resolveParameters(where, target);
    return onto(where, source, { ...grid, crs: grid.crs ?? crs }, options);
  }
  const [{ x, y }, old] = [sidesOf(where, target), pixelSizeOf(g)];
  const geotransform: Geotransform = [
    g[0],
    (g[1] / old.x) * x,
    (g[2] / old.y) * y,
    g[3],
    (g[4] / old.x) * x,
    (g[5] / old.y) * y,
  ];
  const size = { width: countOf(width * old.x, x), height: countOf(height * old.y, y) };
  return onto(where, source, { ...size, geotransform, crs }, options);
}

/** Points along the four sides, at every pixel's corner unless there are very many. */
function borderOf({ width, height, geotransform }: PixelGrid): Points {
  const steps = (length: number): number[] => {
    const count = Math.min(length, MOST_POINTS_A_SIDE);
    return Array.from({ length: count + 1 }, (_, i) => (i * length) / count);
  };
  const corners = [
    ...[0, height].flatMap((row) => steps(width).map((col) => [col, row])),
    ...[0, width].flatMap((col) => steps(height).map((row) => [col, row])),
  ];
  const [x, y] = [xAt, yAt].map((at) => Float64Array.from(corners, ([col, row]) => at(geotransform, col, row)));
  return { x, y };
}

export async function reproject(
  source: RasterStore,
  to: CrsInput,
  options: TransformRasterOptions,
): Promise<MemoryStore> {
  const where = "transform";
  const { pixelSize } = checkOptions(where, options, { method: METHODS, pixelSize: "anything" });
  const [from, crs] = [source.parameters, await resolveCrs(to, where)];
  if (from.crs === null) {
    throw new TesmoError("INVALID_DATA", `${where}: the raster has no CRS; call setProjection on a copy first`);
  }
  const border = await carried(borderOf(from), from.crs, crs);
  const [[xMin, xMax], [yMin, yMax]] = [border.x, border.y].map((values) => extent(values.filter(Number.isFinite)));
  if (!(xMin < xMax && yMin < yMax)) {
    throw new TesmoError(
      "INVALID_DATA",
      `${where}: the raster's border has no place in that CRS; resample onto a grid`,
    );
  }
  const { x, y } = sidesOf(
    where,
    pixelSize ?? Math.hypot(xMax - xMin, yMax - yMin) / Math.hypot(from.width, from.height),
  );
  const size = { width: countOf(xMax - xMin, x), height: countOf(yMax - yMin, y) };
  return onto(where, source, { ...size, geotransform: [xMin, x, 0, yMax, 0, -y], crs }, options);
}
