// A line or polygon that is sound in its own CRS is torn in another if it crosses that one's seam, mostly at 180°, or
// goes round a pole: its vertices alone would be joined the long way round. Such parts are followed edge by edge, and cut.
import { TesmoError, messageOf } from "@tesmo/core-series";
import { type Crs, WGS84, transformPoints } from "../crs.js";
import { TURN, isInDegrees, metresPerUnit } from "../longitudes.js";
import { cutLine, cutPolygon, isAtPole, jumps } from "./antimeridian.js";
import type { Position } from "./geometry.js";
import { OUTSIDE, PolygonLocator } from "./polygon-locator.js";
import { seamOf } from "./seam.js";
import { type Closeness, shortWay, traced } from "./tracing.js";

/** A polygon, or a line as a single path. */
export interface Part {
  isPolygon: boolean;
  /** In its own CRS. */
  paths: Position[][];
  /** The same vertices in the other CRS. */
  moved: Position[][];
  /** Starts a message about it. */
  label: string;
}

/** Close enough to tell which way round an edge goes. */
const ROUGHLY: Closeness = { step: 45, sag: Infinity };
/** Within about ten metres. */
const CLOSELY: Closeness = { step: 1, sag: 1e-4 };
/** How far inside a projection's seam a vertex is kept, in degrees, so that it stays on its own side. */
const MARGIN = 1e-7;

function hasEdgeOver(paths: readonly Position[][], length: number): boolean {
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) {
      if (Math.abs(path[i][0] - path[i - 1][0]) > length || Math.abs(path[i][1] - path[i - 1][1]) > length) return true;
    }
  }
  return false;
}

/**
 * A quick test that every torn part passes. A torn edge comes out long, or else it was long enough to go almost all the
 * way round. One that ends at a pole may have any longitude there.
 */
export function mayTear(from: Crs, to: Crs): (paths: Position[][], moved: Position[][]) => boolean {
  const inDegrees = isInDegrees(to);
  const [own, other] = [1e7 / metresPerUnit(from), inDegrees ? 90 : 1e6 / metresPerUnit(to)];
  return (paths, moved) =>
    hasEdgeOver(moved, other) || hasEdgeOver(paths, own) || (inDegrees && moved.some((path) => path.some(isAtPole)));
}

/** Each pole's latitude, where it lies in a CRS, and whether it is one point there rather than a line. */
async function polesIn(crs: Crs) {
  const { x, y } = await transformPoints([0, 90, 0, 90], [90, 90, -90, -90], WGS84, crs);
  return [0, 2].map((i) => ({
    lat: i === 0 ? 90 : -90,
    x: x[i],
    y: y[i],
    isPoint: Math.hypot(x[i + 1] - x[i], y[i + 1] - y[i]) * metresPerUnit(crs) < 1,
  }));
}

/** The pole inside a ring, or else the one that the ring comes nearest to. */
function poleInside(poles: Awaited<ReturnType<typeof polesIn>>, ring: Position[], inDegrees: Position[]): number {
  const locator = new PolygonLocator([ring]);
  const inside = poles.filter(({ x, y }) => locator.locate(x, y) !== OUTSIDE);
  if (inside.length === 1) return inside[0].lat;
  return 90 * Math.sign(inDegrees.reduce((far, [, lat]) => (Math.abs(lat) > Math.abs(far) ? lat : far), 1e-9));
}

/** The same items in lists as long as those of `pattern`. */
function groupedLike<Item>(items: Item[], pattern: readonly { length: number }[]): Item[][] {
  let taken = 0;
  return pattern.map(({ length }) => items.slice(taken, (taken += length)));
}

/** Paths in a projection, from longitudes that count from its middle. The cut is straight in degrees, and may bend. */
async function projected(paths: Position[][], middle: number, to: Crs): Promise<Position[][]> {
  const dense = await traced(paths, { epsg: WGS84, wkt: null }, WGS84, CLOSELY);
  const vertices = dense.flat();
  const lon = vertices.map(([east]) => middle + Math.max(MARGIN - TURN / 2, Math.min(east, TURN / 2 - MARGIN)));
  const { x, y } = await transformPoints(
    lon,
    vertices.map(([, lat]) => lat),
    WGS84,
    to,
  );
  return groupedLike(
    vertices.map((position, i) => [x[i], y[i], ...position.slice(2)]),
    dense,
  );
}

const leaps = (path: Position[], metres: number): boolean =>
  path.some(([x], i) => Number.isNaN(x) || (i > 0 && Math.abs(x - path[i - 1][0]) * metres > 5e6));

/** Those of the parts that are torn in the CRS `to`, each with the pieces that stand for it there. */
export async function piecesOfTorn(parts: readonly Part[], from: Crs, to: Crs): Promise<Map<Part, Position[][][]>> {
  const inDegrees = isInDegrees(to);
  const seam = inDegrees ? TURN / 2 : await seamOf(to);
  if (seam === undefined) return new Map();
  const middle = shortWay(seam - TURN / 2);
  // A vertex on the seam stays on the side on which it was given.
  const centred = ([lon, ...rest]: Position): Position => {
    const east = lon - middle;
    return [inDegrees || Math.abs(east) <= TURN / 2 + MARGIN ? east : shortWay(east), ...rest];
  };
  const trace = async (chosen: readonly Part[], closeness: Closeness): Promise<Position[][][]> => {
    const own = chosen.map(({ paths }) => paths);
    const paths = await traced(own.flat(), from, inDegrees ? to : WGS84, closeness);
    return groupedLike(
      paths.map((path) => path.map(centred)),
      own,
    );
  };
  const [poles, rough] = [await polesIn(from), await trace(parts, ROUGHLY)];
  const isApex = (position: Position): boolean => isAtPole(position) && poles[position[1] > 0 ? 0 : 1].isPoint;
  const torn = parts.filter(({ isPolygon }, i) =>
    rough[i].some((path) => jumps(path) || (isPolygon && path.some(isApex))),
  );
  if (torn.length === 0) return new Map();

  const refuse = ({ label }: Part, reason: string): never => {
    const meridian = Math.abs(seam) === TURN / 2 ? "180°" : `${seam}°, the edge of the other CRS`;
    throw new TesmoError("INVALID_DATA", `${label} must be cut at ${meridian}, but ${reason}; mend or cut it first`);
  };
  let pieces = (await trace(torn, CLOSELY)).map((paths, i) => {
    if (!torn[i].isPolygon) return cutLine(paths[0]).map((line) => [line]);
    try {
      return cutPolygon(paths, (ring) => poleInside(poles, torn[i].paths[ring], paths[ring]));
    } catch (cause) {
      return refuse(torn[i], `it is not valid (${messageOf(cause)})`);
    }
  });
  if (!inDegrees) {
    pieces = groupedLike(groupedLike(await projected(pieces.flat(2), middle, to), pieces.flat()), pieces);
    const unplaced = pieces.findIndex((own) => own.flat().some((path) => leaps(path, metresPerUnit(to))));
    if (unplaced >= 0) refuse(torn[unplaced], "its pieces have no place in that CRS");
  }
  return new Map(torn.map((part, i) => [part, pieces[i]]));
}
