import { gis } from "tesmo";
import { random } from "./random.js";

/** Writes `valueAt(lon, lat)` over the inner Iberian Peninsula as a GeoTIFF, in pixels of 0.1°. */
async function writeMap(target, storage, valueAt) {
  const [width, height] = [80, 60];
  const parameters = {
    width,
    height,
    geotransform: [-8.8, 0.1, 0, 43.3, 0, -0.1],
    crs: 4326,
    ...storage,
  };
  const raster = await gis.RasterWriter.create(parameters, { target, overwrite: true });
  const values = Float64Array.from({ length: width * height }, (_, i) => {
    const { x, y } = raster.pixelToWorld((i % width) + 0.5, Math.floor(i / width) + 0.5);
    return valueAt(x, y);
  });
  await raster.setArray({ width, height, values });
  await raster.close();
}

/** Synthetic soil moisture in m³/m³, wetter to the north-west, with a stripe that the satellite missed. */
export function writeSoilMoistureMap(target) {
  const { normal } = random("soil moisture map");
  return writeMap(target, { dataType: "float32", nodata: -9999 }, (lon, lat) => {
    const trend = 0.22 + 0.025 * (lat - 40) - 0.015 * (lon + 5);
    const isMissed = Math.abs(lon + 4 - 0.3 * (lat - 40)) < 0.15;
    return isMissed ? NaN : trend + 0.03 * Math.sin(2 * lon) * Math.cos(2 * lat) + 0.01 * normal();
  });
}

/** Synthetic land cover that agrees with the sites of `region`: 1 is grassland, 2 cropland and 3 forest. */
export function writeLandCoverMap(target) {
  return writeMap(target, { dataType: "uint8", nodata: 0 }, (_, lat) =>
    lat < 39.4 ? 1 : lat < 41.2 ? 2 : 3,
  );
}

/** Six synthetic catchments with a `name`, in UTM zone 30. */
export async function writeCatchments(target) {
  const { uniform } = random("catchments");
  const features = ["Alder", "Birch", "Cedar", "Elm", "Fig", "Olive"].map((name, i) => {
    const [x, y] = [160e3 + 195e3 * (i % 3), 4610e3 - 270e3 * Math.floor(i / 3)];
    const ring = Array.from({ length: 14 }, (_, vertex) => {
      const [angle, radius] = [(Math.PI * vertex) / 7, 65e3 + 30e3 * uniform()];
      return [x + radius * Math.cos(angle), y + 1.35 * radius * Math.sin(angle)];
    });
    return {
      geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] },
      properties: { name },
    };
  });
  const layers = await gis.LayersWriter.create({ target, overwrite: true });
  layers.createLayer("catchments", {
    geometryType: "Polygon",
    crs: 32630,
    fields: [{ name: "name", type: "string" }],
  });
  await layers.addFeatures(features).close();
}
