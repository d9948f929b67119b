import { Grid, cellNumbering, firstRepeat, messageOf, rowsWhere, take } from "@tesmo/core-series";
import { basename, join } from "node:path";
import { type Container, type Variable, isNumeric, sizeOf, unreadable } from "./container.js";
import type { Contents } from "./contents.js";
import { findPosition } from "./coordinates.js";
import { coordinateAxesOf } from "./cube.js";
import { degreesOf, longitudesOf } from "./degrees.js";
import { checkLimit } from "./limits.js";
import { knownLocations } from "./known-locations.js";
import type { OpenContainer } from "./open-container.js";
import { type Points, type Structure, pointsOf } from "./structure.js";
import type { NetcdfOptions } from "./types.js";
import { gather, numbersOf } from "./unpack.js";

/** A product's points, and the files that hold each. */
export interface Catalogue {
  readonly grid: Grid;
  readonly paths: readonly string[];
  /** The files that hold the point at a position in the grid, each with the gpi that the point has there. */
  readonly partsAt: (position: number) => { path: string; gpi: number }[];
  /** The most files that hold one point. Default: 1. */
  readonly mostParts?: number;
  /** What all files hold together, if each was opened. Otherwise the first stands for all. */
  readonly contents?: Contents;
  /** The station at a position in the grid, if the files were asked for their names. */
  readonly nameAt?: (position: number) => string | undefined;
}

export const GRID_FILE = "grid.nc";
const CELL_FILE = /(?:^|_)(\d{4})\.nc$/;

/** A cube numbers its own pixels, so it cannot share a grid with other files. */
export const cubeInFolder = (path: string) =>
  unreadable(path, "it is a cube among other files; open it alone, or join the files along time into one");

export function gridOf(source: string, make: () => Grid): Grid {
  try {
    return make();
  } catch (cause) {
    throw unreadable(source, messageOf(cause), cause);
  }
}

/** Leaves out the points without an id or a position, and sorts the others by id. `source` is named in errors. */
function catalogueOf(source: string, points: Points, owners: Float64Array, paths: readonly string[]): Catalogue {
  const { ids: gpi, locations } = knownLocations(points);
  // Points that are in order already need no copy.
  const isAll = locations.length === owners.length && locations.every((location, i) => location === i);
  const [lon, lat, files] = [points.lon, points.lat, owners].map((values) =>
    isAll ? values : take(values, locations),
  );
  const repeat = firstRepeat(gpi);
  if (repeat >= 0) {
    const [first, second] = [repeat - 1, repeat].map((i) => basename(paths[files[i]]));
    throw unreadable(source, `two locations have the id ${gpi[repeat]}, in ${first} and ${second}`);
  }
  const grid = gridOf(source, () => new Grid({ gpi, lon, lat }));
  return { grid, paths, partsAt: (position) => [{ path: paths[files[position]], gpi: grid.gpi[position] }] };
}

/** The locations of one file. A cube's millions of pixels are not listed, if two axes give them all. */
export function catalogueFile(source: string, structure: Structure): Catalogue {
  const paths = [structure.file.path];
  const axes = structure.layout === "cube" && coordinateAxesOf(structure);
  if (axes) {
    const grid = gridOf(source, () => Grid.ofAxes(axes.lon, axes.lat));
    return { grid, paths, partsAt: (gpi) => [{ path: paths[0], gpi }] };
  }
  const points = pointsOf(structure);
  const { grid } = catalogueOf(source, points, new Float64Array(points.gpi.length), paths);
  return { grid, paths, partsAt: (position) => [{ path: paths[0], gpi: grid.gpi[position] }] };
}

/** The points of a `grid.nc` that are in its subset and have a cell file. Only those are unpacked and sorted. */
function readGridFile(grid: Container, cellFiles: ReadonlyMap<number, string>, options: NetcdfOptions): Catalogue {
  const [gpi, cell, flag] = ["gpi", "cell", "subset_flag"].map((name) => grid.variables.get(name));
  if (!gpi || !isNumeric(gpi)) throw unreadable(grid.path, "it has no numeric gpi variable");
  // The option is meant for the cell files, whose variables may have other names.
  const named = Object.entries(options.coordinates ?? {}).filter(([, name]) => grid.variables.has(name));
  const { longitude, latitude } = findPosition(grid, { coordinates: Object.fromEntries(named) });
  const shape = gpi.dimensions.map((name) => grid.dimensions.get(name)!);
  checkLimit(grid.path, sizeOf(shape), "locations");

  /** A variable's stored values at some points. It is laid out like `gpi`, or is an axis of that table. */
  const storedAt = (variable: Variable, points: Int32Array) => {
    if (variable.dimensions.join() === gpi.dimensions.join()) return gather(variable.read(), points);
    const axis = shape.length === 2 ? gpi.dimensions.indexOf(variable.dimensions.join()) : -1;
    if (axis < 0) throw unreadable(grid.path, `${variable.name} does not lie along the dimensions of gpi`);
    const alongAxis = points.map((point) => (axis === 0 ? Math.floor(point / shape[1]) : point % shape[1]));
    return gather(variable.read(), alongAxis);
  };
  const valuesAt = (variable: Variable, points: Int32Array) => numbersOf(variable, storedAt(variable, points));
  const positionsAt = (points: Int32Array) => ({
    lon: longitudesOf(longitude, storedAt(longitude, points)),
    lat: degreesOf(latitude, storedAt(latitude, points)),
  });
  const cellsAt = (points: Int32Array) => {
    if (cell) return valuesAt(cell, points);
    const { lon, lat } = positionsAt(points);
    const cellOf = cellNumbering({});
    return lon.map((_, i) => cellOf(lon[i], lat[i]));
  };

  const all = rowsWhere(sizeOf(shape), () => true);
  const flags = flag && valuesAt(flag, all);
  const cells = cellsAt(all);
  const fileOfCell = new Map([...cellFiles.keys()].map((number, file) => [number, file]));
  const kept = rowsWhere(all.length, (i) => (!flags || flags[i] === 1) && fileOfCell.has(cells[i]));
  const files = take(cells, kept).map((number) => fileOfCell.get(number)!);
  return catalogueOf(grid.path, { gpi: valuesAt(gpi, kept), ...positionsAt(kept) }, files, [...cellFiles.values()]);
}

/** The `.nc` files among a folder's `entries`, or else the `.nc4` files, in order of name. */
export function filesIn(folder: string, entries: readonly string[]): string[] {
  const ending = (suffix: string): string[] => entries.filter((name) => name.endsWith(suffix) && !name.startsWith("."));
  const names = (ending(".nc").length > 0 ? ending(".nc") : ending(".nc4")).sort();
  if (names.length === 0) throw unreadable(folder, "the folder has no .nc file");
  return names.map((name) => join(folder, name));
}

/** The points of a folder with a `grid.nc`. Its cell files are not opened. */
export function catalogueCells(
  folder: string,
  paths: readonly string[],
  open: OpenContainer,
  options: NetcdfOptions,
): Catalogue {
  const cellFiles = new Map<number, string>();
  for (const path of paths) {
    const cell = Number(CELL_FILE.exec(basename(path))?.[1]);
    const other = cellFiles.get(cell);
    if (other) throw unreadable(folder, `both ${basename(other)} and ${basename(path)} are named for cell ${cell}`);
    if (!Number.isNaN(cell)) cellFiles.set(cell, path);
  }
  if (cellFiles.size === 0) throw unreadable(folder, `beside ${GRID_FILE} it has no cell file, named like 0165.nc`);
  return readGridFile(open(join(folder, GRID_FILE)), cellFiles, options);
}
