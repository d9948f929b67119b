// Between pixels and coordinates.
import { TesmoError, isArrayLike, show } from "@tesmo/core-series";
import type { Extent } from "../extent.js";
import type { PixelWindow } from "./windows.js";

/** x = g0 + col·g1 + row·g2 and y = g3 + col·g4 + row·g5, where (0, 0) is the outer corner of the first pixel. */
export type Geotransform = [number, number, number, number, number, number];

/** Where a raster's pixels lie. */
export interface PixelGrid {
  width: number;
  height: number;
  geotransform: Geotransform;
}

/** A copy of a caller's geotransform. */
export function checkGeotransform(where: string, given: readonly number[]): Geotransform {
  const g = isArrayLike(given) && given.length === 6 ? Array.from(given) : [NaN];
  if (g.every(Number.isFinite) && g[1] * g[5] !== g[2] * g[4]) return g as Geotransform;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: a geotransform is six finite numbers that give pixels an area, such as [west, size, 0, north, 0, -size], not ${show(given)}`,
  );
}

export const xAt = (g: Geotransform, col: number, row: number): number => g[0] + col * g[1] + row * g[2];
export const yAt = (g: Geotransform, col: number, row: number): number => g[3] + col * g[4] + row * g[5];

export const isRotated = (g: Geotransform): boolean => g[2] !== 0 || g[4] !== 0;

/** A point's column, with its fraction. Without rotation one division does it, which keeps points on edges there. */
export function colAt(g: Geotransform, x: number, y: number): number {
  return isRotated(g) ? ((x - g[0]) * g[5] - (y - g[3]) * g[2]) / (g[1] * g[5] - g[2] * g[4]) : (x - g[0]) / g[1];
}

/** A point's row, with its fraction. */
export function rowAt(g: Geotransform, x: number, y: number): number {
  return isRotated(g) ? ((y - g[3]) * g[1] - (x - g[0]) * g[4]) / (g[1] * g[5] - g[2] * g[4]) : (y - g[3]) / g[5];
}

/** The position, row by row, of the pixel that owns a point; −1 outside. */
export function pixelAt({ width, height, geotransform }: PixelGrid, x: number, y: number): number {
  const col = colAt(geotransform, x, y);
  const row = rowAt(geotransform, x, y);
  return col >= 0 && col < width && row >= 0 && row < height ? Math.floor(row) * width + Math.floor(col) : -1;
}

export const pixelSizeOf = (g: Geotransform): { x: number; y: number } => ({
  x: Math.hypot(g[1], g[4]),
  y: Math.hypot(g[2], g[5]),
});

/** The geotransform whose first pixel is (col, row) of `g`. */
export function shifted(g: Geotransform, col: number, row: number): Geotransform {
  return [xAt(g, col, row), g[1], g[2], yAt(g, col, row), g[4], g[5]];
}

/** The least and greatest value that `measure` takes at the four corners of a box. */
function spanOf(measure: (a: number, b: number) => number, as: number[], bs: number[]): [number, number] {
  const values = as.flatMap((a) => bs.map((b) => measure(a, b)));
  return [Math.min(...values), Math.max(...values)];
}

export function extentOf({ width, height, geotransform: g }: PixelGrid): Extent {
  const x = [xAt(g, 0, 0), xAt(g, 0, height), xAt(g, width, 0), xAt(g, width, height)];
  const y = [yAt(g, 0, 0), yAt(g, 0, height), yAt(g, width, 0), yAt(g, width, height)];
  return { xMin: Math.min(...x), xMax: Math.max(...x), yMin: Math.min(...y), yMax: Math.max(...y) };
}

/** A count of pixels that is whole but for rounding, made whole. */
export const snapped = (pixels: number): number =>
  Math.abs(pixels - Math.round(pixels)) < 1e-8 ? Math.round(pixels) : pixels;

/** The smallest window of whole pixels around an extent, cut to the grid; `null` if nothing is left. */
export function windowAround({ width, height, geotransform }: PixelGrid, extent: Extent): PixelWindow | null {
  const [[col0, nCols], [row0, nRows]] = [colAt, rowAt].map((at, axis) => {
    const { xMin, xMax, yMin, yMax } = extent;
    const [least, most] = spanOf((x, y) => snapped(at(geotransform, x, y)), [xMin, xMax], [yMin, yMax]);
    const from = Math.max(0, Math.floor(least));
    return [from, Math.min([width, height][axis], Math.max(Math.ceil(most), Math.floor(least) + 1)) - from];
  });
  return nCols > 0 && nRows > 0 ? { col0, row0, nCols, nRows } : null;
}

/** The centres of a window's pixels, row by row. */
export function centresOf(g: Geotransform, window: PixelWindow): { x: Float64Array; y: Float64Array } {
  const { col0, row0, nCols, nRows } = window;
  const [x, y] = [new Float64Array(nCols * nRows), new Float64Array(nCols * nRows)];
  for (let row = row0, i = 0; row < row0 + nRows; row++) {
    for (let col = col0; col < col0 + nCols; col++, i++) {
      x[i] = xAt(g, col + 0.5, row + 0.5);
      y[i] = yAt(g, col + 0.5, row + 0.5);
    }
  }
  return { x, y };
}
