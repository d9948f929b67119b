// What ogrinfo says of a dataset.
import type { Dataset, Gdal } from "../gdal/gdal.js";
import { type Crs, crsFromWkt } from "../crs.js";
import { GEOMETRY_TYPES, type GeometryType } from "./geometry.js";
import type { Field, FieldType } from "./layer.js";

export interface StoredField {
  name: string;
  type: string;
  subType?: string;
  width?: number;
  precision?: number;
}

export interface StoredLayer {
  name: string;
  fidColumnName?: string;
  metadata?: Record<string, Record<string, string>>;
  geometryFields: { name: string; type: string; coordinateSystem?: { wkt: string } | null }[];
  fields: StoredField[];
}

export interface Description {
  driverShortName: string;
  layers: StoredLayer[];
}

const FIELD_TYPES: Record<string, FieldType> = {
  Integer: "integer",
  Integer64: "integer",
  Real: "real",
  Date: "date",
  DateTime: "datetime",
};

export function describe(gdal: Gdal, dataset: Dataset): Description {
  return JSON.parse(
    gdal.ogrinfo(dataset, ["-json", "-so", "-nocount", "-noextent", "-mdd", "SHAPEFILE", "-wkt_format", "WKT1"]),
  ) as Description;
}

/** Times of day, lists and bytes are text. */
export function fieldFrom({ name, type, subType, width, precision }: StoredField): Field {
  const ours = subType === "Boolean" ? "boolean" : (FIELD_TYPES[type] ?? "string");
  return {
    name,
    type: ours,
    ...(width && { width }),
    ...(precision && { precision }),
    stored: { name, type, subType },
  };
}

export function geometryTypeFrom({ geometryFields }: StoredLayer): GeometryType {
  const flat = geometryFields[0]?.type.replace(/Z?M?$/, "");
  return GEOMETRY_TYPES.find((type) => type === flat) ?? "Geometry";
}

export function crsFrom({ geometryFields }: StoredLayer): Crs | null {
  const wkt = geometryFields[0]?.coordinateSystem?.wkt;
  // A GeoPackage has placeholders for no CRS.
  return /^\w+\["Undefined (geographic |Cartesian )?SRS"/i.test(wkt ?? "") ? null : crsFromWkt(wkt);
}
