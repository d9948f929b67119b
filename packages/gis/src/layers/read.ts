// Reads a dataset whole. GDAL turns each layer into GeoJSON in its scratch folder.
import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { parse } from "node:path";
import { TesmoError, checkOptions, explained, show, warn } from "@tesmo/core-series";
import { WGS84, crsFromWkt, definitionOf } from "../crs.js";
import { contentOf, decodeText } from "../files/content.js";
import { type Located, locate } from "../files/locate.js";
import { type Dataset, type Gdal, withGdal } from "../gdal/gdal.js";
import { type StoredLayer, crsFrom, describe, fieldFrom, geometryTypeFrom } from "./describe.js";
import { type GeoJson, featuresIn, layerFromGeoJson, parseGeoJson } from "./geojson.js";
import { type Field, type FieldValue, type Layer, featureWith } from "./layer.js";
import { instantOf } from "./values.js";

/** How to open a file of layers. */
export interface OpenLayersOptions {
  /** GDAL's name for the format, such as `"GPKG"`. By default the suffix tells, or else the content. */
  driver?: string;
  /**
   * That of the text, such as `"UTF-8"` or `"CP1252"`. By default a Shapefile's `.cpg` tells, or else it is Latin-1.
   * GeoJSON is UTF-8 by default, and a byte-order mark overrules this option.
   */
  encoding?: string;
  /** The file inside a `.zip`. It may be left out if there is only one candidate. */
  member?: string;
}

/** @internal A dataset as it was on disk. */
export interface Contents {
  readonly file: Located;
  readonly driver: string;
  readonly layers: readonly Layer[];
  /** Of a Shapefile. */
  readonly encoding?: string;
  /** Of a GeoJSON file. */
  readonly json?: string;
}

/** @internal GDAL drops up to 3 figures from a number with a run of zeros or nines, and a double needs 17. */
export const ALL_DIGITS = ["-lco", "SIGNIFICANT_FIGURES=20", "-lco", "WRITE_NON_FINITE_VALUES=YES"];

/** @internal */
export const ANY_SIZE = { OGR_GEOJSON_MAX_OBJ_SIZE: "0" };

/** @internal */
export const SHAPEFILE = "ESRI Shapefile";

function valueFrom(value: unknown, { name, type }: Field): FieldValue {
  if (value == null) return null;
  if (type === "string") return typeof value === "string" ? value : JSON.stringify(value);
  if (type !== "date" && type !== "datetime") return value as FieldValue;
  const instant = instantOf(value as string);
  if (!Number.isNaN(+instant)) return instant;
  if (/^0000|-00/.test(value as string)) return null;
  throw new Error(`the field ${show(name)} holds ${show(value)}, which is no date`);
}

function readLayer(gdal: Gdal, dataset: Dataset, stored: StoredLayer, position: number): Layer {
  const target = gdal.scratch(`layer${position}.geojson`);
  gdal.ogr2ogr(dataset, target, [
    "-f",
    "GeoJSON",
    "-preserve_fid",
    "-nlt",
    "CONVERT_TO_LINEAR",
    ...ALL_DIGITS,
    stored.name,
  ]);
  const bytes = gdal.read(target);
  // Not an error, since many programs cut a long text in the middle of a letter.
  if (!isUtf8(bytes)) warn(`Some text of ${show(stored.name)} is not UTF-8, and is read as \uFFFD; give its encoding`);
  const given = featuresIn(parseGeoJson(new TextDecoder().decode(bytes)));
  const fields = stored.fields.map(fieldFrom).map((field): Field => {
    if (field.type !== "integer" || !given.some(({ properties }) => typeof properties?.[field.name] === "string"))
      return field;
    warn(`The field ${show(field.name)} of ${show(stored.name)} holds integers beyond 2^53, and is read as text`);
    return { ...field, type: "string" };
  });
  const features = given.map(({ id, geometry = null, properties }, row) => {
    if (typeof id === "string") throw new Error(`the id ${id} is beyond 2^53`);
    return featureWith((id as number) ?? row, geometry, fields, (field) => valueFrom(properties?.[field.name], field));
  });
  const [column] = stored.geometryFields;
  return {
    name: stored.name,
    geometryType: geometryTypeFrom(stored),
    crs: crsFrom(stored),
    fields,
    features,
    stored: { idColumn: stored.fidColumnName, geometryColumn: column?.name, geometryType: column?.type ?? "None" },
  };
}

/** A Shapefile that GDAL opened without its table would seem to have no fields. */
function checkTable({ path, archive, fileName }: Located, { fields }: StoredLayer): void {
  const hasTable = !archive && ["dbf", "DBF"].some((suffix) => existsSync(path.slice(0, -3) + suffix));
  if (fields.length === 0)
    throw new Error(`its table ${parse(fileName).name}.dbf is ${hasTable ? "damaged" : "missing"}`);
}

/** GDAL would pass over an encoding that it does not know. */
function checkEncoding(encoding: string, where: string): void {
  try {
    if (!/^(CP|IBM)\d{3,4}$/i.test(encoding)) new TextDecoder(encoding);
  } catch (cause) {
    throw new TesmoError(
      "INVALID_OPTION",
      `${where}: the encoding ${show(encoding)} is unknown; give one such as "UTF-8" or "CP1252"`,
      { cause },
    );
  }
}

function readWithGdal(gdal: Gdal, file: Located, encoding: string | undefined): Contents {
  const open = (options: string[] = []): Dataset =>
    gdal.open(file.nameIn(gdal), "vector", { driver: file.driver, options });
  let dataset = open();
  const { driverShortName: driver, layers } = describe(gdal, dataset);
  if (driver === SHAPEFILE) {
    checkTable(file, layers[0]);
    encoding ??= layers[0].metadata?.SHAPEFILE?.ENCODING_FROM_CPG || "ISO-8859-1";
    dataset = open([`ENCODING=${encoding}`]);
  }
  const stored = describe(gdal, dataset).layers.filter((layer) => driver !== "GPKG" || layer.geometryFields.length > 0);
  if (stored.length === 0) throw new Error("it has no vector layer");
  // A layer may be named after its file, whose name in a zip GDAL may spell otherwise.
  const [misspelt, name] = [parse(file.nameIn(gdal)).name, parse(file.fileName).name];
  const renamed = (layer: Layer): Layer =>
    file.archive === "zip" && layer.name === misspelt ? { ...layer, name } : layer;
  const contents = {
    file,
    driver,
    encoding,
    layers: stored.map((layer, i) => renamed(readLayer(gdal, dataset, layer, i))),
  };
  const misread = gdal.warnings.find((warning) => /recode|converted correctly/i.test(warning));
  if (misread) throw new Error(`its text cannot be read as ${show(encoding)}; give its encoding. ${misread}`);
  // Warnings about the output driver concern only the scratch file.
  const aboutFile = gdal.warnings.filter((warning) => !warning.includes("output driver"));
  for (const warning of new Set(aboutFile)) warn(`${file.label}: ${warning}`);
  return contents;
}

function readGeoJson(gdal: Gdal, file: Located, bytes: Uint8Array, encoding?: string): Contents {
  const json = decodeText(bytes, encoding);
  const document = parseGeoJson(json);
  if (document?.type === "FeatureCollection" && !Array.isArray(document.features))
    throw new Error("it has no list of features");
  if (typeof document?.type !== "string") throw new Error("it is JSON, but not GeoJSON");
  const crs = crsFromWkt(gdal.wktOf(crsNamedIn(document)));
  return { file, driver: "GeoJSON", json, layers: [layerFromGeoJson(document, parse(file.fileName).name, crs)] };
}

function crsNamedIn({ crs }: GeoJson): string {
  if (!crs) return `EPSG:${WGS84}`;
  const { name = `EPSG:${crs.properties?.code}` } = crs.properties ?? {};
  return /CRS:?84$/.test(name)
    ? `EPSG:${WGS84}`
    : definitionOf(name.replace(/^https?:.*\/def\/crs\/EPSG\/0\//, ""), "its crs");
}

/** @internal */
export async function readLayers(path: string, options: OpenLayersOptions, where: string): Promise<Contents> {
  const { encoding } = checkOptions(where, options, { driver: "text", encoding: "text", member: "text" });
  if (encoding !== undefined) checkEncoding(encoding, where);
  const file = await locate(path, "vector", options);
  const failure = `Cannot read layers from ${file.label}`;
  if (file.driver !== "GeoJSON") {
    return withGdal(["FILE_UNREADABLE", failure], (gdal) =>
      gdal.configured(ANY_SIZE, () => readWithGdal(gdal, file, encoding)),
    );
  }
  const bytes = await contentOf(file).catch((cause) => Promise.reject(explained("FILE_UNREADABLE", failure, cause)));
  return withGdal(["FILE_UNREADABLE", failure], (gdal) => readGeoJson(gdal, file, bytes, encoding));
}
