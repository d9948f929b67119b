import { checkOptions } from "../options.js";

/** The size of the cells into which the globe is cut, in degrees. */
export interface CellSize {
  /** Default 5. */
  cellsize?: number;
  /** The width; by default `cellsize`. */
  cellsizeLon?: number;
  /** The height; by default `cellsize`. */
  cellsizeLat?: number;
}

/** Keeps a point on a border, give or take rounding, in the cell to its east or north. */
const NUDGE = 1e-9;

/** A function from a position to the number of its cell, counted northwards first from the south-west. */
export function cellNumbering(size: CellSize): (lon: number, lat: number) => number {
  const positive = "a number above 0";
  checkOptions("Grid", size, { cellsize: positive, cellsizeLon: positive, cellsizeLat: positive });
  const { cellsize = 5, cellsizeLon: width = cellsize, cellsizeLat: height = cellsize } = size;
  const rows = Math.ceil(180 / height - NUDGE);
  return (lon, lat) => {
    const east = (((lon + 180 + NUDGE) % 360) + 360) % 360;
    return Math.floor(east / width) * rows + Math.min(rows - 1, Math.floor((lat + 90 + NUDGE) / height));
  };
}
