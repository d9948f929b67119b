// The part of jsts that is used, loaded on first use. Its own declarations type everything as `any`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { explaining } from "@tesmo/core-series";
import { type Geometry, mapPositions } from "./geometry.js";

interface Coordinate {
  x: number;
  y: number;
}

/** A geometry of jsts. */
export interface Shape {
  isEmpty(): boolean;
  getGeometryType(): string;
  getDimension(): number;
  getNumGeometries(): number;
  getGeometryN(position: number): Shape;
  getEnvelopeInternal(): object;
  getCoordinate(): Coordinate;
  getArea(): number;
  getLength(): number;
  getCentroid(): Shape;
  convexHull(): Shape;
  buffer(distance: number, quarterSegments: number): Shape;
  union(other?: Shape): Shape;
  difference(other: Shape): Shape;
  isValid(): boolean;
  intersection(other: Shape): Shape;
  intersects(other: Shape): boolean;
  contains(other: Shape): boolean;
}

interface Tree {
  insert(box: object, item: number): void;
  query(box: object): { toArray(): number[] };
}

interface Jsts {
  algorithm: { Orientation: { index(from: Coordinate, to: Coordinate, point: Coordinate): number } };
  index: { strtree: { STRtree: new () => Tree } };
  io: {
    GeoJSONReader: new () => { read(geometry: Geometry): Shape };
    GeoJSONWriter: new () => { write(shape: Shape): Geometry };
  };
}

let loaded: Jsts | undefined;

/**
 * The jsts library. It is compiled from its file, since `require` refuses a CommonJS bundle inside an ES package, and
 * `import` is not synchronous.
 */
export function jsts(): Jsts {
  if (loaded) return loaded;
  const filename = createRequire(import.meta.url).resolve("jsts/dist/jsts.min.js");
  const exports = {};
  const run = compileFunction(readFileSync(filename, "utf8"), ["exports", "module"], { filename });
  run.call(undefined, exports, { exports });
  return (loaded = exports as Jsts);
}

/** `null` for a missing or empty geometry. */
export function shapeOf(geometry: Geometry | null): Shape | null {
  if (!geometry || ("coordinates" in geometry && geometry.coordinates.length === 0)) return null;
  const shape = new (jsts().io.GeoJSONReader)().read(geometry);
  return shape.isEmpty() ? null : shape;
}

/** `null` for a missing or empty shape. */
export function geometryOf(shape: Shape | null | undefined): Geometry | null {
  if (!shape || shape.isEmpty()) return null;
  const geometry = new (jsts().io.GeoJSONWriter)().write(shape);
  return mapPositions(geometry, ([x, y, z]) => (Number.isFinite(z) ? [x, y, z] : [x, y]));
}

/** Gives the positions, ascending, of the shapes whose boxes meet that of a shape. */
export function indexOfShapes(shapes: readonly (Shape | null)[]): (shape: Shape) => number[] {
  const tree = new (jsts().index.strtree.STRtree)();
  shapes.forEach((shape, position) => shape && tree.insert(shape.getEnvelopeInternal(), position));
  return (shape) =>
    tree
      .query(shape.getEnvelopeInternal())
      .toArray()
      .sort((a, b) => a - b);
}

/** Runs work with jsts, and names the place if it fails, as it does on rings that cross themselves. */
export function withShapes<Result>(place: string, work: () => Result): Result {
  return explaining("INVALID_DATA", `${place}: a geometry is not valid (buffer(0) mends many)`, work);
}
