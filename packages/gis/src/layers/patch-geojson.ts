// Puts edits into the GeoJSON that was read, which keeps its CRS, ids of text, nested values and foreign members.
import { type GeoJsonFeature, featuresIn, isTooLong, parseGeoJson, withNumbers } from "./geojson.js";
import type { Field, Layer } from "./layer.js";
import { textOf } from "./values.js";

export function patchGeoJson(json: string, before: Layer, after: Layer): string {
  const document = parseGeoJson(json);
  const given = featuresIn(document);
  const rows = new Map(before.features.map(({ id }, row) => [id, row]));
  // Ids that are positions would shift when a feature goes, so then they are written out.
  const hasOwnIds = given.some(({ id }) => id !== undefined);
  const writesIds = hasOwnIds
    ? given.every(({ id }, row) => id === before.features[row].id)
    : after.features.some(({ id }, row) => id !== row);
  const features = after.features.map(({ id, geometry, properties }): GeoJsonFeature => {
    const row = rows.get(id) ?? -1;
    const [then, original] = [before.features[row], given[row] ?? { type: "Feature" }];
    const valueOf = ({ name, type, stored }: Field): unknown => {
      const value = properties[name];
      if (then && stored && value === then.properties[stored.name]) return original.properties?.[stored.name];
      return value instanceof Date ? textOf(value, type) : value;
    };
    return {
      ...original,
      ...(writesIds && { id }),
      ...(geometry !== then?.geometry && { geometry, bbox: undefined }),
      properties: Object.fromEntries(after.fields.map((field) => [field.name, valueOf(field)])),
    };
  });
  const moved =
    features.length !== given.length || features.some(({ geometry }, row) => geometry !== given[row].geometry);
  const head = document.type === "FeatureCollection" ? document : { type: "FeatureCollection", crs: document.crs };
  // JSON.stringify can write neither infinities nor long integers, so they pass through it as marked text.
  const long = new Set<string>();
  withNumbers(json, (number) => {
    if (isTooLong(number)) long.add(number);
    return number;
  });
  const marked = (_: string, value: unknown): unknown => {
    if (value === Infinity || value === -Infinity) return `\0number ${Math.sign(value)}e999`;
    return long.has(value as string) ? `\0number ${value as string}` : value;
  };
  const text = JSON.stringify({ ...head, ...(moved && { bbox: undefined }), features }, marked);
  return `${text.replace(/"\\u0000number ([-\de]+)"/g, "$1")}\n`;
}
