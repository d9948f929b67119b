// GeoJSON is the form that features have here, so a file in it needs no translation: only ids and fields are settled.
import { show } from "@tesmo/core-series";
import { type Geometry, commonType, copyOfGeometry, flawOf } from "./geometry.js";
import { type Layer, featureWith, geometriesOf } from "./layer.js";
import { inferredColumn } from "./values.js";

export interface GeoJsonFeature {
  type: string;
  id?: unknown;
  geometry?: Geometry | null;
  properties?: Record<string, unknown> | null;
}

export interface GeoJson extends GeoJsonFeature {
  name?: unknown;
  crs?: { properties?: { name?: string; code?: number } } | null;
  features?: GeoJsonFeature[];
}

/** Rewrites the numbers of a JSON text, and nothing inside its strings. */
export function withNumbers(json: string, rewrite: (number: string) => string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g, (token) =>
    token[0] === '"' ? token : rewrite(token),
  );
}

const NOT_FINITE: Record<string, string> = { NaN: "null", Infinity: "1e999", "-Infinity": "-1e999" };

export const isTooLong = (number: string): boolean =>
  /^-?\d{16,19}$/.test(number) && !Number.isSafeInteger(Number(number));

/** Also takes NaN and Infinity, as GDAL does. An integer that a number cannot hold becomes text. */
export function parseGeoJson(json: string): GeoJson {
  if (!/NaN|Infinity|:\s*-?\d{16}/.test(json)) return JSON.parse(json) as GeoJson;
  return JSON.parse(
    withNumbers(json, (number) => NOT_FINITE[number] ?? (isTooLong(number) ? `"${number}"` : number)),
  ) as GeoJson;
}

/** The features of a collection, or the one that a lone feature or geometry stands for. */
export function featuresIn(document: GeoJson): GeoJsonFeature[] {
  if (document.type === "FeatureCollection") return document.features ?? [];
  return [document.type === "Feature" ? document : { type: "Feature", geometry: document as Geometry }];
}

/** The features' own ids if all are distinct integers, else their positions. */
function idsOf(features: readonly GeoJsonFeature[]): number[] {
  const ids = features.map(({ id }) => id);
  return ids.every(Number.isSafeInteger) && new Set(ids).size === ids.length ? (ids as number[]) : [...ids.keys()];
}

export function layerFromGeoJson(document: GeoJson, baseName: string, crs: Layer["crs"]): Layer {
  const given = featuresIn(document);
  const names = new Set(given.flatMap(({ properties }) => Object.keys(properties ?? {})));
  const valuesOf = (name: string) =>
    given.map(({ properties }) => (properties && Object.hasOwn(properties, name) ? properties[name] : null));
  const columns = [...names].map((name) => inferredColumn(name, valuesOf(name)));
  const fields = columns.map(({ field }) => ({ ...field, stored: { name: field.name, type: "" } }));
  const features = idsOf(given).map((id, row) => {
    const { geometry = null, type } = given[row];
    const flaw = type === "Feature" ? geometry && flawOf(geometry) : `its type is ${show(type)}`;
    if (flaw) throw new Error(`feature ${id} is damaged: ${flaw}`);
    return featureWith(id, copyOfGeometry(geometry), fields, (_, i) => columns[i].values[row]);
  });
  const name = typeof document.name === "string" && document.name !== "" ? document.name : baseName;
  return { name, geometryType: commonType(geometriesOf({ features })), crs, fields, features };
}
