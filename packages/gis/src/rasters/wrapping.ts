// A raster in degrees holds a place whether its longitudes run from −180 to 180, from 0 to 360, or across either end.
import type { Points } from "../crs.js";
import type { Extent } from "../extent.js";
import { TURN, turnedTowards } from "../longitudes.js";
import { type PixelGrid, extentOf, isRotated, pixelSizeOf, snapped, windowAround } from "./geotransform.js";
import type { PixelWindow } from "./windows.js";

/** Beyond this, an extent's side is no longitude but a way of leaving that side open. */
const FARTHEST = 1.5 * TURN;

/** Points with their longitudes as the grid counts them, if `inDegrees`. */
export function pointsOn(grid: PixelGrid, points: Points, inDegrees: boolean): Points {
  return inDegrees ? { x: turnedTowards(points.x, extentOf(grid)), y: points.y } : points;
}

/** The number of columns in a turn, if the grid goes all the way round. A file may have rounded its pixel size. */
function columnsPerTurn({ width, geotransform }: PixelGrid): number | undefined {
  const exact = TURN / Math.abs(geotransform[1]);
  const columns = Math.round(exact);
  return !isRotated(geotransform) && Math.abs(exact - columns) < 0.01 && width >= columns ? columns : undefined;
}

/** The windows around an extent and, if `inDegrees`, around the same extent a turn to either side. */
function windowsAround(grid: PixelGrid, extent: Extent, inDegrees: boolean): PixelWindow[] {
  const { xMin, xMax } = extent;
  const own = extentOf(grid);
  const spans = [[xMin, xMax]];
  if (inDegrees && xMin >= -FARTHEST && xMax <= FARTHEST) {
    // Only what lies outside the grid is moved. The grid does not own its eastern side.
    if (xMin < own.xMin) spans.push([xMin + TURN, Math.min(xMax, own.xMin) + TURN]);
    if (xMax > own.xMax || xMin === own.xMax) spans.push([Math.max(xMin, own.xMax) - TURN, xMax - TURN]);
  }
  // An extent that passes the grid by a rounding error reaches no further pixel.
  const isSliver = ([west, east]: number[]): boolean =>
    xMin < xMax && snapped((east - west) / pixelSizeOf(grid.geotransform).x) === 0;
  return spans
    .filter((span, i) => i === 0 || !isSliver(span))
    .flatMap(([west, east]) => windowAround(grid, { ...extent, xMin: west, xMax: east }) ?? []);
}

function windowOver(windows: readonly PixelWindow[]): PixelWindow | null {
  if (windows.length === 0) return null;
  const [col0, row0] = (["col0", "row0"] as const).map((key) => Math.min(...windows.map((window) => window[key])));
  const right = Math.max(...windows.map((window) => window.col0 + window.nCols));
  const bottom = Math.max(...windows.map((window) => window.row0 + window.nRows));
  return { col0, row0, nCols: right - col0, nRows: bottom - row0 };
}

/** The smallest window inside the grid that holds all its pixels in an extent; `null` if there are none. */
export const windowInside = (grid: PixelGrid, extent: Extent, inDegrees: boolean): PixelWindow | null =>
  windowOver(windowsAround(grid, extent, inDegrees));

/**
 * {@link windowInside}, unless the extent lies across the ends of a grid that goes all the way round. The window then
 * passes the first or last column, as the extent does, and goes on at the other end.
 */
export function windowAcross(grid: PixelGrid, extent: Extent, inDegrees: boolean): PixelWindow | null {
  const windows = windowsAround(grid, extent, inDegrees);
  const turn = columnsPerTurn(grid);
  const count = windows.reduce((sum, { nCols }) => sum + nCols, 0);
  if (windows.length !== 2 || !turn || count >= grid.width) return windowOver(windows);
  const [own, other] = windows;
  const from = other.col0 + (other.col0 > own.col0 ? -turn : turn);
  return windowOver([own, { ...other, col0: from }]);
}

/** The parts of a window from {@link windowAcross}, each moved into the grid by `shift` columns. */
export function piecesOf(grid: PixelGrid, window: PixelWindow): { source: PixelWindow; shift: number }[] {
  const [turn, end] = [columnsPerTurn(grid) ?? 0, window.col0 + window.nCols];
  const stretches = [
    [window.col0, Math.min(end, 0), turn],
    [Math.max(window.col0, 0), Math.min(end, grid.width), 0],
    [Math.max(window.col0, grid.width), end, -turn],
  ];
  return stretches
    .filter(([from, to]) => from < to)
    .map(([from, to, shift]) => ({ source: { ...window, col0: from + shift, nCols: to - from }, shift }));
}
