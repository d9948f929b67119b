// Whether a point lies in one polygon, by counting the edges that a ray to the east crosses.
import type { Extent } from "../extent.js";
import { type Position, extentOf } from "./geometry.js";
import { jsts } from "./jsts.js";

export const [OUTSIDE, INSIDE, ON_BORDER] = [1, 2, 3];
const [UNKNOWN, HAS_EDGES] = [0, 4];

/** Equal steps along an axis. */
export class Steps {
  private readonly perUnit: number;

  constructor(
    private readonly min: number,
    max: number,
    readonly count: number,
  ) {
    this.perUnit = max > min ? count / (max - min) : 0;
  }

  of(value: number): number {
    return Math.min(this.count - 1, Math.floor((value - this.min) * this.perUnit));
  }
}

/** Lists of items, ascending: that of bin b is `items` from `starts[b]` up to `starts[b + 1]`. */
export interface Bins {
  starts: Int32Array;
  items: Int32Array;
}

/** `spread` is run twice, and puts each item into its bins. */
export function makeBins(count: number, spread: (put: (bin: number, item: number) => void) => void): Bins {
  const starts = new Int32Array(count + 1);
  spread((bin) => starts[bin + 1]++);
  for (let bin = 0; bin < count; bin++) starts[bin + 1] += starts[bin];
  const [items, next] = [new Int32Array(starts[count]), starts.slice()];
  spread((bin, item) => (items[next[bin]++] = item));
  return { starts, items };
}

/** Above 0 if the point is left of the edge, and exactly 0 on its line. */
function sideOf(x0: number, y0: number, x1: number, y1: number, x: number, y: number): number {
  const left = (x1 - x0) * (y - y0);
  const right = (y1 - y0) * (x - x0);
  if (Math.abs(left - right) >= 1e-15 * (Math.abs(left) + Math.abs(right))) return left - right;
  return jsts().algorithm.Orientation.index({ x: x0, y: y0 }, { x: x1, y: y1 }, { x, y });
}

export class PolygonLocator {
  private readonly box: Extent;
  /** x0, y0, x1, y1 of each edge. */
  private readonly edges: Float64Array;
  private readonly bands: Steps;
  private readonly edgesByBand: Bins;
  private readonly columns: Steps;
  private readonly rows: Steps;
  /** All points of a cell without edges have one answer, which is kept. */
  private readonly cells: Uint8Array;

  constructor(rings: Position[][]) {
    const { xMin, xMax, yMin, yMax } = (this.box = extentOf([{ type: "Polygon", coordinates: rings }]));
    const count = rings.reduce((sum, ring) => sum + ring.length, 0);
    const edges = (this.edges = new Float64Array(4 * count));
    let [at, climb] = [0, 0];
    for (const ring of rings) {
      for (let i = 0, previous = ring.length - 1; i < ring.length; previous = i++) {
        edges[at++] = ring[previous][0];
        edges[at++] = ring[previous][1];
        edges[at++] = ring[i][0];
        edges[at++] = ring[i][1];
        climb += Math.abs(ring[i][1] - ring[previous][1]);
      }
    }
    // The number of bands is chosen so that an edge lies in about five of them, however jagged the rings are.
    const bands = (this.bands = new Steps(yMin, yMax, Math.ceil((4 * count * (yMax - yMin)) / climb) || 1));
    this.edgesByBand = makeBins(bands.count, (put) => {
      for (let e = 0; e < edges.length; e += 4) {
        const last = bands.of(Math.max(edges[e + 1], edges[e + 3]));
        for (let band = bands.of(Math.min(edges[e + 1], edges[e + 3])); band <= last; band++) put(band, e);
      }
    });
    const side = Math.ceil(Math.sqrt(count)) || 1;
    this.columns = new Steps(xMin, xMax, side);
    this.rows = new Steps(yMin, yMax, side);
    this.cells = this.markedCells(side);
  }

  /** `OUTSIDE`, `INSIDE` or `ON_BORDER`. */
  locate(x: number, y: number): number {
    const { box, cells, columns } = this;
    if (!(x >= box.xMin && x <= box.xMax && y >= box.yMin && y <= box.yMax)) return OUTSIDE;
    const cell = this.rows.of(y) * columns.count + columns.of(x);
    if (cells[cell] === UNKNOWN) cells[cell] = this.castRay(x, y);
    return cells[cell] === HAS_EDGES ? this.castRay(x, y) : cells[cell];
  }

  private markedCells(side: number): Uint8Array {
    const { edges, columns, rows } = this;
    const cells = new Uint8Array(side * side);
    for (let e = 0; e < edges.length; e += 4) {
      const west = columns.of(Math.min(edges[e], edges[e + 2]));
      const east = columns.of(Math.max(edges[e], edges[e + 2]));
      const north = rows.of(Math.max(edges[e + 1], edges[e + 3]));
      for (let row = rows.of(Math.min(edges[e + 1], edges[e + 3])); row <= north; row++) {
        cells.fill(HAS_EDGES, row * side + west, row * side + east + 1);
      }
    }
    return cells;
  }

  private castRay(x: number, y: number): number {
    const { edges } = this;
    const { starts, items } = this.edgesByBand;
    const band = this.bands.of(y);
    let inside = false;
    for (let i = starts[band]; i < starts[band + 1]; i++) {
      const e = items[i];
      const y0 = edges[e + 1];
      const y1 = edges[e + 3];
      if ((y < y0 && y < y1) || (y > y0 && y > y1)) continue;
      const x0 = edges[e];
      const x1 = edges[e + 2];
      if (x > x0 && x > x1) continue;
      if (x >= x0 || x >= x1) {
        const side = sideOf(x0, y0, x1, y1, x, y);
        if (side === 0) return ON_BORDER;
        if (side > 0 !== y1 > y0) continue;
      }
      if (y0 > y !== y1 > y) inside = !inside;
    }
    return inside ? INSIDE : OUTSIDE;
  }
}
