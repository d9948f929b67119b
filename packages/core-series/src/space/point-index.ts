const EQUATORIAL_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257_223_563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const RADIANS = Math.PI / 180;
const LEAF_SIZE = 16;

/** Writes the Earth-centred x, y, z in metres of a point on the WGS84 ellipsoid. */
function toCartesian(lon: number, lat: number, target: Float64Array, offset: number): void {
  const sinLat = Math.sin(lat * RADIANS);
  const radius = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
  const fromAxis = Math.abs(lat) === 90 ? 0 : radius * Math.cos(lat * RADIANS);
  // The longitudes 180 and −180, or 350 and −10, must give exactly the same point.
  const east = (lon >= 180 ? lon - 360 : lon) * RADIANS;
  target[offset] = fromAxis * Math.cos(east);
  target[offset + 1] = fromAxis * Math.sin(east);
  target[offset + 2] = radius * (1 - ECCENTRICITY_SQUARED) * sinLat;
}

/** A point by its position in the indexed arrays, and its chord distance in metres. */
export interface Neighbour {
  position: number;
  distance: number;
}

/** A search for `count` points, of which none can be farther than `bound`. */
interface Search {
  readonly count: number;
  readonly found: Neighbour[];
  bound: number;
}

/**
 * A k-d tree of points on the ellipsoid. A node is split when a search first reaches it, so a regional study pays
 * only for its part of a global grid.
 */
export class PointIndex {
  private readonly xyz: Float64Array;
  private readonly positions: Int32Array;
  /** At each node's middle entry: 0 if it is not yet split, else 1 + the axis along which it is. */
  private readonly splits: Uint8Array;
  private readonly query = new Float64Array(3);

  constructor(lon: Float64Array, lat: Float64Array) {
    this.xyz = new Float64Array(3 * lon.length);
    this.positions = new Int32Array(lon.length);
    this.splits = new Uint8Array(lon.length);
    for (let i = 0; i < lon.length; i++) {
      toCartesian(lon[i], lat[i], this.xyz, 3 * i);
      this.positions[i] = i;
    }
  }

  /** Up to `count` points within `reach`, nearest first; of equally near ones, the first listed. */
  nearest(lon: number, lat: number, count: number, reach: number): Neighbour[] {
    toCartesian(lon, lat, this.query, 0);
    const search: Search = { count, bound: reach, found: [] };
    if (count > 0) this.visit(search, 0, this.positions.length);
    return search.found;
  }

  private visit(search: Search, from: number, to: number): void {
    if (to - from <= LEAF_SIZE) {
      for (let entry = from; entry < to; entry++) this.consider(search, entry);
      return;
    }
    const middle = (from + to) >> 1;
    this.splits[middle] ||= 1 + this.split(from, to, middle);
    const axis = this.splits[middle] - 1;
    const beyond = this.query[axis] - this.xyz[3 * middle + axis];
    if (beyond < 0) this.visit(search, from, middle);
    else this.visit(search, middle + 1, to);
    if (Math.abs(beyond) > search.bound) return;
    this.consider(search, middle);
    if (beyond < 0) this.visit(search, middle + 1, to);
    else this.visit(search, from, middle);
  }

  private consider(search: Search, entry: number): void {
    const { xyz, query } = this;
    const dx = xyz[3 * entry] - query[0];
    const dy = xyz[3 * entry + 1] - query[1];
    const dz = xyz[3 * entry + 2] - query[2];
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (distance > search.bound) return;
    const { found, count } = search;
    const position = this.positions[entry];
    let place = found.length;
    while (place > 0 && (found[place - 1].distance - distance || found[place - 1].position - position) > 0) place--;
    found.splice(place, 0, { position, distance });
    if (found.length > count) found.pop();
    if (found.length === count) search.bound = found[count - 1].distance;
  }

  /** Moves the median along the widest axis to `middle`, by quickselect, and returns that axis. */
  private split(from: number, to: number, middle: number): number {
    const { xyz } = this;
    const axis = this.widestAxis(from, to);
    for (let left = from, right = to - 1; left < right;) {
      // Grids come in regular patterns, which defeat a pivot at any fixed place.
      const pivot = xyz[3 * (left + ((Math.imul(left + right, 0x9e3779b1) >>> 0) % (right - left + 1))) + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (xyz[3 * i + axis] < pivot) i++;
        while (xyz[3 * j + axis] > pivot) j--;
        if (i <= j) this.swap(i++, j--);
      }
      if (j < middle) left = i;
      if (middle < i) right = j;
    }
    return axis;
  }

  private widestAxis(from: number, to: number): number {
    const stride = 1 + ((to - from) >> 7);
    const widths = [0, 1, 2].map((axis) => {
      let least = Infinity;
      let greatest = -Infinity;
      for (let entry = from; entry < to; entry += stride) {
        least = Math.min(least, this.xyz[3 * entry + axis]);
        greatest = Math.max(greatest, this.xyz[3 * entry + axis]);
      }
      return greatest - least;
    });
    return widths.indexOf(Math.max(...widths));
  }

  private swap(a: number, b: number): void {
    const { xyz, positions } = this;
    const position = positions[a];
    positions[a] = positions[b];
    positions[b] = position;
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = xyz[3 * a + axis];
      xyz[3 * a + axis] = xyz[3 * b + axis];
      xyz[3 * b + axis] = coordinate;
    }
  }
}
