import { jest } from "@jest/globals";
import { gis } from "../src/index.js";
import { layerFromGeoJson } from "../src/layers/geojson.js";
import { sweep } from "../src/zones/sweep.js";
import { Summary } from "../src/zones/statistics.js";

const GRID = { width: 4, height: 3, geotransform: [10, 1, 0, 48, 0, -1], crs: 4326 };
const VALUES = [1, 2, 3, 4, 2, NaN, 7, 8, 9, 9, 11, 12];

async function rasterOf(changes = {}, values = VALUES) {
  const raster = await gis.RasterWriter.create({ ...GRID, ...changes });
  await raster.setArray({ width: 4, height: 3, values: Float64Array.from(values) });
  return raster;
}

const ring = (...xy) => [...xy, xy[0]];
const box = (west, south, east, north) => ring([west, south], [east, south], [east, north], [west, north]);
const polygon = (...coordinates) => ({ type: "Polygon", coordinates });

function layersOf(...given) {
  const features = given.map(([geometry, properties], i) => ({ type: "Feature", id: i + 1, geometry, properties }));
  return new gis.LayersSet([
    layerFromGeoJson({ type: "FeatureCollection", features }, "zones", { epsg: 4326, wkt: null }),
  ]);
}

const WEST = polygon(box(10, 45, 12, 48));
const CORNER = polygon(ring([11, 48], [14, 48], [14, 45.9]));
const valuesOf = async (raster, options = {}) => [...(await raster.getArray(options)).values];

describe("zonalStats", () => {
  test("each statistic leaves nodata out, and an empty zone has only counts", async () => {
    const expected = { median: 2, count: 5, min: 1, max: 9, sum: 23, mean: 4.6, range: 8, unique: 3 };
    Object.assign(expected, { majority: 2, minority: 1, "percentile_62.5": 5.5, std: Math.sqrt(13.04) });
    const stats = Object.keys(expected);
    const layers = layersOf([WEST], [polygon(box(0, 0, 1, 1))], [null]);
    const table = await gis.zonalStats(layers, await rasterOf(), { stats });
    const empty = stats.map((name) => (["count", "unique"].includes(name) ? 0 : NaN));
    expect([table.columns, table.index]).toEqual([stats, [1, 2, 3]]);
    expect(table.values).toEqual([Object.values(expected).map((value) => expect.closeTo(value, 12)), empty, empty]);
  });

  test("features of one value are a zone, in which a pixel counts once", async () => {
    const top = polygon(box(10, 47, 14, 48));
    const layers = layersOf([WEST, { name: "b" }], [top, { name: "a" }], [top, { name: "b" }], [top]);
    const table = await gis.zonalStats(layers, await rasterOf(), { field: "name", stats: ["sum"] });
    expect([table.index, table.values.flat()]).toEqual([
      ["b", "a"],
      [30, 10],
    ]);
  });

  test("polygons follow a raster that is rotated or in another CRS", async () => {
    const turned = await rasterOf({ geotransform: [10, 0, 1, 48, -1, 0] });
    const layers = layersOf([WEST]);
    expect((await gis.zonalStats(layers, turned, { stats: ["sum"] })).values).toEqual([[15]]);
    const projected = await layers.transform(3857);
    expect((await gis.zonalStats(projected, await rasterOf(), { stats: ["sum"] })).values).toEqual([[23]]);
  });

  test("a layer without features gives no rows", async () => {
    expect((await gis.zonalStats(layersOf(), await rasterOf())).index).toEqual([]);
  });

  test("points cover nothing, and say so", async () => {
    const warning = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    const layers = layersOf([{ type: "Point", coordinates: [10.5, 47.5] }]);
    expect((await gis.zonalStats(layers, await rasterOf(), { stats: ["count"] })).values).toEqual([[0]]);
    expect(warning.mock.calls[0][0]).toMatch(/feature 1 .* cover no pixel/);
    warning.mockRestore();
  });

  test.each([
    [{ stats: ["meen"] }, /"meen".*mean/],
    [{ stats: ["percentile_101"] }, /0 to 100/],
    [{ stats: ["min", "min"] }, /twice/],
    [{ stats: [] }, /no statistic/],
    [{ field: "nmae" }, /no field "nmae"/],
    [{ band: 2 }, /band/],
  ])("%j is refused, even without a zone", async (options, message) => {
    await expect(gis.zonalStats(layersOf(), await rasterOf(), options)).rejects.toThrow(message);
  });

  test("swapped arguments are refused", async () => {
    await expect(gis.zonalStats(await rasterOf(), layersOf())).rejects.toThrow(/zonalStats.*layers/);
  });

  test("windows change no statistic, and only those that a zone reaches are read, each once", async () => {
    const { store } = await rasterOf({}, [...VALUES.map((value) => value + 1e9)]);
    Object.defineProperty(store, "part", { value: { width: 1, height: 1 } });
    const reads = jest.spyOn(store, "readEach");
    const summary = new Summary(true);
    const polygons = [[{ col: Float64Array.of(0, 2, 2, 0), row: Float64Array.of(1, 1, 3, 3) }]];
    const end = jest.fn();
    await sweep(store, 0, [{ polygons, begin: () => ({ add: (values) => summary.add(values), end }) }], false);
    const windows = reads.mock.calls.flatMap((call) => call[1]);
    expect(windows.map(({ col0, row0 }) => `${col0} ${row0}`)).toEqual(["0 1", "1 1", "0 2", "1 2"]);
    expect([...summary.sorted]).toEqual([1e9 + 2, 1e9 + 9, 1e9 + 9]);
    expect(summary.squares).toBeCloseTo(98 / 3, 5);
    expect(end).toHaveBeenCalledTimes(1);
  });
});

describe("rasterize", () => {
  test("the last feature wins, and a hole shows what is below", async () => {
    const frame = polygon(box(10, 45, 13, 48), box(11, 46, 12, 47));
    const layers = layersOf([WEST, { code: 5 }], [frame, { code: 7, name: "a" }]);
    const expected = [7, 7, 7, NaN, 7, 5, 7, NaN, 7, 7, 7, NaN];
    expect(await valuesOf(await gis.rasterize(layers, GRID, { field: "code" }))).toEqual(expected);
    await expect(gis.rasterize(layers, GRID, { field: "name" })).rejects.toThrow(/"name".*string/);
  });

  test("an outline on the sides of pixels of 0.1 touches no pixel beyond", async () => {
    const layers = layersOf([polygon(box(10.1, 47.8, 10.3, 47.9))]);
    const grid = { ...GRID, geotransform: [10, 0.1, 0, 48, 0, -0.1] };
    const values = await valuesOf(await gis.rasterize(layers, grid, { value: 3, allTouched: true }));
    expect(values).toEqual(VALUES.map((_, i) => (i === 5 || i === 6 ? 3 : NaN)));
  });
});

describe("clipByVector", () => {
  test("a raster with nodata keeps its type and scale, and the source stays whole", async () => {
    const raster = (await rasterOf({ dataType: "int16", nodata: -1, bandCount: 2 })).setBand({ scale: 2 });
    const clipped = await gis.clipByVector(raster, layersOf([CORNER]));
    expect(clipped.getParameters()).toMatchObject({ width: 3, height: 3, dataType: "int16", bandCount: 2 });
    expect(await valuesOf(clipped)).toEqual([NaN, 6, 8, NaN, NaN, 16, NaN, NaN, NaN]);
    expect(await valuesOf(raster)).toEqual(VALUES.map((value) => 2 * value));
  });

  test("a raster without nodata becomes float64 with NaN", async () => {
    const raster = await rasterOf({ dataType: "uint8" }, [...VALUES.keys()]);
    const clipped = await gis.clipByVector(raster, layersOf([CORNER]), { allTouched: true });
    expect(clipped.getParameters()).toMatchObject({ dataType: "float64", nodata: NaN });
    expect(await valuesOf(clipped)).toEqual([1, 2, 3, NaN, 6, 7, NaN, NaN, 11]);
  });

  test("a layer off the raster, or without a polygon, is refused", async () => {
    const raster = await rasterOf();
    await expect(gis.clipByVector(raster, layersOf([polygon(box(0, 0, 1, 1))]))).rejects.toThrow(/clipByVector/);
    await expect(gis.clipByVector(raster, layersOf([null]))).rejects.toThrow(/no polygon/);
  });
});
