import { join } from "node:path";
import { Grid } from "@tesmo/core-series";
import fc from "fast-check";
import { folderWith } from "../../io/test/scratch-files.js";
import { resolveCrs } from "../src/crs.js";
import { gis, polygonsAtPlaces, sampleAtPlaces } from "../src/index.js";
import { centresOf } from "../src/rasters/geotransform.js";
import { wholeOf } from "../src/rasters/windows.js";
import { box, layersOf, polygon, ring, valuesOf } from "./maps.js";

const columns = (west, size, width, crs: any = 4326) => ({
  width,
  height: 1,
  geotransform: [west, size, 0, 90, 0, -180],
  crs,
});
const rasterOf = async (values, west = 0, size = 90, crs: any = 4326) =>
  (await gis.RasterWriter.create(columns(west, size, values.length, crs))).setArray({
    width: values.length,
    height: 1,
    values,
  });
const zoneOf = (west, east) => layersOf(4326, polygon(box(west, -10, east, 10)));
const statsOf = async (layers, raster, options = {}) =>
  (await gis.zonalStats(layers, raster, { stats: ["count", "mean"], ...options })).values[0];
const sample = async (raster, lon, options = {}) => [
  ...(await gis.sampleRaster(
    raster,
    lon,
    lon.map(() => 0),
    options,
  )),
];
const extent = (xMin, xMax) => ({ xMin, xMax, yMin: -10, yMax: 10 });

describe("a raster in degrees", () => {
  test("is sampled under either spelling of a longitude", async () => {
    expect(await sample(await rasterOf([1, 2, 3, 4]), [-60, 300, -180, 360, 1000])).toEqual([4, 4, 3, 1, NaN]);
    expect(await sample(await rasterOf([3, 4, 1, 2], -180), [-60, 300, 180])).toEqual([4, 4, 3]);
    expect(await sample(await rasterOf([1, 2], 170, 10), [-175, -165])).toEqual([2, NaN]);
    expect(await sample(await rasterOf([1, 2, 3, 4]), [-90], { method: "bilinear" })).toEqual([3.5]);
    expect(await sample(await rasterOf([1, 2, 3, 4]), [-6e6], { crs: 3857 })).toEqual([4]);
  });

  test.each([4269, 4979, "EPSG:9707", "+proj=longlat +R=6371000"])("is known by its CRS %s", async (crs) => {
    expect(await sample(await rasterOf([1, 2, 3, 4], 0, 90, crs), [-60])).toEqual([4]);
  });

  test.each([null, 3857, 4807])("is not one whose CRS is %s", async (crs) => {
    expect(await sample(await rasterOf([1, 2, 3, 4], 0, 90, crs), [-60])).toEqual([NaN]);
  });

  test("may lack a CRS if the other input is in degrees", async () => {
    const raster = await rasterOf([1, 2, 3, 4], 0, 90, null);
    expect([...(await sampleAtPlaces(raster, [-60], [0]))]).toEqual([4]);
    expect(await statsOf(zoneOf(-80, 80), raster)).toEqual([2, 2.5]);
  });

  test("is covered on both sides of its ends", async () => {
    const raster = await rasterOf([1, 2, 3, 4]);
    expect(await statsOf(zoneOf(-80, 80), raster)).toEqual([2, 2.5]);
    expect(await statsOf(zoneOf(-5, 5), raster, { allTouched: true })).toEqual([2, 2.5]);
    expect(await statsOf(zoneOf(0, 5), raster, { allTouched: true })).toEqual([1, 1]);
    expect(await statsOf(zoneOf(100, 260), await rasterOf([3, 4, 1, 2], -180))).toEqual([2, 2.5]);
    expect(await valuesOf(await gis.rasterize(zoneOf(-80, 80), raster.getParameters()))).toEqual([1, NaN, NaN, 1]);
  });

  test("counts a meridian once, though it holds it twice", async () => {
    const raster = await rasterOf([1, 2, 3, 4, 1], -45);
    expect(await statsOf(zoneOf(-180, 180), raster)).toEqual([4, 2.5]);
    expect(await valuesOf(await raster.resample(columns(-180, 360, 1), { method: "average" }))).toEqual([2.5]);
  });

  test.each([
    [-80, 80, -90, [4, 1]],
    [-80, -10, 270, [4]],
    [280, 370, 270, [4, 1]],
    [-1e-12, 80, 0, [1]],
    [-180, 180, 0, [1, 2, 3, 4]],
    [100, Infinity, 90, [2, 3, 4]],
  ])("is clipped from %d to %d", async (xMin, xMax, west, values) => {
    const clipped = await gis.clipByExtent(await rasterOf([1, 2, 3, 4]), extent(xMin, xMax));
    expect([clipped.getGeotransform()[0], await valuesOf(clipped)]).toEqual([west, values]);
  });

  test("is clipped by a polygon across its ends, also if it has a gap there", async () => {
    expect(await valuesOf(await gis.clipByVector(await rasterOf([1, 2, 3, 4]), zoneOf(-80, 100)))).toEqual([4, 1, NaN]);
    const gapped = await rasterOf([1, 2, 3], 30, 100);
    expect(await valuesOf(await gis.clipByVector(gapped, zoneOf(-90, 90)))).toEqual([1, NaN, 3]);
  });

  test.each(["nearest", "bilinear", "average"])("is resampled to the other spelling by %s", async (method) => {
    const raster = await rasterOf([1, 2, 3, 4]);
    expect(await valuesOf(await raster.resample(columns(-180, 90, 4), { method }))).toEqual([3, 4, 1, 2]);
    expect(await valuesOf(await raster.resample(columns(-90, 90, 1), { method }))).toEqual([4]);
  });

  test("takes results under either spelling", async () => {
    const raster = await gis.resultsToRaster([{ lon: -60, lat: 0, R: 0.5 }], columns(0, 90, 4));
    expect(await valuesOf(raster)).toEqual([NaN, NaN, NaN, 0.5]);
  });

  test("gives a zone the same pixels wherever its columns begin", async () => {
    const values = Array.from({ length: 36 }, (_, i) => i);
    const whole = (min, max) => fc.integer({ min, max });
    await fc.assert(
      fc.asyncProperty(
        whole(-180, 180),
        whole(1, 179),
        whole(0, 35),
        fc.boolean(),
        async (west, size, turn, allTouched) => {
          const zone = layersOf(4326, polygon(ring([west, -10], [west + size, 0], [west, 10])));
          const turned = await rasterOf([...values.slice(turn), ...values.slice(0, turn)], -180 + 10 * turn, 10);
          const options = { allTouched, stats: ["count", "sum"] };
          expect(await statsOf(zone, turned, options)).toEqual(
            await statsOf(zone, await rasterOf([...values, ...values], -180, 10), options),
          );
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe("a point", () => {
  test("lies in a polygon in degrees under either spelling, and the first feature wins", async () => {
    const shapes = [polygon(box(170, -5, 190, 5)), polygon(box(-180, -5, -160, 5))];
    expect([...(await gis.pointsInPolygons([-175, 195, 100], [0, 0, 0], layersOf(4326, ...shapes)))]).toEqual([
      1,
      2,
      NaN,
    ]);
    const unplaced = layersOf(null, shapes[0]);
    expect([...(await gis.pointsInPolygons([-175], [0], unplaced))]).toEqual([NaN]);
    expect([...(await polygonsAtPlaces(unplaced, [-175], [0]))]).toEqual([1]);
    expect([...(await gis.gridPointsInPolygons(new Grid({ lon: [0, -175], lat: [0, 0] }), unplaced)).gpi]).toEqual([1]);
  });

  test("lies in a polygon that is drawn past the edge of a Mercator map", async () => {
    const layers = layersOf(await resolveCrs(3857, "test"), polygon(box(19.9e6, -1e5, 20.2e6, 1e5)));
    expect([...(await gis.pointsInPolygons([179.5, -179.5, -170], [0, 0, 0], layers, { crs: 4326 }))]).toEqual([
      1,
      1,
      NaN,
    ]);
  });
});

describe("a polygon that is sound in its own CRS", () => {
  const GLOBAL = { width: 360, height: 180, geotransform: [-180, 1, 0, 90, 0, -1], crs: 4326 };
  const GRIDS = [
    GLOBAL,
    { ...GLOBAL, geotransform: [-0.37, 1, 0, 90, 0, -1] },
    { width: 347, height: 146, geotransform: [-17367530.445, 100101.040029, 0, 7307375.92, 0, -100101.04], crs: 6933 },
    { width: 400, height: 300, geotransform: [-2e7, 1e5, 0, 1.5e7, 0, -1e5], crs: 3832 },
  ];
  const inCrs = async (crs, ...geometries) => layersOf(await resolveCrs(crs, "test"), ...geometries);
  async function fiji() {
    const { x, y } = await gis.transformPoints([179, -179, -179, 179], [-18, -18, -16, -16], 4326, 32760);
    return inCrs(32760, polygon(ring(...Array.from(x, (east, i) => [east, y[i]]))));
  }

  test("covers its own four pixels across 180°", async () => {
    const raster = await gis.RasterWriter.create(GLOBAL);
    expect(await statsOf(await fiji(), raster)).toEqual([4, 0]);
    const clipped = await gis.clipByVector(raster, await fiji());
    // The western edge is straight in UTM, and so bends a little past 179E.
    expect(clipped.getExtent()).toMatchObject({ xMin: 178, xMax: 181 });
    expect((await valuesOf(clipped)).filter((value) => value === 0)).toHaveLength(4);
  });

  const M = 1e6;
  test.each([
    [
      "across 180°, with a hole across it",
      32760,
      [box(0.3 * M, 7 * M, 1.5 * M, 8.5 * M), box(0.7 * M, 7.5 * M, 1.1 * M, 8 * M)],
    ],
    ["round the north pole", 3413, [box(-2 * M, -1.7 * M, 2.1 * M, 2.3 * M)]],
    ["round the south pole, clockwise", 3031, [box(-2 * M, -1.7 * M, 2.1 * M, 2.3 * M).reverse()]],
    ["round a pole, with a hole round it", 3031, [box(-3 * M, -3 * M, 3 * M, 3.1 * M), box(-M, -M, 1.2 * M, M)]],
    [
      "round a pole, with a hole across 180°",
      3031,
      [box(-3 * M, -3 * M, 3 * M, 3.1 * M), box(-M, -2 * M, 1.2 * M, -M)],
    ],
    ["round a pole and past the equator", 6931, [box(-8 * M, -8 * M, 8 * M, 8 * M)]],
    ["with a corner on a pole", 3413, [box(0, 0, 2 * M, 2 * M)]],
    ["with a corner on a pole, across 180°", 3413, [box(-2 * M, 0, 0, 2 * M)]],
    ["with an edge through a pole", 3031, [box(-2 * M, -2 * M, 2.5 * M, 0)]],
    ["with a slit to the pole", 3031, [ring([0, -2 * M], [0, 0], [0, -2 * M], [2 * M, -M], [M, 2 * M], [-2 * M, M])]],
    ["most of the way round the world", 3832, [box(-19 * M, -2 * M, 19 * M, 3 * M)]],
  ])("covers the pixels whose centres it holds there: %s", async (_, crs, rings) => {
    const layers = await inCrs(crs, polygon(...rings));
    // In a projection, an edge that is not cut is straight, so only a polygon across its seam is tried there.
    const isCutIn = async (grid) =>
      (await layers.transform(grid.crs)).getFeatures()[0].geometry.coordinates.flat(2).length > 40;
    for (const grid of GRIDS) {
      if (grid.crs !== 4326 && !(await isCutIn(grid))) continue;
      const { x, y } = centresOf(grid.geotransform, wholeOf(grid));
      const own = await gis.pointsInPolygons(x, y, layers, { crs: grid.crs });
      const covered = await valuesOf(await gis.rasterize(layers, grid));
      expect(own.filter((id) => id === 1).length).toBeGreaterThan(20);
      expect([grid, covered.filter((value, i) => !Object.is(value, own[i])).length]).toEqual([grid, 0]);
    }
  });

  test("is cut at the edge of an EASE grid, as is one in degrees past 180", async () => {
    const raster = await gis.RasterWriter.create(GRIDS[2]);
    for (const layers of [await fiji(), layersOf(4326, polygon(box(179, -18, 181, -16)))])
      expect(await statsOf(layers, raster)).toEqual([2 * 3, 0]);
    expect(await statsOf(layersOf(4326, polygon(box(0, -89, 360, 89))), raster)).toEqual([347 * 146, 0]);
  });

  test("keeps its vertices if it goes the long way in its own CRS too", async () => {
    const wide = await layersOf(4326, polygon(box(-179, -10, 179, 10))).transform(3857);
    const [{ geometry }] = (await wide.transform(4326)).getFeatures();
    expect(geometry.coordinates[0]).toHaveLength(5);
    expect(await statsOf(wide, await gis.RasterWriter.create(GLOBAL))).toEqual([358 * 20, 0]);
  });

  test("is cut in two by transform, in GeoJSON, and for another set's filter", async () => {
    const layers = await fiji();
    const path = join(folderWith({}), "fiji.geojson");
    await layers.save(path);
    for (const cut of [await layers.transform(4326), await gis.LayersReader.open(path)]) {
      expect(cut.getFeatures()[0].geometry).toMatchObject({ type: "MultiPolygon", coordinates: { length: 2 } });
      expect(cut.getGeometriesAreas()[0]).toBeCloseTo(4, 1);
    }
    const points = await gis.resultsToLayers([0, 179.5, -179.5].map((lon) => ({ lon, lat: -17 })));
    expect((await points.spatialFilter(layers)).getFeatures().map(({ id }) => id)).toEqual([2, 3]);
  });

  test("can be saved once it is cut, with its heights", async () => {
    const high = await inCrs(32760, polygon(box(0.7 * M, 8 * M, M, 8.2 * M).map((xy) => [...xy, 5])));
    for (const name of ["a.gpkg", "a.shp"]) {
      const path = join(folderWith({}), name);
      await (await high.transform(4326)).save(path);
      const [{ geometry }] = (await gis.LayersReader.open(path)).getFeatures();
      expect([geometry.type, new Set(geometry.coordinates.flat(2).map(([, , z]) => z))]).toEqual([
        "MultiPolygon",
        new Set([5]),
      ]);
    }
  });

  test("a line is cut too", async () => {
    const line = await inCrs(32760, {
      type: "LineString",
      coordinates: [
        [0.7 * M, 8 * M],
        [M, 8 * M],
      ],
    });
    const cut = await line.transform(4326);
    expect(
      cut.getFeatures()[0].geometry.coordinates.map((part) => part.some(([lon]) => Math.abs(lon) === 180)),
    ).toEqual([true, true]);
    expect(cut.getGeometriesLengths()[0]).toBeCloseTo(2.83, 1);
  });

  test("one that crosses itself there is refused, and the error names 180°", async () => {
    const bow = await inCrs(
      32760,
      polygon(ring([0.5 * M, 8 * M], [1.2 * M, 8.5 * M], [1.2 * M, 8 * M], [0.5 * M, 8.3 * M])),
    );
    await expect(gis.rasterize(bow, GLOBAL)).rejects.toThrow(/rasterize: feature 1 .*180°.*crosses itself/);
  });
});
