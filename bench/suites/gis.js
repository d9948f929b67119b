import { join } from "node:path";
import { gis } from "tesmo";
import { readArray, writeArray } from "../harness/arrays.js";
import { seededRandom } from "../harness/random.js";

const [SIDE, PIXEL, WEST, NORTH, CRS] = [5000, 30, 400_000, 5_300_000, 32633];
const [ZONES_ACROSS, ZONES_DOWN, VERTICES] = [40, 25, 64];
const POINTS = 100_000;
const NODATA = -9999;

export const title = "1,000 polygons and 100,000 points on 25 million synthetic pixels; the peer is GDAL with numpy";
export const work = { count: 1, unit: "call" };
export const tolerance = { relative: 1e-9, absolute: 0 };

async function writeRaster(target, { uniform }) {
  const geotransform = [WEST, PIXEL, 0, NORTH, 0, -PIXEL];
  const parameters = { width: SIDE, height: SIDE, geotransform, crs: CRS, dataType: "float32", nodata: NODATA };
  const raster = await gis.RasterWriter.create(parameters, { target });
  const values = new Float64Array(SIDE * SIDE);
  for (let i = 0; i < values.length; i++) {
    const field = 0.25 + 0.1 * Math.sin((i % SIDE) / 300) * Math.cos(i / SIDE / 400) + 0.05 * uniform();
    values[i] = uniform() < 0.02 ? NaN : Math.round(field * 1e4) / 1e4;
  }
  await raster.setArray({ width: SIDE, height: SIDE, values });
  await raster.close();
}

/** Ragged rings on a lattice. Neighbours overlap, and the outer ones pass the raster's edge. */
async function writeZones(target, { uniform }) {
  const [width, height] = [ZONES_ACROSS, ZONES_DOWN].map((count) => (SIDE * PIXEL) / count);
  const features = Array.from({ length: ZONES_ACROSS * ZONES_DOWN }, (_, zone) => {
    const x = WEST + width * ((zone % ZONES_ACROSS) + 0.5);
    const y = NORTH - height * (Math.floor(zone / ZONES_ACROSS) + 0.5);
    const ring = Array.from({ length: VERTICES }, (_, vertex) => {
      const [angle, radius] = [(2 * Math.PI * vertex) / VERTICES, 0.5 + 0.13 * uniform()];
      return [x + width * radius * Math.cos(angle), y + height * radius * Math.sin(angle)];
    });
    return { geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] }, properties: {} };
  });
  const zones = await gis.LayersWriter.create({ target });
  await zones.createLayer("zones", { geometryType: "Polygon", crs: CRS }).addFeatures(features).close();
}

export async function writeInputs(folder) {
  const random = seededRandom(1);
  await writeRaster(join(folder, "field.tif"), random);
  await writeZones(join(folder, "zones.gpkg"), random);
  const spread = (from) => Array.from({ length: POINTS }, () => from + SIDE * PIXEL * random.uniform());
  writeArray(folder, "x", spread(WEST));
  writeArray(folder, "y", spread(NORTH - SIDE * PIXEL));
}

export function setUp(folder) {
  const [x, y] = [readArray(folder, "x"), readArray(folder, "y")];
  const openRaster = () => gis.RasterReader.open(join(folder, "field.tif"));
  const openZones = () => gis.LayersReader.open(join(folder, "zones.gpkg"));
  return {
    "zonal statistics": async () => gis.zonalStats(await openZones(), await openRaster()),
    sampling: async () => gis.sampleRaster(await openRaster(), x, y),
  };
}

/** Every sampled value, or every statistic of every zone. */
export function answers(result) {
  if (result instanceof Float64Array) return { ...result };
  return Object.fromEntries(
    result.values.flatMap((row, i) => row.map((value, j) => [`${result.columns[j]} ${result.index[i]}`, value])),
  );
}
