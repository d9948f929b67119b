// Which pixels polygons cover. Coordinates are in pixels, from the outer corner of the first one.

import type { Size } from "../rasters/windows.js";

/** A ring's vertices. The last is joined to the first. */
export interface PixelRing {
  col: Float64Array;
  row: Float64Array;
}

/** A shell and its holes, in any order and direction. */
export type PixelPolygon = readonly PixelRing[];

/** Run `i` is the pixels `from[i]` ≤ col < `to[i]` of `row[i]`. Runs are in reading order, and no two meet. */
export interface Runs {
  row: Int32Array;
  from: Int32Array;
  to: Int32Array;
}

/** An edge, with `top` ≤ `bottom`: two polygons that share it then round alike, and no pixel falls between them. */
type EdgeVisitor = (topCol: number, top: number, bottomCol: number, bottom: number) => void;

function forEachEdge(polygon: PixelPolygon, visit: EdgeVisitor): void {
  for (const { col, row } of polygon) {
    for (let i = 0, j = col.length - 1; i < col.length; j = i++) {
      if (row[i] < row[j]) visit(col[i], row[i], col[j], row[j]);
      else visit(col[j], row[j], col[i], row[i]);
    }
  }
}

/** Stretches of rows, which may overlap. A place is one number that orders by row and then column. */
class Spans {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(private readonly width: number) {}

  placeOf(row: number, col: number): number {
    return row * (this.width + 1) + Math.max(0, Math.min(this.width, col));
  }

  add(start: number, end: number): void {
    if (start >= end) return;
    this.starts.push(start);
    this.ends.push(end);
  }

  /**
   * The stretches merged into runs. Starts and ends are sorted separately, and a run ends wherever an end comes before
   * the next start.
   */
  union(): Runs {
    const [starts, ends] = [new Float64Array(this.starts).sort(), new Float64Array(this.ends).sort()];
    const [row, from, to] = [0, 1, 2].map(() => new Int32Array(starts.length));
    let count = 0;
    for (let first = 0, last = 0; last < starts.length; last++) {
      if (last + 1 < starts.length && starts[last + 1] <= ends[last]) continue;
      row[count] = Math.floor(starts[first] / (this.width + 1));
      const origin = this.placeOf(row[count], 0);
      from[count] = starts[first] - origin;
      to[count++] = ends[last] - origin;
      first = last + 1;
    }
    return { row: row.subarray(0, count), from: from.subarray(0, count), to: to.subarray(0, count) };
  }
}

/** The pixels whose centres are inside, by the even-odd rule. */
function addInside(spans: Spans, polygon: PixelPolygon, height: number): void {
  const crossings: number[] = [];
  forEachEdge(polygon, (topCol, top, bottomCol, bottom) => {
    const end = Math.min(height, Math.ceil(bottom - 0.5));
    for (let row = Math.max(0, Math.ceil(top - 0.5)); row < end; row++) {
      const col = topCol + ((row + 0.5 - top) * (bottomCol - topCol)) / (bottom - top);
      crossings.push(spans.placeOf(row, Math.floor(col + 0.5)));
    }
  });
  const sorted = new Float64Array(crossings).sort();
  for (let i = 0; i < sorted.length; i += 2) spans.add(sorted[i], sorted[i + 1]);
}

/** The pixels that an edge passes through. To run along a pixel's side, or meet its corner, is not enough. */
function addBorder(spans: Spans, polygon: PixelPolygon, height: number): void {
  forEachEdge(polygon, (topCol, top, bottomCol, bottom) => {
    const colAt = (row: number): number => topCol + ((row - top) * (bottomCol - topCol)) / (bottom - top);
    const end = Math.min(height, Math.ceil(bottom));
    for (let row = Math.max(0, Math.floor(top)); row < end; row++) {
      const entry = row <= top ? topCol : colAt(row);
      const exit = row + 1 >= bottom ? bottomCol : colAt(row + 1);
      spans.add(
        spans.placeOf(row, Math.floor(Math.min(entry, exit))),
        spans.placeOf(row, Math.ceil(Math.max(entry, exit))),
      );
    }
  });
}

/**
 * The pixels of a raster that any of the polygons covers: those whose centre is inside, and with `allTouched` also
 * those that a border passes through. A centre on a border belongs to the polygon on its left or, if the border is
 * level, below it, so that polygons which tile an area cover each pixel once.
 */
export function coveredRuns(polygons: readonly PixelPolygon[], { width, height }: Size, allTouched: boolean): Runs {
  const spans = new Spans(width);
  for (const polygon of polygons) {
    addInside(spans, polygon, height);
    if (allTouched) addBorder(spans, polygon, height);
  }
  return spans.union();
}
