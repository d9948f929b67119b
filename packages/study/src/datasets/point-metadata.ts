import { TesmoError, show, suggest } from "@tesmo/core-series";
import { gis, polygonsAtPlaces, sampleAtPlaces } from "@tesmo/gis";
import type { MetadataSource } from "../definition/study.js";
import { openRegion } from "./region.js";

/** A map that gives each point a value. */
export interface MetadataMap {
  readonly type: "number" | "text";
  /** NaN or `undefined` where the map has none. */
  sample(lon: Float64Array, lat: Float64Array): Promise<ArrayLike<number | string | undefined>>;
}

async function openRaster({ path, band }: MetadataSource): Promise<MetadataMap> {
  const raster = await gis.RasterReader.open(path);
  const sample = (lon: ArrayLike<number>, lat: ArrayLike<number>) => sampleAtPlaces(raster, lon, lat, band);
  // An unknown band shows now, not at the first point.
  await sample([0], [0]);
  return { type: "number", sample };
}

async function openPolygons({ path, layer }: MetadataSource, field: string): Promise<MetadataMap> {
  const polygons = await openRegion({ path, layer });
  const { type } = polygons.getFieldDefinitions().find(({ name }) => name === field) ?? {};
  if (!type)
    throw new TesmoError(
      "UNKNOWN_COLUMN",
      `${path} has no field ${show(field)}. ${suggest(field, polygons.getFieldNames())}`,
    );
  const isNumber = type === "integer" || type === "real" || type === "boolean";
  const cellOf = (value: unknown): number | string | undefined => {
    if (value === null) return undefined;
    if (isNumber) return Number(value);
    if (typeof value === "string") return value;
    return (value as Date).toISOString().slice(0, type === "date" ? 10 : undefined);
  };
  const values = new Map(polygons.getFeatures().map(({ id, properties }) => [id, cellOf(properties[field])]));
  return {
    type: isNumber ? "number" : "text",
    sample: async (lon, lat) => Array.from(await polygonsAtPlaces(polygons, lon, lat), (id) => values.get(id)),
  };
}

/** With a field, the source is polygons; without, a raster. */
export function openMetadataMap(source: MetadataSource): Promise<MetadataMap> {
  return source.field === undefined ? openRaster(source) : openPolygons(source, source.field);
}
