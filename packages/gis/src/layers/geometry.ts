import type { Extent } from "../extent.js";

/** `[x, y]` or `[x, y, z]`. */
export type Position = number[];

/** A GeoJSON geometry. A polygon's first ring is its shell, and the others are holes. */
export type Geometry =
  | { type: "Point"; coordinates: Position }
  | { type: "MultiPoint"; coordinates: Position[] }
  | { type: "LineString"; coordinates: Position[] }
  | { type: "MultiLineString"; coordinates: Position[][] }
  | { type: "Polygon"; coordinates: Position[][] }
  | { type: "MultiPolygon"; coordinates: Position[][][] }
  | { type: "GeometryCollection"; geometries: Geometry[] };

/** What a layer holds. `Geometry` is any type; `LineString` and `Polygon` also hold multi-part features. */
export type GeometryType = Geometry["type"] | "Geometry";

/** How many lists lie around a position. */
const DEPTHS = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 };

export const GEOMETRY_TYPES = [...Object.keys(DEPTHS), "GeometryCollection", "Geometry"] as GeometryType[];

type Nested = Position | Nested[];

/** Visits the vertices in their stored order. */
export function eachPosition(geometry: Geometry | null, visit: (position: Position) => void): void {
  const walk = (part: Nested, depth: number): void => {
    if (depth > 0) for (const inner of part as Nested[]) walk(inner, depth - 1);
    else if (part.length > 0) visit(part as Position);
  };
  if (geometry?.type === "GeometryCollection") for (const part of geometry.geometries) eachPosition(part, visit);
  else if (geometry) walk(geometry.coordinates, DEPTHS[geometry.type]);
}

/** A geometry of the same shape, with each vertex replaced. */
export function mapPositions(geometry: Geometry, change: (position: Position) => Position): Geometry {
  const { type } = geometry;
  if (type === "GeometryCollection")
    return { type, geometries: geometry.geometries.map((part) => mapPositions(part, change)) };
  const walk = (part: Nested, depth: number): Nested => {
    if (depth > 0) return (part as Nested[]).map((inner) => walk(inner, depth - 1));
    return part.length > 0 ? change(part as Position) : [];
  };
  return { type, coordinates: walk(geometry.coordinates, DEPTHS[type]) } as Geometry;
}

/** A copy that shares nothing, without m. */
export function copyOfGeometry(geometry: Geometry | null): Geometry | null {
  return geometry && mapPositions(geometry, (position) => position.slice(0, 3));
}

/** The box around the vertices; NaN if there are none. */
export function extentOf(geometries: readonly (Geometry | null)[]): Extent {
  const box = { xMin: Infinity, xMax: -Infinity, yMin: Infinity, yMax: -Infinity };
  const widen = (position: Position): void => {
    box.xMin = Math.min(box.xMin, position[0]);
    box.xMax = Math.max(box.xMax, position[0]);
    box.yMin = Math.min(box.yMin, position[1]);
    box.yMax = Math.max(box.yMax, position[1]);
  };
  for (const geometry of geometries) eachPosition(geometry, widen);
  return box.xMin <= box.xMax ? box : { xMin: NaN, xMax: NaN, yMin: NaN, yMax: NaN };
}

/** The polygons in a geometry, each a list of rings. */
export function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(polygonsOf);
  if (geometry?.type === "Polygon") return [geometry.coordinates];
  return geometry?.type === "MultiPolygon" ? geometry.coordinates : [];
}

/** The narrowest type of layer that holds all the geometries. */
export function commonType(geometries: readonly (Geometry | null)[], ifNone: GeometryType = "Geometry"): GeometryType {
  const types = new Set(geometries.flatMap((geometry) => geometry?.type ?? []));
  return types.size > 1 ? "Geometry" : ([...types][0] ?? ifNone);
}

function flawOfPart(part: unknown, depth: number, type: string): string | undefined {
  if (!Array.isArray(part)) return `its coordinates are not nested as those of a ${type}`;
  if (depth === 0)
    return part.length >= 2 && part.every(Number.isFinite) ? undefined : "a vertex is not [x, y] in finite numbers";
  for (const inner of part) {
    const flaw = flawOfPart(inner, depth - 1, type);
    if (flaw) return flaw;
  }
  if (depth > 1) return undefined;
  if (type.endsWith("LineString") && part.length === 1) return "a line has only one vertex";
  const [first, last] = [part[0], part.at(-1)] as Position[];
  if (type.endsWith("Polygon") && (part.length < 4 || first[0] !== last[0] || first[1] !== last[1]))
    return "a ring needs four vertices or more, the last repeating the first";
  return undefined;
}

/** Why a value is no GeoJSON geometry, if it is none. */
export function flawOf(value: unknown): string | undefined {
  const { type = "", coordinates, geometries } = (value ?? {}) as { type?: string; [member: string]: unknown };
  if (type === "GeometryCollection" && Array.isArray(geometries)) return geometries.map(flawOf).find(Boolean);
  if (!Object.hasOwn(DEPTHS, type)) return `its type is none of ${GEOMETRY_TYPES.slice(0, -1).join(", ")}`;
  if (Array.isArray(coordinates) && coordinates.length === 0) return undefined;
  return flawOfPart(coordinates, DEPTHS[type as keyof typeof DEPTHS], type);
}

export function hasZ(geometries: readonly (Geometry | null)[]): boolean {
  let found = false;
  for (const geometry of geometries) eachPosition(geometry, (position) => (found ||= position.length > 2));
  return found;
}
