import { placePoint } from "./ellipsoid.js";

/** A point by its position in its grid, and its chord distance in metres. */
export interface Neighbour {
  position: number;
  distance: number;
}

/** Points that are arranged for searching. */
export interface SpatialIndex {
  /** Offers the search every point that could be among its results. */
  search(search: NearestSearch): void;
}

const compare = (a: Neighbour, b: Neighbour): number => a.distance - b.distance || a.position - b.position;

const gap = (value: number, low: number, high: number): number =>
  value < low ? low - value : value > high ? value - high : 0;

const query = new Float64Array(3);

/** A search for the `count` nearest points within `reach` of a place. Of equally near ones, the first listed wins. */
export class NearestSearch {
  private readonly x: number;
  private readonly y: number;
  private readonly z: number;
  /** A binary heap, with the worst of the points at its top. */
  private readonly found: Neighbour[] = [];
  /** A point must come before this to be taken. */
  private worst: Neighbour;

  constructor(
    lon: number,
    lat: number,
    private readonly count: number,
    reach: number,
  ) {
    placePoint(lon, lat, query, 0);
    this.x = query[0];
    this.y = query[1];
    this.z = query[2];
    this.worst = { position: Infinity, distance: count > 0 ? reach : -1 };
  }

  /**
   * The distance to a box. It takes the same steps as that to a point, and rounding keeps order, so no point in the box
   * comes out nearer, not even by the last bit.
   */
  distanceToBox(xLow: number, xHigh: number, yLow: number, yHigh: number, zLow: number, zHigh: number): number {
    const dx = gap(this.x, xLow, xHigh);
    const dy = gap(this.y, yLow, yHigh);
    const dz = gap(this.z, zLow, zHigh);
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Whether a point at this distance and position would be taken. */
  wouldTake(distance: number, position: number): boolean {
    const { worst } = this;
    return distance < worst.distance || (distance === worst.distance && position < worst.position);
  }

  /** Takes a point if it is among the nearest so far. */
  offer(position: number, x: number, y: number, z: number): void {
    const dx = x - this.x;
    const dy = y - this.y;
    const dz = z - this.z;
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (!this.wouldTake(distance, position)) return;
    if (this.found.length < this.count) this.add({ position, distance });
    else this.replaceWorst({ position, distance });
    if (this.found.length === this.count) this.worst = this.found[0];
  }

  /** The points found, nearest first. */
  results(): Neighbour[] {
    return this.found.toSorted(compare);
  }

  private add(point: Neighbour): void {
    const { found } = this;
    let place = found.length;
    for (; place > 0 && compare(found[(place - 1) >> 1], point) < 0; place = (place - 1) >> 1) {
      found[place] = found[(place - 1) >> 1];
    }
    found[place] = point;
  }

  private replaceWorst(point: Neighbour): void {
    const { found } = this;
    let place = 0;
    for (let child = 1; child < found.length; child = 2 * place + 1) {
      if (child + 1 < found.length && compare(found[child + 1], found[child]) > 0) child++;
      if (compare(found[child], point) < 0) break;
      found[place] = found[child];
      place = child;
    }
    found[place] = point;
  }
}
