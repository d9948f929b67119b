import { toFloat64 } from "../arrays/numbers.js";
import { TesmoError, show } from "../errors.js";
import { rowsWhere } from "../frames/column.js";
import { checkArgument, checkOptions } from "../options.js";
import { type CellSize, cellNumbering } from "./cells.js";
import { NearestSearch, type SpatialIndex } from "./nearest-search.js";
import { LatticePoints, ListedPoints, type PointSet, isPosition, notAPosition } from "./point-sets.js";

/** A point of a grid: its id, and its position in degrees. */
export interface GridPoint {
  gpi: number;
  lon: number;
  lat: number;
}

/** A point that a search found, and how far away it is, in metres. */
export interface NearPoint {
  gpi: number;
  distance: number;
}

/**
 * How far a search goes.
 *
 * @inline
 */
export interface Reach {
  /** In metres, itself included. Default no limit. */
  maxDist?: number;
}

/** Bounds in degrees, edges included. One that is left out is open. */
export interface BoundingBox {
  lonmin?: number;
  lonmax?: number;
  latmin?: number;
  latmax?: number;
}

/**
 * Numbered points on the Earth, in the order given. Distance is the straight chord between points on the WGS84
 * ellipsoid; of equally near points, the first listed wins.
 */
export class Grid {
  readonly gpi: Float64Array;
  /** From −180 to 180. */
  readonly lon: Float64Array;
  readonly lat: Float64Array;
  private points: PointSet;
  private index?: SpatialIndex;

  /** `gpi` defaults to 0, 1, 2, …. Unequal lengths, a repeated gpi or a latitude beyond ±90 throw. */
  constructor(points: { gpi?: ArrayLike<number>; lon: ArrayLike<number>; lat: ArrayLike<number> }) {
    checkOptions("Grid", points, { gpi: "an object", lon: "an object", lat: "an object" });
    this.lon = toFloat64(points.lon, "Grid: lon").slice();
    this.lat = toFloat64(points.lat, "Grid: lat").slice();
    this.gpi = points.gpi ? toFloat64(points.gpi, "Grid: gpi").slice() : this.lon.map((_, i) => i);
    this.points = new ListedPoints(this.gpi, this.lon, this.lat);
  }

  /**
   * @internal The grid of every longitude at every latitude, with gpi = row · columns + column. It keeps only the two
   * axes. `gpi`, `lon` and `lat` take 8 bytes a point each from when they are first read, so prefer `size` and `pointAt`.
   */
  static ofAxes(lon: Float64Array, lat: Float64Array): Grid {
    const grid = new Grid({ lon: [], lat: [] });
    const points = (grid.points = new LatticePoints(lon.slice(), lat.slice()));
    for (const field of ["gpi", "lon", "lat"] as const) {
      let values: Float64Array | undefined;
      const get = () => (values ??= new Float64Array(points.size).map((_, position) => points[`${field}At`](position)));
      Object.defineProperty(grid, field, { get, enumerable: true });
    }
    return grid;
  }

  /** @internal The number of points. */
  get size(): number {
    return this.points.size;
  }

  /** @internal Every longitude and every latitude that occurs, at least once. The two lists do not pair up. */
  get coordinates(): { readonly lon: Float64Array; readonly lat: Float64Array } {
    return { lon: this.points.lon, lat: this.points.lat };
  }

  /** @internal The point at a position, from 0 to below `size`. */
  pointAt(position: number): GridPoint {
    const { points } = this;
    return { gpi: points.gpiAt(position), lon: points.lonAt(position), lat: points.latAt(position) };
  }

  /** @internal Up to `count` points, evenly spread over the grid's order from its first. */
  spreadPoints(count: number): GridPoint[] {
    const step = Math.ceil(this.size / count) || 1;
    return Array.from({ length: Math.ceil(this.size / step) }, (_, i) => this.pointAt(i * step));
  }

  /** The cell of a position: column · rows + row, from the south-west. 180° east is in the first column. */
  static lonlat2cell(lon: number, lat: number, size: CellSize = {}): number {
    if (!isPosition(lon, lat)) throw notAPosition("lonlat2cell", lon, lat);
    return cellNumbering(size)(lon, lat);
  }

  /** Where a point is in `gpi`, `lon` and `lat`; −1 for an unknown gpi. */
  positionOf(gpi: number): number {
    return this.points.positionOf(gpi);
  }

  /** Whether the grid has a point with this id. */
  has(gpi: number): boolean {
    return this.positionOf(gpi) >= 0;
  }

  /** A point's position. An unknown gpi throws. */
  gpi2lonlat(gpi: number): { lon: number; lat: number } {
    const position = this.positionOf(gpi);
    if (position < 0) throw new TesmoError("INVALID_ARGUMENT", `The grid has no gpi ${show(gpi)}`);
    return { lon: this.points.lonAt(position), lat: this.points.latAt(position) };
  }

  /** The point nearest to a position, or `null` if none is in reach. */
  nearest(lon: number, lat: number, options: Reach = {}): NearPoint | null {
    return this.kNearest(lon, lat, 1, options)[0] ?? null;
  }

  /** Up to `k` points in reach of a position, nearest first. */
  kNearest(lon: number, lat: number, k: number, options: Reach = {}): NearPoint[] {
    const { maxDist = Infinity } = checkOptions("nearest", options, { maxDist: "a number from 0" });
    checkArgument("kNearest", "k", k, "an integer from 0");
    if (!isPosition(lon, lat)) throw notAPosition("nearest", lon, lat);
    const search = new NearestSearch(lon, lat, k, maxDist);
    (this.index ??= this.points.newIndex()).search(search);
    return search.results().map(({ position, distance }) => ({ gpi: this.points.gpiAt(position), distance }));
  }

  /** For each point, in this grid's order, the gpi of the nearest point of `other`, or −1 if none is in reach. */
  calcLut(other: Grid, options: Reach = {}): Float64Array {
    const { points } = this;
    return new Float64Array(points.size).map(
      (_, i) => other.nearest(points.lonAt(i), points.latAt(i), options)?.gpi ?? -1,
    );
  }

  /** All points, which serve as a validation's jobs. */
  getGridPoints(): GridPoint[] {
    return this.pointsWhere(() => true);
  }

  /** The points inside a box, which crosses 180° if `lonmin` is above `lonmax`. */
  getBboxGridPoints(box: BoundingBox = {}): GridPoint[] {
    return this.pointsWhere(boxTest(box));
  }

  /** The cell of a point. */
  gpi2cell(gpi: number, size: CellSize = {}): number {
    const { lon, lat } = this.gpi2lonlat(gpi);
    return cellNumbering(size)(lon, lat);
  }

  /** The cells that hold a point, ascending. */
  getCells(size: CellSize = {}): number[] {
    const cellOf = cellNumbering(size);
    const { points } = this;
    const cells = new Set<number>();
    for (let i = 0; i < points.size; i++) cells.add(cellOf(points.lonAt(i), points.latAt(i)));
    return [...cells].sort((a, b) => a - b);
  }

  /** The points of a cell, in the grid's order. */
  gridPointsForCell(cell: number, size: CellSize = {}): GridPoint[] {
    const cellOf = cellNumbering(size);
    return this.pointsWhere((lon, lat) => cellOf(lon, lat) === cell);
  }

  private pointsWhere(test: (lon: number, lat: number) => boolean): GridPoint[] {
    const { points } = this;
    const positions = rowsWhere(points.size, (i) => test(points.lonAt(i), points.latAt(i)));
    return Array.from(positions, (position) => this.pointAt(position));
  }
}

/** A test of whether a position is inside a box, which crosses 180° if `lonmin` is above `lonmax`. */
export function boxTest(box: BoundingBox): (lon: number, lat: number) => boolean {
  checkOptions("A box", box, { lonmin: "a number", lonmax: "a number", latmin: "a number", latmax: "a number" });
  const { lonmin = -Infinity, lonmax = Infinity, latmin = -Infinity, latmax = Infinity } = box;
  return (lon, lat) =>
    lat >= latmin &&
    lat <= latmax &&
    (lonmin > lonmax ? lon >= lonmin || lon <= lonmax : lon >= lonmin && lon <= lonmax);
}
