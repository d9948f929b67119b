// Hands a layer to GDAL: as GeoJSON whose values are all text, under a VRT that gives the fields their names and types.
import { definitionOf } from "../crs.js";
import type { Gdal } from "../gdal/gdal.js";
import { hasZ } from "./geometry.js";
import { type Field, type FieldType, type Layer, geometriesOf } from "./layer.js";
import { ANY_SIZE } from "./read.js";
import { textOf } from "./values.js";

const GDAL_TYPES: Record<FieldType, { type: string; subType?: string }> = {
  string: { type: "String" },
  integer: { type: "Integer64" },
  real: { type: "Real" },
  boolean: { type: "Integer", subType: "Boolean" },
  date: { type: "Date" },
  datetime: { type: "DateTime" },
};

const escaped = (text: string): string => text.replace(/[<>&"\s]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function fieldElement(field: Field, position: number, { features }: Layer): string {
  const { name, width = 0, precision = 0, stored } = field;
  const staysShort =
    stored?.type === "Integer" && features.every(({ properties }) => Math.abs(Number(properties[name])) < 2 ** 31);
  const { type, subType = "None" } =
    staysShort && field.type === "integer" ? { type: "Integer" } : GDAL_TYPES[field.type];
  return `<Field name="${escaped(name)}" src="f${position}" type="${type}" subtype="${subType}" width="${width}" precision="${precision}"/>`;
}

function layerElement(gdal: Gdal, layer: Layer): string {
  const { fields, features, crs } = layer;
  const row = (id: number, geometry: unknown, textIn: (field: Field) => string | null): Buffer => {
    const properties = { key: String(id), ...Object.fromEntries(fields.map((field, i) => [`f${i}`, textIn(field)])) };
    return Buffer.from(`,${JSON.stringify({ type: "Feature", properties, geometry })}`);
  };
  // The first row is a dummy, which the SQL below drops. It makes GDAL create every field, as text.
  const lines = [
    Buffer.from('{"type":"FeatureCollection","name":"rows","features":['),
    row(NaN, null, () => "").subarray(1),
    ...features.map(({ id, geometry, properties }) =>
      row(id, geometry, ({ name, type }) => textOf(properties[name], type)),
    ),
    Buffer.from("]}"),
  ];
  const geometries = geometriesOf(layer);
  const isUniform = geometries.every((geometry) => !geometry || geometry.type === layer.geometryType);
  const type = isUniform && layer.geometryType !== "Geometry" ? layer.geometryType : "Unknown";
  return `<OGRVRTLayer name="${escaped(layer.name)}">
    <SrcDataSource>${gdal.scratch("staged.geojson", Buffer.concat(lines))}</SrcDataSource>
    <OpenOptions><OOI key="DATE_AS_STRING">YES</OOI></OpenOptions>
    <SrcSQL>SELECT * FROM rows WHERE key &lt;&gt; 'NaN'</SrcSQL>
    <FID name="">key</FID>
    <GeometryType>wkb${type}${hasZ(geometries) ? "25D" : ""}</GeometryType>
    <LayerSRS>${crs ? escaped(definitionOf(crs, "save")) : "NULL"}</LayerSRS>
    ${fields.map((field, i) => fieldElement(field, i, layer)).join("") || '<Field name="key"/>'}
  </OGRVRTLayer>`;
}

/** Copies a layer to the dataset `target` by `ogr2ogr` with `args`. */
export function copyLayer(gdal: Gdal, layer: Layer, target: string, args: readonly string[]): void {
  gdal.configured(ANY_SIZE, () => {
    const vrt = gdal.scratch("staged.vrt", `<OGRVRTDataSource>${layerElement(gdal, layer)}</OGRVRTDataSource>`);
    const source = gdal.open(vrt, "vector");
    // A VRT without fields would take those of its source.
    gdal.ogr2ogr(source, target, [...args, ...(layer.fields.length === 0 ? ["-select", ""] : [])]);
    gdal.close(source);
  });
}
