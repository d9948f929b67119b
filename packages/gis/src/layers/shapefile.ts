// Fits a layer to a Shapefile. GDAL would cut names, text, decimals and times of day to size; here they get room, or throw.
import { show } from "@tesmo/core-series";
import { hasZ } from "./geometry.js";
import { type Field, type Layer, geometriesOf, propertiesFrom } from "./layer.js";
import { textOf } from "./values.js";

const [NAME_BYTES, VALUE_BYTES] = [10, 254];

function decimalsOf(value: number): number {
  const [figures, exponent] = value.toExponential().split("e");
  return Math.max(0, (figures.split(".")[1]?.length ?? 0) - Number(exponent));
}

function widthOf(value: number, decimals: number): number {
  if (!Number.isFinite(value)) return Infinity;
  return Number(value < 0) + `${BigInt(Math.trunc(Math.abs(value)))}`.length + (decimals && decimals + 1);
}

function fitted(field: Field, { features }: Layer, bytesOf: (text: string) => number): Field {
  const { name, type } = field;
  if (bytesOf(name) > NAME_BYTES)
    throw new Error(
      `the field name ${show(name)} is over a Shapefile's ${NAME_BYTES} bytes; rename it, or save as .gpkg`,
    );
  if (type === "date" || type === "boolean") return { name, type };
  const filled = features.filter(({ properties }) => properties[name] !== null);
  // Without decimals, it would be read as an integer.
  const precision =
    type === "real"
      ? filled.reduce(
          (most, { properties }) => Math.max(most, decimalsOf(properties[name] as number) || 0),
          field.precision || 1,
        )
      : 0;
  let width = Math.min(
    VALUE_BYTES,
    Math.max(field.width ?? { string: 80, datetime: 24, integer: 9, real: 24 }[type], precision ? precision + 2 : 1),
  );
  for (const { id, properties } of filled) {
    const value = properties[name];
    width = Math.max(width, typeof value === "number" ? widthOf(value, precision) : bytesOf(textOf(value, type)!));
    if (width > VALUE_BYTES)
      throw new Error(
        `${show(value)} in the field ${show(name)} of feature ${id} needs more than a Shapefile's ${VALUE_BYTES} bytes; save as .gpkg`,
      );
  }
  return { ...field, type: type === "datetime" ? "string" : type, width, precision };
}

function shapeTypeOf(layer: Layer): string {
  const geometries = geometriesOf(layer);
  const types = [layer.geometryType, ...geometries.flatMap((geometry) => geometry?.type ?? [])].filter(
    (type) => type !== "Geometry",
  );
  const kinds = [...new Set(types.map((type) => type.replace("Multi", "")))];
  if (kinds.length > 1 || kinds[0] === "GeometryCollection")
    throw new Error(`a Shapefile holds points, lines or polygons, not ${kinds.join(" with ")}; save as .gpkg`);
  const type = types.some((type) => type.startsWith("Multi")) ? `Multi${kinds[0]}` : (kinds[0] ?? "Point");
  return type + (hasZ(geometries) ? "Z" : "");
}

/** The layer as it is to be written, and the arguments of `ogr2ogr`. */
export function asShapefile(layer: Layer, encoding: string): { layer: Layer; args: string[] } {
  const bytesOf = (text: string): number => (/^utf-?8$/i.test(encoding) ? Buffer.byteLength(text) : text.length);
  const fields = layer.fields.map((field) => fitted(field, layer, bytesOf));
  const features = layer.features.map((feature) => ({
    ...feature,
    properties: propertiesFrom(layer.fields, ({ name, type }) =>
      type === "datetime" ? textOf(feature.properties[name], type) : feature.properties[name],
    ),
  }));
  return { layer: { ...layer, fields, features }, args: ["-lco", `ENCODING=${encoding}`, "-nlt", shapeTypeOf(layer)] };
}
