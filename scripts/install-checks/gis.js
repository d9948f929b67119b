// Run in an empty folder outside the project: GDAL must find its own files, and ours by relative paths.
import assert from "node:assert/strict";
import { gis } from "tesmo";

const grid = { width: 2, height: 2, geotransform: [15, 1, 0, 48, 0, -1], crs: 4326 };
const raster = await gis.RasterWriter.create(grid, { target: "höhe 1.tif" });
await raster.setArray({ width: 2, height: 2, values: Float64Array.of(1, 2, 3, 4) });
await raster.close();

// A buffer needs jsts, and a change of CRS needs PROJ's database.
const { x, y } = await gis.transformPoints([15.5], [46.5], 4326, 32633);
const stations = await gis.LayersWriter.create();
stations.createLayer("stations", { geometryType: "Point", crs: 32633 });
stations.addFeatures([{ geometry: { type: "Point", coordinates: [x[0], y[0]] }, properties: {} }]);
await (await stations.buffer(1000)).save("zones.gpkg");

const zones = await gis.LayersReader.open("zones.gpkg");
const table = await gis.zonalStats(zones, await gis.RasterReader.open("höhe 1.tif"), { stats: ["count", "mean"] });
assert.deepEqual(table.values, [[1, 3]]);
