import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gis } from "@tesmo/gis";
import { openResults, runStudy } from "@tesmo/study";
import { exportResults } from "../src/results/export-results.js";
import { describe as inspect } from "../../cli/src/inspect/describe.js";
import { tesmo } from "./scratch.js";
import { file, folder, noisy, rows, stations } from "./synthetic.js";

const LONGITUDES = [0.5, 1.5, 2.5, 3.5];
const network = (seed: number) => stations(...LONGITUDES.map((lon, i): [number, number[]] => [lon, noisy(seed + i)]));
const datasets = { A: network(1), B: network(11) };

const box = (west: number, east: number, properties: object) => ({
  type: "Feature",
  properties,
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [west, -1],
        [east, -1],
        [east, 1],
        [west, 1],
        [west, -1],
      ],
    ],
  },
});
const basins = file(
  JSON.stringify({
    type: "FeatureCollection",
    features: [box(0, 2, { river: "Mürz", area: 5 }), box(2, 3, { river: "Enns", area: 9 })],
  }),
  "basins.geojson",
);
const cover = file(
  "ncols 3\nnrows 1\nxllcorner 0\nyllcorner -0.5\ncellsize 1\nnodata_value -9\n10 -9 30\n",
  "cover.asc",
);
const metadata = { cover: { path: cover }, river: { path: basins, field: "river" } };

test("a region of polygons keeps the points inside those that meet where", async () => {
  const longitudes = async (region) => (await rows({ datasets, region }, "pairwise")).map(({ lon }) => lon);
  expect(await longitudes({ path: basins })).toEqual([0.5, 1.5, 2.5]);
  expect(await longitudes({ path: basins, where: "area > 6" })).toEqual([2.5]);
});

test("metadata gives each point its raster's and its polygon's value, and none outside", async () => {
  const found = await rows({ datasets, metadata }, "pairwise");
  expect(found.map(({ cover, river }) => [cover, river])).toEqual([
    [10, "Mürz"],
    [NaN, "Mürz"],
    [30, "Enns"],
    [NaN, ""],
  ]);
});

test("the points are brought into a map's own CRS", async () => {
  const path = join(folder, "mercator.gpkg");
  await (await (await gis.LayersReader.open(basins)).transform(3857)).save(path);
  const found = await rows({ datasets, region: { path }, metadata: { area: { path, field: "area" } } }, "pairwise");
  expect(found.map(({ area }) => area)).toEqual([5, 5, 9]);
});

test("every mistake about a map is reported before any work", async () => {
  const study = {
    datasets,
    region: { path: basins, where: "area >" },
    metadata: { a: { path: basins, field: "rivr" }, b: { path: cover, band: 2 }, c: { path: "none.tif" } },
  };
  await expect(runStudy(study)).rejects.toThrow(
    /region[^]*metadata\.a.*"river"[^]*metadata\.b.*band[^]*metadata\.c\.path/,
  );
});

test("inspect describes maps, with the keys that would use them", async () => {
  expect(await inspect({ path: cover })).toMatchObject({
    facts: { nodata: "-9" },
    columns: [{ values: 2, missing: 1, content: "10 to 30" }],
  });
  expect((await inspect({ path: basins })).study).toMatchObject({
    region: { path: basins },
    metadata: { river: { field: "river" } },
  });
});

describe("a run with metadata", () => {
  const out = join(folder, "mapped");
  beforeAll(() => runStudy({ datasets, metadata }, { out }), 60_000);

  test("groups its report by it, and counts the maps among its inputs", () => {
    expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/R by cover[^]*R by river[^]*Mürz/);
    expect(JSON.parse(readFileSync(join(out, "run.json"), "utf8")).inputs).toContainEqual(
      expect.objectContaining({ path: cover }),
    );
  });

  test("is exported as points and as pixels with the table's values", async () => {
    const results = openResults(out);
    const R = results.toRecords().map((record) => record.R);
    await exportResults(results, join(folder, "r.gpkg"), { overwrite: false });
    await exportResults(results, join(folder, "r.tif"), { overwrite: false, cellSize: 1 });
    const features = (await gis.LayersReader.open(join(folder, "r.gpkg"))).getFeatures({ layer: "pairwise" });
    expect(features.map(({ properties }) => properties.R)).toEqual(R);
    expect(features[0].properties.river).toBe("Mürz");
    const raster = await gis.RasterReader.open(join(folder, "r.tif"));
    expect([...(await raster.getArray({ band: "R" })).values]).toEqual(R);
  });

  test("is not exported over a file, or to an unknown suffix", () => {
    expect(tesmo(folder, "export", out, file("mine", "mine.gpkg")).stderr).toMatch(/mine\.gpkg.*--force/);
    expect(readFileSync(join(folder, "mine.gpkg"), "utf8")).toBe("mine");
    expect(tesmo(folder, "export", out, "r.xyz").status).toBe(2);
    expect(existsSync(join(folder, "r.xyz"))).toBe(false);
  });
});
