// The two ways in which a grid holds its points.
import { lowerBound } from "../arrays/search.js";
import { type Sorted, firstRepeat, isAscending, sortWithOrder } from "../arrays/sort.js";
import { TesmoError, checkSameLength, show } from "../errors.js";
import { LatticeIndex } from "./lattice-index.js";
import type { SpatialIndex } from "./nearest-search.js";
import { PointIndex } from "./point-index.js";

/** The points of a grid, by their position in it. */
export interface PointSet {
  readonly size: number;
  /** The longitudes and latitudes as they are held: one for each point, or the axes of a lattice. */
  readonly lon: Float64Array;
  readonly lat: Float64Array;
  gpiAt(position: number): number;
  lonAt(position: number): number;
  latAt(position: number): number;
  /** −1 for an unknown gpi. */
  positionOf(gpi: number): number;
  newIndex(): SpatialIndex;
}

export const isPosition = (lon: number, lat: number): boolean => lon >= -360 && lon <= 360 && Math.abs(lat) <= 90;

export function notAPosition(where: string, lon: number, lat: number): TesmoError {
  return new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: lon ${show(lon)}, lat ${show(lat)} is not a position in degrees`,
  );
}

function checkPoint(gpi: number, lon: number, lat: number): void {
  if (!Number.isInteger(gpi)) throw new TesmoError("INVALID_DATA", `Grid: gpi ${gpi} is not an integer`);
  if (!isPosition(lon, lat)) throw notAPosition(`Grid, gpi ${gpi}`, lon, lat);
}

/** Brings longitudes into −180 to 180, in place. */
function wrap(lon: Float64Array): void {
  for (let i = 0; i < lon.length; i++) if (Math.abs(lon[i]) > 180) lon[i] -= 360 * Math.sign(lon[i]);
}

/** Points that are listed one by one. It takes over the arrays. */
export class ListedPoints implements PointSet {
  readonly size: number;
  /** Absent if the ids already ascend. */
  private readonly byGpi?: Sorted;

  constructor(
    private readonly gpi: Float64Array,
    readonly lon: Float64Array,
    readonly lat: Float64Array,
  ) {
    checkSameLength("Grid", gpi, lon, lat);
    this.size = gpi.length;
    for (let i = 0; i < gpi.length; i++) checkPoint(gpi[i], lon[i], lat[i]);
    wrap(lon);
    if (!isAscending(gpi)) this.byGpi = sortWithOrder(gpi);
    const ids = this.byGpi?.values ?? gpi;
    const repeat = firstRepeat(ids);
    if (repeat >= 0) throw new TesmoError("INVALID_DATA", `Grid: gpi ${ids[repeat]} occurs twice`);
  }

  gpiAt(position: number): number {
    return this.gpi[position];
  }

  lonAt(position: number): number {
    return this.lon[position];
  }

  latAt(position: number): number {
    return this.lat[position];
  }

  positionOf(gpi: number): number {
    const ids = this.byGpi?.values ?? this.gpi;
    const rank = lowerBound(ids, gpi);
    return ids[rank] === gpi ? (this.byGpi?.order[rank] ?? rank) : -1;
  }

  newIndex(): SpatialIndex {
    return new PointIndex(this.lon, this.lat);
  }
}

/** Every longitude at every latitude, numbered row · columns + column. It takes over the two axes. */
export class LatticePoints implements PointSet {
  readonly size: number;

  constructor(
    readonly lon: Float64Array,
    readonly lat: Float64Array,
  ) {
    this.size = lon.length * lat.length;
    if (this.size === 0) {
      this.lon = this.lat = new Float64Array();
      return;
    }
    lon.forEach((degrees, column) => checkPoint(column, degrees, lat[0]));
    lat.forEach((degrees, row) => checkPoint(row * lon.length, lon[0], degrees));
    wrap(lon);
  }

  gpiAt(position: number): number {
    return position;
  }

  lonAt(position: number): number {
    return this.lon[position % this.lon.length];
  }

  latAt(position: number): number {
    return this.lat[Math.floor(position / this.lon.length)];
  }

  positionOf(gpi: number): number {
    return Number.isInteger(gpi) && gpi >= 0 && gpi < this.size ? Math.abs(gpi) : -1;
  }

  newIndex(): SpatialIndex {
    return new LatticeIndex(this.lon, this.lat);
  }
}
