import { Grid } from "@tesmo/core-series";
import { fileWith } from "../../io/test/scratch-files.js";
import { mapFilesOf } from "../src/datasets/map-files.js";
import { openMetadataMap } from "../src/datasets/point-metadata.js";
import { regionTest } from "../src/datasets/region.js";

test("a metadata raster without a CRS may run from 0 to 360, and its nodata may be rounded", async () => {
  const header = "ncols 4\nnrows 1\nxllcorner 0\nyllcorner -45\ncellsize 90\nNODATA_value -9999.9";
  const map = await openMetadataMap({ path: fileWith("a.asc", `${header}\n1 2 -9999.900390625 4\n`) });
  expect(Array.from(await map.sample(Float64Array.of(10, -100, -60), new Float64Array(3)))).toEqual([1, NaN, 4]);
});

test("a region and a metadata polygon may run past 180", async () => {
  const coordinates = [
    [
      [170, -5],
      [190, -5],
      [190, 5],
      [170, 5],
      [170, -5],
    ],
  ];
  const feature = { type: "Feature", geometry: { type: "Polygon", coordinates }, properties: { name: "across" } };
  const path = fileWith("a.geojson", JSON.stringify(feature));
  const grid = new Grid({ lon: [175, -175, 0], lat: [0, 0, 0] });
  expect([0, 1, 2].map(await regionTest({ path }, grid))).toEqual([true, true, false]);
  const map = await openMetadataMap({ path, field: "name" });
  expect(await map.sample(grid.lon, grid.lat)).toEqual(["across", "across", undefined]);
});

test("a raster's mask file is an input of the study", () => {
  expect(mapFilesOf({ datasets: {}, metadata: { cover: { path: "cover.tif" } } })).toContain("cover.tif.msk");
});
