// Edits of a layer. Each checks all its input first, so one that throws changes nothing.
import { TesmoError, checkArgument, checkOptions, show } from "@tesmo/core-series";
import { type Geometry, copyOfGeometry, flawOf } from "./geometry.js";
import {
  type Feature,
  type Field,
  type FieldDefinition,
  type FieldValue,
  type Layer,
  checkFieldNames,
  copyOfFeature,
  featurePosition,
  fieldOf,
  makeFeature,
  propertiesFrom,
} from "./layer.js";
import { checkedFields, checkedValue } from "./values.js";

/** The parts of a feature to set. A whole `Feature` may be given; its id is not used. */
export interface FeatureInput {
  geometry?: Geometry | null;
  /** NaN is stored as `null`. */
  properties?: Readonly<Record<string, FieldValue | undefined>> | null;
}

/** Lists of features that only their editor holds, with their largest ids. Changing these in place keeps a loop of single edits linear. */
const unshared = new WeakMap<readonly Feature[], number>();

/** @internal Marks a layer as held by more than its editor. */
export function shared(layer: Layer): Layer {
  unshared.delete(layer.features);
  return layer;
}

function ownFeatures({ features }: Layer): Feature[] {
  if (unshared.has(features)) return features as Feature[];
  const own = [...features];
  const largestId = own.reduce((largest, { id }) => Math.max(largest, id), -Infinity);
  unshared.set(own, largestId);
  return own;
}

function checkedGeometry({ geometryType }: Layer, geometry: Geometry | null, where: string): Geometry | null {
  if (geometry === null) return null;
  const flaw = flawOf(geometry);
  if (flaw) throw new TesmoError("INVALID_DATA", `${where}: the geometry is not valid: ${flaw}`);
  const isMultiPart = geometryType !== "Point" && geometry.type === `Multi${geometryType}`;
  if (geometryType === "Geometry" || geometry.type === geometryType || isMultiPart) return copyOfGeometry(geometry);
  if (geometryType === `Multi${geometry.type}` && "coordinates" in geometry) {
    return copyOfGeometry({ type: geometryType, coordinates: [geometry.coordinates] } as Geometry);
  }
  throw new TesmoError("INVALID_DATA", `${where}: the layer holds ${geometryType}, not ${geometry.type}`);
}

function changed(layer: Layer, feature: Feature, input: FeatureInput, where: string): Feature {
  checkOptions<object>(where, input, {
    geometry: "anything",
    properties: "anything",
    type: ["Feature"],
    id: "anything",
    bbox: "anything",
  });
  checkArgument(where, "properties", input.properties ?? {}, "an object");
  const values = Object.entries(input.properties ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, checkedValue(fieldOf(layer, name, where), value, where)] as const);
  const geometry = input.geometry === undefined ? feature.geometry : checkedGeometry(layer, input.geometry, where);
  return makeFeature(feature.id, geometry, { ...feature.properties, ...Object.fromEntries(values) });
}

/** @internal */
export function addFeatures(layer: Layer, inputs: readonly FeatureInput[]): Layer {
  checkArgument("addFeatures", "the features", inputs, "a list");
  const features = ownFeatures(layer);
  const first = features.length === 0 ? 1 : unshared.get(features)! + 1;
  const blank = propertiesFrom(layer.fields, () => null);
  const added = Array.from(inputs, (input, i) =>
    changed(layer, makeFeature(first + i, null, blank), input, `addFeatures, at item ${i}`),
  );
  for (const feature of added) features.push(feature);
  unshared.set(features, first + added.length - 1);
  return { ...layer, features };
}

/** @internal */
export function updateFeature(layer: Layer, id: number, input: FeatureInput): Layer {
  const position = featurePosition(layer, id, "updateFeature");
  const features = ownFeatures(layer);
  features[position] = changed(layer, features[position], input, `updateFeature, at feature ${id}`);
  return { ...layer, features };
}

/** The first fields take the values of `sources`, and the others are null. */
function withFields(layer: Layer, fields: readonly Field[], sources: readonly Field[], where: string): Layer {
  checkFieldNames(fields, where);
  const features = layer.features.map((feature) => ({
    ...feature,
    properties: propertiesFrom(fields, (_, i) => (i < sources.length ? feature.properties[sources[i].name] : null)),
  }));
  return { ...layer, fields, features };
}

/** @internal */
export function addFields(layer: Layer, definitions: readonly FieldDefinition[], where = "addFields"): Layer {
  return withFields(layer, [...layer.fields, ...checkedFields(definitions, where)], layer.fields, where);
}

/** @internal */
export function deleteFields(layer: Layer, names: readonly string[]): Layer {
  checkArgument("deleteFields", "the names", names, "a list of names");
  const deleted = names.map((name) => fieldOf(layer, name, "deleteFields"));
  const kept = layer.fields.filter((field) => !deleted.includes(field));
  return withFields(layer, kept, kept, "deleteFields");
}

/** @internal */
export function renameFields(layer: Layer, names: Readonly<Record<string, string>>): Layer {
  checkArgument("renameFields", "the names", names, "an object");
  for (const name of Object.keys(names)) fieldOf(layer, name, "renameFields");
  const fields = layer.fields.map((field) =>
    Object.hasOwn(names, field.name) ? { ...field, name: names[field.name] } : field,
  );
  return withFields(layer, fields, layer.fields, "renameFields");
}

/** @internal */
export function calculateField(
  layer: Layer,
  name: string,
  valueOf: (feature: Feature) => FieldValue | undefined,
): Layer {
  const field = fieldOf(layer, name, "fieldCalculator");
  checkArgument("fieldCalculator", `the calculation of ${show(name)}`, valueOf, "a function");
  const features = layer.features.map((feature) => {
    const value = checkedValue(field, valueOf(copyOfFeature(feature)), `fieldCalculator, at feature ${feature.id}`);
    return { ...feature, properties: { ...feature.properties, [name]: value } };
  });
  return { ...layer, features };
}
