// Cuts lines and polygons in degrees at 180°. Neighbouring vertices are close, so each edge goes the short way.
import { TURN } from "../longitudes.js";
import { type Position, extentOf, polygonsOf } from "./geometry.js";
import { type Shape, geometryOf, shapeOf } from "./jsts.js";

const EDGE = TURN / 2;

/** Within about a metre of a pole. */
export const isAtPole = (position: Position): boolean => Math.abs(position[1]) > 90 - 1e-5;

/** Whether a path jumps from one end of the longitudes to the other. */
export const jumps = (path: readonly Position[]): boolean =>
  path.some(([lon], i) => i > 0 && Math.abs(lon - path[i - 1][0]) > EDGE);

const moved = ([lon, ...rest]: Position, turns: number): Position => [lon + turns * TURN, ...rest];

/** The path with its longitudes running on past 180° instead of jumping. */
function continued(path: readonly Position[]): Position[] {
  let turns = 0;
  return path.map((position, i) => {
    if (i > 0) turns -= Math.round((position[0] - path[i - 1][0]) / TURN);
    return moved(position, turns);
  });
}

/** A line's parts between its crossings. */
export function cutLine(line: readonly Position[]): Position[][] {
  const parts = [line.slice(0, 1)];
  for (let i = 1; i < line.length; i++) {
    const [from, turns] = [line[i - 1], Math.round((line[i - 1][0] - line[i][0]) / TURN)];
    if (turns !== 0) {
      const to = moved(line[i], turns);
      const share = (turns * EDGE - from[0]) / (to[0] - from[0]) || 0;
      const [, ...rest] = from.map((value, k) => value + share * ((to[k] ?? value) - value));
      if (share > 0) parts.at(-1)!.push([turns * EDGE, ...rest]);
      parts.push(share < 1 ? [[-turns * EDGE, ...rest]] : []);
    }
    parts.at(-1)!.push(line[i]);
  }
  return parts.filter((part) => part.length > 1);
}

/** How often a continued ring has gone round the world eastwards. */
const windingOf = (path: readonly Position[]): number => Math.round((path.at(-1)![0] - path[0][0]) / TURN);

/** A closed ring that runs on past 180°. Where it visits a pole, only its arrival and departure are kept. */
function continuedRing(ring: readonly Position[]): Position[] {
  const start = Math.max(
    0,
    ring.findIndex((position) => !isAtPole(position)),
  );
  let path = continued([...ring.slice(start, -1), ...ring.slice(0, start + 1)]);
  // A pole has every longitude, so a ring can leave it at the one that brings it back to its start.
  const [departure, winding] = [path.findLastIndex(isAtPole), windingOf(path)];
  if (departure >= 0 && winding !== 0)
    path = [...path.slice(0, departure + 1), ...path.slice(departure).map((position) => moved(position, -winding))];
  return path
    .filter((_, i) => !(i > 0 && i + 1 < path.length && [i - 1, i, i + 1].every((k) => isAtPole(path[k]))))
    .map((position) => (isAtPole(position) ? position.with(1, 90 * Math.sign(position[1])) : position));
}

/** The area inside a ring. A slit or spike without width is dropped. */
function areaInside(ring: Position[]): Shape {
  const shape = shapeOf({ type: "Polygon", coordinates: [ring] })!;
  if (shape.isValid()) return shape;
  const mended = shape.buffer(0, 1);
  if (Math.abs(mended.getArea() - shape.getArea()) <= 1e-6 * shape.getArea()) return mended;
  throw new Error("a ring crosses itself");
}

const polygonsIn = (shape: Shape): Position[][][] => polygonsOf(geometryOf(shape));

/** Without the lines and points that an overlay leaves where shapes touch. */
const areaOf = (shape: Shape): Shape | null => shapeOf({ type: "MultiPolygon", coordinates: polygonsIn(shape) });

/** The copies of a path, a turn apart and from west to east, that come within `reach` of the prime meridian. */
function copiesOf(path: Position[], reach: number): Position[][] {
  const { xMin, xMax } = extentOf([{ type: "LineString", coordinates: path }]);
  const [least, most] = [Math.ceil((-reach - xMax) / TURN), Math.floor((reach - xMin) / TURN)];
  return Array.from({ length: most - least + 1 }, (_, i) => path.map((position) => moved(position, least + i)));
}

/**
 * A ring around all that lies between a pole and a path that goes round it eastwards. Copies of the path are laid end
 * to end, and closed from their vertices nearest to the pole, where nothing of the path is in the way.
 */
function capOf(path: Position[], pole: number): Position[] {
  const top = path.reduce((best, [, lat], i) => (lat * pole > path[best][1] * pole ? i : best), 0);
  const fromTop = [...path.slice(top, -1), ...path.slice(0, top + 1).map((position) => moved(position, 1))];
  const line = copiesOf(fromTop, EDGE + 1).flatMap((copy, i) => copy.slice(Math.min(i, 1)));
  const beyond = 1.5 * pole;
  return [...line, [line.at(-1)![0], beyond], [line[0][0], beyond], line[0]];
}

const WORLD = [
  [-EDGE, -90],
  [EDGE, -90],
  [EDGE, 90],
  [-EDGE, 90],
  [-EDGE, -90],
];

/** The part of the world inside a ring; `null` if it has no area. */
function worldInside(ring: readonly Position[], poleInside: () => number): Shape | null {
  const path = continuedRing(ring);
  const winding = windingOf(path);
  if (Math.abs(winding) > 1) throw new Error("a ring crosses itself");
  const rings = winding === 0 ? copiesOf(path, EDGE) : [capOf(winding > 0 ? path : path.toReversed(), poleInside())];
  const world = shapeOf({ type: "Polygon", coordinates: [WORLD] })!;
  const pieces = rings.flatMap((copy) => areaOf(areaInside(copy).intersection(world)) ?? []);
  return pieces.length === 0 ? null : pieces.reduce((all, piece) => all.union(piece));
}

/**
 * A polygon's parts between 180W and 180E. One round a pole reaches to that pole.
 *
 * @param poleInside Gives the latitude of the pole inside the ring at a position, if that ring goes round one.
 * @throws {Error} if a ring crosses itself.
 */
export function cutPolygon(rings: readonly Position[][], poleInside: (ring: number) => number): Position[][][] {
  const [shell, ...holes] = rings.map((ring, i) => worldInside(ring, () => poleInside(i)));
  const area = holes.reduce((rest, hole) => (rest && hole ? areaOf(rest.difference(hole)) : rest), shell);
  // A vertex on the cut has no height of its own, and takes that of the vertex before it.
  let [, , height] = rings[0][0];
  const withHeight = ([lon, lat, z = height]: Position): Position => [lon, lat, (height = z)];
  const parts = area ? polygonsIn(area) : [];
  if (height === undefined) return parts;
  return parts.map((part) => part.map((ring) => ring.slice(0, -1).map(withHeight)).map((ring) => [...ring, ring[0]]));
}
