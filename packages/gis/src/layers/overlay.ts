// Two layers against each other. Both are in one CRS, and only pairs whose boxes meet are looked at.
import { TesmoError } from "@tesmo/core-series";
import { type Extent, checkExtent } from "../extent.js";
import { type Geometry, flawOf, polygonsOf } from "./geometry.js";
import { type Shape, geometryOf, indexOfShapes, shapeOf } from "./jsts.js";
import { type Feature, type Layer, emptyLayer, featureWith, joinedFields, makeFeature } from "./layer.js";
import { INSIDE, OUTSIDE, PolygonLocator } from "./polygon-locator.js";
import { derivedLayer, mapShapes } from "./shapes.js";

/** How a feature must lie to another geometry. */
export type SpatialMethod = "intersects" | "within" | "contains" | "disjoint";

/** @internal */
export const SPATIAL_METHODS: SpatialMethod[] = ["intersects", "within", "contains", "disjoint"];

interface Operand {
  geometry: Geometry;
  shape: Shape;
  locators?: PolygonLocator[];
}

/** jsts relates no collections, but the union of one is mostly a multi-part geometry. */
function operandOf(shape: Shape, { geometry }: Feature): Operand {
  return { geometry: geometry!, shape: geometry!.type === "GeometryCollection" ? shape.union() : shape };
}

/** Where a point lies in polygons, which jsts would tell only after going through all their edges. */
function placeOf({ geometry }: Operand, area: Operand): number | undefined {
  if (geometry.type !== "Point" || !area.geometry.type.endsWith("Polygon")) return undefined;
  area.locators ??= polygonsOf(area.geometry).map((rings) => new PolygonLocator(rings));
  const [x, y] = geometry.coordinates;
  return area.locators.reduce((place, locator) => (place === OUTSIDE ? locator.locate(x, y) : place), OUTSIDE);
}

function partsOf(shape: Shape): Shape[] {
  if (shape.getGeometryType() !== "GeometryCollection") return [shape];
  return Array.from({ length: shape.getNumGeometries() }, (_, i) => shape.getGeometryN(i));
}

function intersects(one: Operand, other: Operand): boolean {
  const place = placeOf(one, other) ?? placeOf(other, one);
  if (place !== undefined) return place !== OUTSIDE;
  return partsOf(one.shape).some((part) => partsOf(other.shape).some((otherPart) => part.intersects(otherPart)));
}

function contains(outer: Operand, inner: Operand): boolean {
  const place = placeOf(inner, outer);
  if (place !== undefined) return place === INSIDE;
  return partsOf(inner.shape).every((part) => partsOf(outer.shape).some((outerPart) => outerPart.contains(part)));
}

const TESTS = {
  intersects,
  disjoint: intersects,
  contains,
  within: (one: Operand, other: Operand) => contains(other, one),
};

/** @internal A layer of one caller's geometry or extent. */
export function layerAround(other: Geometry | Extent, where: string): Layer {
  let geometry = other as Geometry;
  if (geometry?.type === undefined) {
    const { xMin, xMax, yMin, yMax } = checkExtent(where, other as Extent);
    const limited = (value: number): number => Math.max(-1e100, Math.min(value, 1e100));
    const coordinates = [
      [xMin, yMin],
      [xMax, yMin],
      [xMax, yMax],
      [xMin, yMax],
    ].map((corner) => corner.map(limited));
    // The hull of a box without width is a line or a point.
    geometry = geometryOf(shapeOf({ type: "MultiPoint", coordinates })!.convexHull())!;
  }
  const flaw = flawOf(geometry);
  if (flaw) throw new TesmoError("INVALID_ARGUMENT", `${where}: the geometry is not valid: ${flaw}`);
  return { ...emptyLayer("the geometry", geometry.type), features: [makeFeature(1, geometry, {})] };
}

/** @internal */
export function spatialFilter(layer: Layer, other: Layer, method: SpatialMethod = "intersects"): Layer {
  const others = mapShapes(other, "spatialFilter", operandOf);
  const near = indexOfShapes(others.map((operand) => operand && operand.shape));
  const kept = mapShapes(layer, "spatialFilter", (shape, feature) => {
    const one = operandOf(shape, feature);
    return near(shape).some((i) => TESTS[method](one, others[i]!)) !== (method === "disjoint");
  });
  return { ...layer, features: layer.features.filter((_, i) => kept[i]) };
}

/** What two geometries share, without the lines and points at which they merely touch. */
function overlapOf(one: Operand, other: Operand): Geometry | null {
  for (const [point, area] of [
    [one, other],
    [other, one],
  ]) {
    const place = placeOf(point, area);
    if (place !== undefined) return place === OUTSIDE ? null : point.geometry;
  }
  const dimensions = [one.shape.getDimension(), other.shape.getDimension()];
  // Lines that cross share a point, and that is their overlap.
  const least = Math.max(...dimensions) === 2 ? Math.min(...dimensions) : 0;
  const geometries = partsOf(one.shape)
    .flatMap((part) => partsOf(other.shape).flatMap((otherPart) => partsOf(part.intersection(otherPart))))
    .flatMap((part) => (part.getDimension() >= least && geometryOf(part)) || []);
  return geometries.length > 1
    ? geometryOf(shapeOf({ type: "GeometryCollection", geometries })!.union())
    : (geometries[0] ?? null);
}

/** @internal */
export function intersection(layer: Layer, other: Layer): Layer {
  const others = mapShapes(other, "intersection", operandOf);
  const near = indexOfShapes(others.map((operand) => operand && operand.shape));
  const fields = joinedFields(layer.fields, other.fields);
  const valuesOf = ({ fields }: Layer, { properties }: Feature) => fields.map(({ name }) => properties[name]);
  const features: Feature[] = [];
  mapShapes(layer, "intersection", (shape, feature) => {
    const one = operandOf(shape, feature);
    for (const i of near(shape)) {
      const geometry = overlapOf(one, others[i]!);
      if (!geometry) continue;
      const values = [...valuesOf(layer, feature), ...valuesOf(other, other.features[i])];
      features.push(featureWith(features.length + 1, geometry, fields, (_, position) => values[position]));
    }
  });
  return derivedLayer(layer, fields, features, layer.geometryType);
}
