import { TesmoError, namesOf, show, suggest } from "@tesmo/core-series";
import type { Crs } from "../crs.js";
import { type Geometry, type GeometryType, copyOfGeometry } from "./geometry.js";

/** A `date` is a `Date` at 00:00 UTC; a stored `datetime` is UTC unless it has an offset. */
export type FieldType = "string" | "integer" | "real" | "boolean" | "date" | "datetime";

/** A property's value. A missing one is `null`. */
export type FieldValue = string | number | boolean | Date | null;

/** A column of a layer. */
export interface FieldDefinition {
  name: string;
  type: FieldType;
  /** The room for a value, in formats that fix it. */
  width?: number;
  /** The decimals of a `real`, in formats that fix them. */
  precision?: number;
}

/** A GeoJSON feature. */
export interface Feature {
  type: "Feature";
  id: number;
  geometry: Geometry | null;
  properties: Record<string, FieldValue>;
}

/** Chooses a layer. */
export interface LayerOption {
  /** A number from 0, or a name. Default 0. */
  layer?: number | string;
}

/** @internal */
export interface Field extends FieldDefinition {
  /** The column of the file that it was read from, with GDAL's type. */
  readonly stored?: { name: string; type: string; subType?: string };
}

/** @internal An edit makes a new layer, so layers share the features that they have in common. */
export interface Layer {
  readonly name: string;
  readonly geometryType: GeometryType;
  readonly crs: Crs | null;
  readonly fields: readonly Field[];
  readonly features: readonly Feature[];
  /** What the file that it was read from calls its parts. */
  readonly stored?: { idColumn?: string; geometryColumn?: string; geometryType: string };
}

/** @internal A layer without a CRS, fields or features, from which others are made. */
export function emptyLayer(name: string, geometryType: GeometryType = "Geometry"): Layer {
  return { name, geometryType, crs: null, fields: [], features: [] };
}

/** @internal */
export function layerPosition(layers: readonly Layer[], layer: number | string = 0, where: string): number {
  const names = namesOf(layers);
  const position = typeof layer === "string" ? names.indexOf(layer) : layer;
  if (Number.isInteger(position) && position >= 0 && position < layers.length) return position;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: no layer ${show(layer)} (they count from 0). ${suggest(layer, names)}`,
  );
}

/** @internal */
export function fieldOf(layer: Layer, name: string, where: string): Field {
  const field = layer.fields.find((field) => field.name === name);
  if (field) return field;
  const hint = suggest(name, namesOf(layer.fields));
  throw new TesmoError("UNKNOWN_COLUMN", `${where}: the layer ${show(layer.name)} has no field ${show(name)}. ${hint}`);
}

/** @internal */
export function makeFeature(id: number, geometry: Geometry | null, properties: Feature["properties"]): Feature {
  return { type: "Feature", id, geometry, properties };
}

/** @internal A value for each field, in their order. */
export function propertiesFrom<F extends Field>(
  fields: readonly F[],
  valueOf: (field: F, position: number) => FieldValue,
): Feature["properties"] {
  return Object.fromEntries(fields.map((field, position) => [field.name, valueOf(field, position)]));
}

/** @internal A feature with a value for each field. */
export function featureWith(
  id: number,
  geometry: Geometry | null,
  fields: readonly Field[],
  valueOf: (field: Field, position: number) => FieldValue,
): Feature {
  return makeFeature(id, geometry, propertiesFrom(fields, valueOf));
}

/** @internal A feature that a caller may change freely. */
export function copyOfFeature({ id, geometry, properties }: Feature): Feature {
  const copy = { ...properties };
  for (const name in copy) if (copy[name] instanceof Date) copy[name] = new Date(copy[name]);
  return makeFeature(id, copyOfGeometry(geometry), copy);
}

/** @internal */
export function geometriesOf({ features }: Pick<Layer, "features">): (Geometry | null)[] {
  return features.map(({ geometry }) => geometry);
}

/** @internal Throws unless each field has a name of its own. */
export function checkFieldNames(fields: readonly Field[], where: string): void {
  const names = new Set<string>();
  for (const { name } of fields) {
    if (typeof name !== "string" || name === "")
      throw new TesmoError("INVALID_ARGUMENT", `${where}: a field's name must be text, not ${show(name)}`);
    if (names.has(name)) throw new TesmoError("INVALID_ARGUMENT", `${where}: the field name ${show(name)} is in use`);
    names.add(name);
  }
}

/** @internal `name`, or else the first of `name_2`, `name_3`, … that no field has, in any letter case. */
export function freeName(name: string, fields: readonly Field[]): string {
  const taken = new Set(fields.map((field) => field.name.toLowerCase()));
  let free = name;
  for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${name}_${count}`;
  return free;
}

/** @internal The fields of two tables; a name that the first has too gets a number. */
export function joinedFields(first: readonly Field[], second: readonly Field[]): Field[] {
  const fields = [...first];
  for (const field of second) {
    const isRepeated = first.some(({ name }) => name === field.name);
    fields.push(isRepeated ? { ...field, name: freeName(field.name, [...fields, ...second]) } : field);
  }
  return fields;
}

const positions = new WeakMap<readonly Feature[], Map<number, number>>();

/** @internal */
export function featurePosition({ name, features }: Layer, id: number, where: string): number {
  if (!positions.has(features)) positions.set(features, new Map());
  const known = positions.get(features)!;
  // An editor may have appended features to this list since the last call, so those are indexed now.
  for (let i = known.size; i < features.length; i++) known.set(features[i].id, i);
  const position = known.get(id);
  if (position !== undefined) return position;
  throw new TesmoError("INVALID_ARGUMENT", `${where}: the layer ${show(name)} has no feature with the id ${show(id)}`);
}
