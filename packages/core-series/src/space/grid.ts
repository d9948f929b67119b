import { toFloat64 } from "../arrays/numbers.js";
import { lowerBound } from "../arrays/search.js";
import { type Sorted, firstRepeat, isAscending, sortWithOrder } from "../arrays/sort.js";
import { TesmoError, checkSameLength, show } from "../errors.js";
import { rowsWhere } from "../frames/column.js";
import { checkArgument, checkOptions } from "../options.js";
import { type CellSize, cellNumbering } from "./cells.js";
import { PointIndex } from "./point-index.js";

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

const isPosition = (lon: number, lat: number): boolean => lon >= -360 && lon <= 360 && Math.abs(lat) <= 90;

function notAPosition(where: string, lon: number, lat: number): TesmoError {
  return new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: lon ${show(lon)}, lat ${show(lat)} is not a position in degrees`,
  );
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
  /** Absent if the ids already ascend. */
  private readonly byGpi?: Sorted;
  private index?: PointIndex;

  /** `gpi` defaults to 0, 1, 2, …. Unequal lengths, a repeated gpi or a latitude beyond ±90 throw. */
  constructor(points: { gpi?: ArrayLike<number>; lon: ArrayLike<number>; lat: ArrayLike<number> }) {
    checkOptions("Grid", points, { gpi: "an object", lon: "an object", lat: "an object" });
    this.lon = toFloat64(points.lon, "Grid: lon").slice();
    this.lat = toFloat64(points.lat, "Grid: lat").slice();
    this.gpi = points.gpi ? toFloat64(points.gpi, "Grid: gpi").slice() : this.lon.map((_, i) => i);
    const { gpi, lon, lat } = this;
    checkSameLength("Grid", gpi, lon, lat);
    for (let i = 0; i < gpi.length; i++) {
      if (!Number.isInteger(gpi[i])) throw new TesmoError("INVALID_DATA", `Grid: gpi ${gpi[i]} is not an integer`);
      if (!isPosition(lon[i], lat[i])) throw notAPosition(`Grid, gpi ${gpi[i]}`, lon[i], lat[i]);
      if (Math.abs(lon[i]) > 180) lon[i] -= 360 * Math.sign(lon[i]);
    }
    if (!isAscending(gpi)) this.byGpi = sortWithOrder(gpi);
    const ids = this.byGpi?.values ?? gpi;
    const repeat = firstRepeat(ids);
    if (repeat >= 0) throw new TesmoError("INVALID_DATA", `Grid: gpi ${ids[repeat]} occurs twice`);
  }

  /** The cell of a position: column · rows + row, from the south-west. 180° east is in the first column. */
  static lonlat2cell(lon: number, lat: number, size: CellSize = {}): number {
    if (!isPosition(lon, lat)) throw notAPosition("lonlat2cell", lon, lat);
    return cellNumbering(size)(lon, lat);
  }

  /** Where a point is in `gpi`, `lon` and `lat`; −1 for an unknown gpi. */
  positionOf(gpi: number): number {
    const ids = this.byGpi?.values ?? this.gpi;
    const rank = lowerBound(ids, gpi);
    return ids[rank] === gpi ? (this.byGpi?.order[rank] ?? rank) : -1;
  }

  /** Whether the grid has a point with this id. */
  has(gpi: number): boolean {
    return this.positionOf(gpi) >= 0;
  }

  /** A point's position. An unknown gpi throws. */
  gpi2lonlat(gpi: number): { lon: number; lat: number } {
    const position = this.positionOf(gpi);
    if (position < 0) throw new TesmoError("INVALID_ARGUMENT", `The grid has no gpi ${show(gpi)}`);
    return { lon: this.lon[position], lat: this.lat[position] };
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
    this.index ??= new PointIndex(this.lon, this.lat);
    const neighbours = this.index.nearest(lon, lat, k, maxDist);
    return neighbours.map(({ position, distance }) => ({ gpi: this.gpi[position], distance }));
  }

  /** For each point, in this grid's order, the gpi of the nearest point of `other`, or −1 if none is in reach. */
  calcLut(other: Grid, options: Reach = {}): Float64Array {
    return this.lon.map((lon, i) => other.nearest(lon, this.lat[i], options)?.gpi ?? -1);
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
    return [...new Set(this.lon.map((lon, i) => cellOf(lon, this.lat[i])))].sort((a, b) => a - b);
  }

  /** The points of a cell, in the grid's order. */
  gridPointsForCell(cell: number, size: CellSize = {}): GridPoint[] {
    const cellOf = cellNumbering(size);
    return this.pointsWhere((lon, lat) => cellOf(lon, lat) === cell);
  }

  private pointsWhere(test: (lon: number, lat: number) => boolean): GridPoint[] {
    const { gpi, lon, lat } = this;
    const positions = rowsWhere(gpi.length, (i) => test(lon[i], lat[i]));
    return Array.from(positions, (i) => ({ gpi: gpi[i], lon: lon[i], lat: lat[i] }));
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
