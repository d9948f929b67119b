import { type DataFrame, TesmoError, checkOptions, show } from "@tesmo/core-series";
import { WGS84, resolveCrs } from "../crs.js";
import { type Feature, fieldOf } from "./layer.js";
import { LayersWriter } from "./layers-writer.js";
import { layerFromTable } from "./tables.js";

/**
 * A layer with a point for each row of results, at its `lon` and `lat` in EPSG:4326. Every other column is a field,
 * of type `integer` if all its numbers are whole. Ids count from 1. A row without a position has no geometry.
 *
 * @param options `name` is that of the layer, by default `"results"`.
 */
export async function resultsToLayers(
  results: DataFrame | readonly object[],
  options: { name?: string } = {},
): Promise<LayersWriter> {
  const where = "resultsToLayers";
  const { name = "results" } = checkOptions(where, options, { name: "text" });
  const table = layerFromTable(results, name, where);
  if (table.features.length > 0) for (const column of ["lon", "lat"]) fieldOf(table, column, where);
  const features = table.features.map((feature, row): Feature => {
    const { lon, lat, ...properties } = feature.properties;
    if (lon === null || lat === null) return { ...feature, properties };
    if (Number.isFinite(lon) && Number.isFinite(lat))
      return { ...feature, properties, geometry: { type: "Point", coordinates: [lon, lat] as number[] } };
    throw new TesmoError(
      "INVALID_DATA",
      `${where}: lon and lat must be numbers, but row ${row} has ${show([lon, lat])}`,
    );
  });
  const fields = table.fields.filter((field) => field.name !== "lon" && field.name !== "lat");
  return new LayersWriter([{ name, geometryType: "Point", crs: await resolveCrs(WGS84, where), fields, features }]);
}
