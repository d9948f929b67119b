// Rectangles of pixels.
import { TesmoError } from "@tesmo/core-series";
import type { StoredArray } from "./data-types.js";

/** `nCols` × `nRows` pixels from column `col0` and row `row0`, which count from 0. */
export interface PixelWindow {
  col0: number;
  row0: number;
  nCols: number;
  nRows: number;
}

export interface Size {
  width: number;
  height: number;
}

/** About how many pixels are worked on at a time. */
const PART = 2 ** 20;

export const wholeOf = ({ width, height }: Size): PixelWindow => ({ col0: 0, row0: 0, nCols: width, nRows: height });

/** A caller's window, by default to the far edges. One that passes them throws. */
export function resolveWindow(where: string, { width, height }: Size, given: Partial<PixelWindow>): PixelWindow {
  const { col0 = 0, row0 = 0, nCols = width - col0, nRows = height - row0 } = given;
  if (col0 < width && row0 < height && col0 + nCols <= width && row0 + nRows <= height) {
    return { col0, row0, nCols, nRows };
  }
  throw new TesmoError(
    "INVALID_OPTION",
    `${where}: ${Math.max(nCols, 1)} × ${Math.max(nRows, 1)} pixels from column ${col0}, row ${row0} ` +
      `pass the edge of the raster, which has ${width} × ${height}`,
  );
}

/** A size to work in, made of whole tiles or strips of a file so that each is unpacked once. */
export function partSize(tile: Size): Size {
  const width = Math.min(PART, tile.width * Math.ceil(Math.sqrt(PART) / tile.width));
  const rows = Math.ceil(PART / width);
  return { width, height: tile.height * width > 16 * PART ? rows : tile.height * Math.ceil(rows / tile.height) };
}

/** A window cut at the multiples of a size, row by row. */
export function partsOf({ col0, row0, nCols, nRows }: PixelWindow, size: Size): PixelWindow[] {
  const parts: PixelWindow[] = [];
  const next = (from: number, step: number, end: number): number => Math.min(end, from - (from % step) + step);
  for (let top = row0, bottom; top < row0 + nRows; top = bottom) {
    bottom = next(top, size.height, row0 + nRows);
    for (let left = col0, right; left < col0 + nCols; left = right) {
      right = next(left, size.width, col0 + nCols);
      parts.push({ col0: left, row0: top, nCols: right - left, nRows: bottom - top });
    }
  }
  return parts;
}

/** Copies the pixels that two windows of one grid share. */
export function copyOverlap(from: StoredArray, source: PixelWindow, to: StoredArray, target: PixelWindow): void {
  const left = Math.max(source.col0, target.col0);
  const length = Math.min(source.col0 + source.nCols, target.col0 + target.nCols) - left;
  const bottom = Math.min(source.row0 + source.nRows, target.row0 + target.nRows);
  for (let row = Math.max(source.row0, target.row0); row < bottom && length > 0; row++) {
    const start = (row - source.row0) * source.nCols + left - source.col0;
    to.set(from.subarray(start, start + length), (row - target.row0) * target.nCols + left - target.col0);
  }
}
