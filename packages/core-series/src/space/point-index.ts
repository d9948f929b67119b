import { placePoint } from "./ellipsoid.js";
import type { NearestSearch, SpatialIndex } from "./nearest-search.js";

const LEAF_SIZE = 16;

/**
 * A k-d tree of points on the ellipsoid. A node is split when a search first reaches it, so a regional study pays
 * only for its part of a global grid. The root is node 1, and the halves of node n are 2n and 2n + 1.
 */
export class PointIndex implements SpatialIndex {
  private readonly xyz: Float64Array;
  private readonly positions: Int32Array;
  /** For each node, the least and greatest x, y and z of its points. They keep a search from far away short. */
  private readonly boxes: Float64Array;
  /** For each node, the least position of its points. It keeps a search among coincident points short. */
  private readonly firsts: Int32Array;
  private readonly isSplit: Uint8Array;

  constructor(lon: Float64Array, lat: Float64Array) {
    this.xyz = new Float64Array(3 * lon.length);
    this.positions = new Int32Array(lon.length);
    for (let i = 0; i < lon.length; i++) {
      placePoint(lon[i], lat[i], this.xyz, 3 * i);
      this.positions[i] = i;
    }
    let nodes = 2;
    for (let size = lon.length; size > LEAF_SIZE; size = Math.ceil(size / 2)) nodes *= 2;
    this.boxes = new Float64Array(6 * nodes);
    this.firsts = new Int32Array(nodes);
    this.isSplit = new Uint8Array(nodes);
    this.measure(1, 0, lon.length);
  }

  search(search: NearestSearch): void {
    this.visit(search, 1, 0, this.positions.length, this.distanceTo(search, 1));
  }

  private visit(search: NearestSearch, node: number, from: number, to: number, distance: number): void {
    const { xyz, firsts } = this;
    if (!search.wouldTake(distance, firsts[node])) return;
    if (to - from <= LEAF_SIZE) {
      for (let i = from; i < to; i++) search.offer(this.positions[i], xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
      return;
    }
    const middle = (from + to) >> 1;
    const low = 2 * node;
    const high = low + 1;
    if (!this.isSplit[node]) {
      this.partition(from, to, middle, this.widestAxis(node));
      this.measure(low, from, middle);
      this.measure(high, middle, to);
      this.isSplit[node] = 1;
    }
    const toLow = this.distanceTo(search, low);
    const toHigh = this.distanceTo(search, high);
    const isLowFirst = (toLow - toHigh || firsts[low] - firsts[high]) < 0;
    if (isLowFirst) this.visit(search, low, from, middle, toLow);
    this.visit(search, high, middle, to, toHigh);
    if (!isLowFirst) this.visit(search, low, from, middle, toLow);
  }

  private distanceTo(search: NearestSearch, node: number): number {
    const { boxes } = this;
    const at = 6 * node;
    return search.distanceToBox(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], boxes[at + 4], boxes[at + 5]);
  }

  private measure(node: number, from: number, to: number): void {
    const { xyz, positions, boxes } = this;
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let i = 3 * from + axis; i < 3 * to; i += 3) {
        if (xyz[i] < least) least = xyz[i];
        if (xyz[i] > greatest) greatest = xyz[i];
      }
      boxes[6 * node + 2 * axis] = least;
      boxes[6 * node + 2 * axis + 1] = greatest;
    }
    let first = positions.length;
    for (let i = from; i < to; i++) if (positions[i] < first) first = positions[i];
    this.firsts[node] = first;
  }

  private widestAxis(node: number): number {
    const widths = [0, 2, 4].map((side) => this.boxes[6 * node + side + 1] - this.boxes[6 * node + side]);
    return widths.indexOf(Math.max(...widths));
  }

  /** Moves the median along an axis to `middle`, by quickselect. */
  private partition(from: number, to: number, middle: number, axis: number): void {
    const { xyz } = this;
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
