// Small synthetic maps for tests.
import { gis } from "../src/index.js";
import { layerFromGeoJson } from "../src/layers/geojson.js";

export const ring = (...xy) => [...xy, xy[0]];
export const box = (west, south, east, north) => ring([west, south], [east, south], [east, north], [west, north]);
export const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
export const valuesOf = async (raster, options = {}) => [...(await raster.getArray(options)).values];

/** A set with a feature for each geometry, from id 1. `crs` is 4326, a resolved CRS or `null`. */
export function layersOf(crs, ...geometries) {
  const features = geometries.map((geometry, i) => ({ type: "Feature", id: i + 1, geometry, properties: {} }));
  const full = crs === 4326 ? { epsg: 4326, wkt: null } : crs;
  return new gis.LayersSet([layerFromGeoJson({ type: "FeatureCollection", features }, "zones", full)]);
}
