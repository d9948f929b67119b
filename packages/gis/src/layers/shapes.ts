// Measures and new geometries from one layer.
import { TesmoError, groupBy, show } from "@tesmo/core-series";
import { type Geometry, type GeometryType, commonType, eachPosition } from "./geometry.js";
import { type Shape, geometryOf, shapeOf, withShapes } from "./jsts.js";
import {
  type Feature,
  type Field,
  type Layer,
  checkFieldNames,
  featureWith,
  fieldOf,
  geometriesOf,
  makeFeature,
} from "./layer.js";
import { keyOf } from "./values.js";

/** What `work` gives for each feature's shape, and `null` for a feature without one. */
export function mapShapes<Result>(
  layer: Layer,
  where: string,
  work: (shape: Shape, feature: Feature) => Result,
): (Result | null)[] {
  return layer.features.map((feature) =>
    withShapes(`${where}, at feature ${feature.id} of ${show(layer.name)}`, () => {
      const shape = shapeOf(feature.geometry);
      return shape && work(shape, feature);
    }),
  );
}

export function measure(layer: Layer, where: string, size: (shape: Shape) => number): Float64Array {
  const sizes = mapShapes(layer, where, size);
  return Float64Array.from(layer.features, ({ geometry }, i) => sizes[i] ?? (geometry ? 0 : NaN));
}

export function centroidsOf(layer: Layer, where: string): { x: Float64Array; y: Float64Array } {
  const centres = mapShapes(layer, where, (shape) => shape.getCentroid().getCoordinate());
  return {
    x: Float64Array.from(centres, (centre) => centre?.x ?? NaN),
    y: Float64Array.from(centres, (centre) => centre?.y ?? NaN),
  };
}

/** A layer of new features, under the name and CRS of the one that they come from. */
export function derivedLayer(
  { name, crs }: Layer,
  fields: readonly Field[],
  features: Feature[],
  typeIfEmpty: GeometryType,
): Layer {
  const geometries = geometriesOf({ features });
  const mixed = (["Polygon", "LineString"] as const).find((type) =>
    geometries.every((geometry) => geometry?.type.endsWith(type) ?? true),
  );
  const type = commonType(geometries, typeIfEmpty);
  return { name, crs, fields, features, geometryType: type === "Geometry" ? (mixed ?? type) : type };
}

function reshaped(layer: Layer, where: string, type: GeometryType, change: (shape: Shape) => Shape): Layer {
  const geometries = mapShapes(layer, where, (shape) => geometryOf(change(shape)));
  const features = layer.features.map((feature, i) => ({ ...feature, geometry: geometries[i] }));
  return { ...derivedLayer(layer, layer.fields, features, type), geometryType: type };
}

const QUARTER_SEGMENTS = 30;

export function buffer(layer: Layer, distance: number): Layer {
  if (!Number.isFinite(distance))
    throw new TesmoError("INVALID_ARGUMENT", `buffer: the distance must be a finite number, not ${show(distance)}`);
  return reshaped(layer, "buffer", "Polygon", (shape) => shape.buffer(distance, QUARTER_SEGMENTS));
}

export function centroid(layer: Layer): Layer {
  return reshaped(layer, "centroid", "Point", (shape) => shape.getCentroid());
}

export function convexHull(layer: Layer): Layer {
  const coordinates: number[][] = [];
  for (const { geometry } of layer.features) eachPosition(geometry, (position) => coordinates.push(position));
  const hull = geometryOf(shapeOf({ type: "MultiPoint", coordinates })?.convexHull());
  return derivedLayer(layer, [], [makeFeature(1, hull, {})], "Polygon");
}

function unionOf(features: readonly Feature[]): Geometry | null {
  const geometries = geometriesOf({ features }).filter((geometry) => geometry !== null);
  return geometryOf(shapeOf({ type: "GeometryCollection", geometries })?.union());
}

export function dissolve(layer: Layer, names: readonly string[]): Layer {
  const fields = names.map((name) => fieldOf(layer, name, "dissolve"));
  checkFieldNames(fields, "dissolve");
  const groups = groupBy(layer.features, ({ properties }) =>
    JSON.stringify(names.map((name) => keyOf(properties[name]))),
  );
  const features = [...groups.values()].map((group, i) => {
    const union = withShapes(`dissolve, in the group of feature ${group[0].id}`, () => unionOf(group));
    return featureWith(i + 1, union, fields, ({ name }) => group[0].properties[name]);
  });
  return derivedLayer(layer, fields, features, layer.geometryType);
}
