import { sortWithOrder } from "../arrays/sort.js";
import { placeMeridian, placeParallel } from "./ellipsoid.js";
import type { NearestSearch, SpatialIndex } from "./nearest-search.js";

/**
 * Some neighbouring parallels or meridians of a lattice. Each line has two numbers, u and v: a parallel's distance from
 * the Earth's axis and its z, or a meridian's cosine and sine.
 */
interface Band {
  readonly uLow: number;
  readonly uHigh: number;
  readonly vLow: number;
  readonly vHigh: number;
  /** The least row or column among its lines. */
  readonly first: number;
  /** How far its lines are apart, in degrees. */
  readonly width: number;
  /** Absent for a single line. They are made when a search first needs them. */
  readonly halves?: () => readonly [Band, Band];
}

/** All the lines of an axis, which need not be in order. */
function bandOf(axis: Float64Array, place: typeof placeParallel): Band {
  const { values: degrees, order } = sortWithOrder(axis);
  const uv = new Float64Array(2 * axis.length);
  degrees.forEach((line, rank) => place(line, uv, 2 * rank));

  function between(from: number, to: number): Band {
    let [uLow, uHigh, vLow, vHigh, first] = [Infinity, -Infinity, Infinity, -Infinity, axis.length];
    for (let rank = from; rank < to; rank++) {
      uLow = Math.min(uLow, uv[2 * rank]);
      uHigh = Math.max(uHigh, uv[2 * rank]);
      vLow = Math.min(vLow, uv[2 * rank + 1]);
      vHigh = Math.max(vHigh, uv[2 * rank + 1]);
      first = Math.min(first, order[rank]);
    }
    const middle = (from + to) >> 1;
    let made: [Band, Band] | undefined;
    const halves = to - from > 1 ? () => (made ??= [between(from, middle), between(middle, to)]) : undefined;
    return { uLow, uHigh, vLow, vHigh, first, width: degrees[to - 1] - degrees[from], halves };
  }
  return between(0, axis.length);
}

/** The distance to the box around the points where some parallels cross some meridians. */
function distanceTo(search: NearestSearch, rows: Band, columns: Band): number {
  const { uLow: inner, uHigh: outer } = rows;
  return search.distanceToBox(
    columns.uLow * (columns.uLow < 0 ? outer : inner),
    columns.uHigh * (columns.uHigh < 0 ? inner : outer),
    columns.vLow * (columns.vLow < 0 ? outer : inner),
    columns.vHigh * (columns.vHigh < 0 ? inner : outer),
    rows.vLow,
    rows.vHigh,
  );
}

/**
 * Searches every longitude at every latitude, with exactly the results of a `PointIndex`. It halves the rows or the
 * columns in turn, and so needs memory for the axes alone.
 */
export class LatticeIndex implements SpatialIndex {
  private readonly whole?: readonly [rows: Band, columns: Band];
  private readonly columnCount: number;

  constructor(lon: Float64Array, lat: Float64Array) {
    if (lon.length * lat.length > 0) this.whole = [bandOf(lat, placeParallel), bandOf(lon, placeMeridian)];
    this.columnCount = lon.length;
  }

  search(search: NearestSearch): void {
    if (this.whole) this.visit(search, ...this.whole, 0);
  }

  private visit(search: NearestSearch, rows: Band, columns: Band, distance: number): void {
    const first = rows.first * this.columnCount + columns.first;
    if (!search.wouldTake(distance, first)) return;
    if (rows.halves && (!columns.halves || rows.width >= columns.width)) {
      const halves = rows.halves();
      this.visitBoth(search, halves[0], columns, halves[1], columns);
    } else if (columns.halves) {
      const halves = columns.halves();
      this.visitBoth(search, rows, halves[0], rows, halves[1]);
    } else {
      search.offer(first, rows.uLow * columns.uLow, rows.uLow * columns.vLow, rows.vLow);
    }
  }

  /** Visits two parts that share their rows or their columns, the nearer first. */
  private visitBoth(search: NearestSearch, rowsA: Band, columnsA: Band, rowsB: Band, columnsB: Band): void {
    const toA = distanceTo(search, rowsA, columnsA);
    const toB = distanceTo(search, rowsB, columnsB);
    const isAFirst = (toA - toB || rowsA.first - rowsB.first || columnsA.first - columnsB.first) < 0;
    if (isAFirst) this.visit(search, rowsA, columnsA, toA);
    this.visit(search, rowsB, columnsB, toB);
    if (!isAFirst) this.visit(search, rowsA, columnsA, toA);
  }
}
