import { TesmoError, show } from "@tesmo/core-series";
import { type Crs, sharesCrs, transformPoints } from "../crs.js";
import { type Geometry, type Position, eachPosition, mapPositions } from "./geometry.js";
import type { Feature, Layer } from "./layer.js";
import { type Part, mayTear, piecesOfTorn } from "./torn-parts.js";

/** The polygons of a geometry, or its lines as one path each. A collection has none of its own. */
function partsOf(geometry: Geometry): Position[][][] {
  if (geometry.type === "Polygon") return [geometry.coordinates];
  if (geometry.type === "MultiPolygon") return geometry.coordinates;
  if (geometry.type === "LineString") return [[geometry.coordinates]];
  return geometry.type === "MultiLineString" ? geometry.coordinates.map((line) => [line]) : [];
}

/** The geometry with pieces in the place of some parts, each of which is known by its first path. */
function withPieces(geometry: Geometry, pieces: ReadonlyMap<Position[], Position[][][]>): Geometry {
  if (geometry.type === "GeometryCollection")
    return { ...geometry, geometries: geometry.geometries.map((member) => withPieces(member, pieces)) };
  const old = partsOf(geometry);
  if (!old.some(([first]) => pieces.has(first))) return geometry;
  const parts = old.flatMap((part) => pieces.get(part[0]) ?? [part]);
  if (parts.length === 1 && geometry.type === "Polygon") return { type: "Polygon", coordinates: parts[0] };
  if (parts.length === 1 && geometry.type === "LineString") return { type: "LineString", coordinates: parts[0][0] };
  return geometry.type.endsWith("Polygon")
    ? { type: "MultiPolygon", coordinates: parts }
    : { type: "MultiLineString", coordinates: parts.flat() };
}

/** The features of a layer whose vertices were moved to `crs`, with each part that this has torn cut into pieces. */
async function mended(layer: Layer, moved: Feature[], crs: Crs, where: string): Promise<Feature[]> {
  const isSuspect = mayTear(layer.crs!, crs);
  const suspects: Part[] = [];
  const check = (own: Geometry | null, other: Geometry | null, id: number): void => {
    if (own?.type === "GeometryCollection" && other?.type === "GeometryCollection")
      own.geometries.forEach((member, i) => check(member, other.geometries[i], id));
    if (!own || !other) return;
    const [before, after] = [partsOf(own), partsOf(other)];
    for (let i = 0; i < before.length; i++) {
      if (!isSuspect(before[i], after[i])) continue;
      const label = `${where}: feature ${id} in the layer ${show(layer.name)}`;
      suspects.push({ isPolygon: own.type.endsWith("Polygon"), paths: before[i], moved: after[i], label });
    }
  };
  layer.features.forEach(({ id, geometry }, position) => check(geometry, moved[position].geometry, id));
  if (suspects.length === 0) return moved;
  const torn = await piecesOfTorn(suspects, layer.crs!, crs);
  const pieces = new Map([...torn].map(([part, own]) => [part.moved[0], own]));
  return moved.map((feature) => ({ ...feature, geometry: feature.geometry && withPieces(feature.geometry, pieces) }));
}

/**
 * The layer with its vertices in `crs`, or as it is if either has no CRS. z is kept. Vertices are added only to a line
 * or polygon that must be cut, because it crosses 180° or the like, or goes round a pole.
 */
export async function layerInCrs(layer: Layer, crs: Crs | null, where: string): Promise<Layer> {
  if (sharesCrs(layer.crs, crs)) return layer;
  const [east, north]: number[][] = [[], []];
  for (const { geometry } of layer.features) {
    eachPosition(geometry, (position) => {
      east.push(position[0]);
      north.push(position[1]);
    });
  }
  const { x, y } = await transformPoints(east, north, layer.crs!, crs!);
  let next = 0;
  const features = layer.features.map((feature) => {
    const moved = (position: number[]): number[] => {
      const i = next++;
      if (!Number.isNaN(x[i])) return position.length > 2 ? [x[i], y[i], position[2]] : [x[i], y[i]];
      throw new TesmoError(
        "INVALID_DATA",
        `${where}: the vertex ${show(position)} of feature ${feature.id} in the layer ${show(layer.name)} has no place in the other CRS`,
      );
    };
    return { ...feature, geometry: feature.geometry && mapPositions(feature.geometry, moved) };
  });
  return { ...layer, crs, features: await mended(layer, features, crs!, where) };
}
