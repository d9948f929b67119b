import { Grid } from "@tesmo/core-series";
import fc from "fast-check";
import { join } from "node:path";
import { io } from "tesmo";
import { blocksOf } from "../src/netcdf/blocks.js";
import { ByteCache } from "../src/netcdf/cache.js";
import { chooseColumns } from "../src/netcdf/columns.js";
import { loadHdf5 } from "../src/netcdf/hdf5-library.js";
import { containerOpener } from "../src/netcdf/open-container.js";
import { pointsOf, structureOf } from "../src/netcdf/structure.js";
import { tileFinder } from "../src/netcdf/tiles.js";
import { unpacker } from "../src/netcdf/unpack.js";
import { classicFile } from "./classic-files.js";
import { makeFile, newFolder, newPath, plain } from "./netcdf-files.js";
import { fileWith } from "./scratch-files.js";

const range = (length: number) => Array.from({ length }, (_, i) => i);
const MS = { units: "milliseconds since 1970-01-01" };
const time = ["int32", "time", [1, 2], MS];
const cube = (more = {}, path?: string) =>
  makeFile(
    { time: 2, lat: 2, lon: 3, level: 2 },
    {
      time,
      lat: ["float32", "lat", [20, 10]],
      lon: ["float32", "lon", [0, 180, 350]],
      a: ["int8", "time lat lon", range(12), { long_name: "Depth", _FillValue: -1, valid_max: 100 }],
      b: ["int8", "lon time lat", range(12)],
      c: ["int8", "time level lat lon", range(24)],
      label: ["string", "time lat lon", range(12).map(String)],
      mask: ["int8", "lat lon", range(6)],
      ...more,
    },
    path,
  );

test("pixels are numbered along rows of latitude, whatever the order of a variable's dimensions", async () => {
  const { layout, grid, read } = await io.openNetcdf(await cube(), { select: { level: 1 } });
  expect([layout, [...grid.gpi]]).toEqual(["cube", range(6)]);
  expect([...grid.lon, ...grid.lat]).toEqual([0, 180, -10, 0, 180, -10, 20, 20, 20, 10, 10, 10]);
  expect(plain(read(4))).toEqual({ time: [1, 2], a: [4, 10], b: [5, 7], c: [10, 22] });
});

test("on a curvilinear grid, a pixel without a position is left out and the others keep their numbers", async () => {
  const path = await makeFile(
    { time: 2, y: 2, x: 2 },
    {
      time,
      lat: ["float64", "y x", [1, NaN, 3, 4]],
      lon: ["float64", "x y", [5, 7, 6, 8]],
      a: ["int8", "time y x", range(8)],
    },
  );
  const { grid, read } = await io.openNetcdf(path);
  expect([...grid.gpi, ...grid.lon, ...grid.lat]).toEqual([0, 2, 3, 5, 7, 8, 1, 3, 4]);
  expect(plain(read(2)).a).toEqual([2, 6]);
});

test("the description says what was declared, and why each variable was left out", async () => {
  expect((await io.openNetcdf(await cube(), { variables: ["a"] })).description).toMatchObject({
    ...{ container: "netCDF-4", calendar: "standard", timeUnits: MS.units },
    columns: { a: { longName: "Depth", missing: [-1], validRange: [-Infinity, 100] } },
    leftOut: [
      { name: "b", reason: "it is not listed in variables" },
      { name: "c", reason: "it needs select: { level: … }" },
      { name: "label", reason: "it is text in a cube" },
      { name: "mask", reason: "it does not lie along (time, lat, lon)" },
    ],
  });
});

test("a folder of cubes is refused", async () => {
  const folder = newFolder();
  for (const name of ["2020.nc", "2021.nc"]) await cube({}, join(folder, name));
  await expect(io.openNetcdf(folder)).rejects.toThrow(/2020.nc: it is a cube among other files/);
});

test("tiles stay within their bytes and give the right values, and a study reads each once", async () => {
  const open = await containerOpener();
  const side = fc.integer({ min: 1, max: 14 });
  const shape = [side, side, fc.constantFrom(0.7, 2, -1.25, 6), fc.integer({ min: 1, max: 120 })] as const;
  const property = fc.property(...shape, (rows, columns, step, pixels) => {
    const bytes = classicFile(
      { time: 2, lat: rows, lon: columns },
      {
        time,
        lat: ["float64", "lat", range(rows).map((row) => row * step - 3)],
        lon: ["float64", "lon", range(columns).map((column) => 172 + column * Math.abs(step))],
        a: ["int16", "time lat lon", range(2 * rows * columns)],
      },
    );
    const structure = structureOf(open(fileWith("a.nc", bytes)));
    const choice = chooseColumns(structure, {});
    const blockAt = blocksOf(structure, choice, 4 * pixels);
    const { lon, lat } = new Grid(pointsOf(structure));
    const band = (degrees: number) => Math.floor(degrees / 5 + 1e-9);
    const order = range(rows * columns).sort(
      (a, b) => band((lon[a] + 180) % 360) - band((lon[b] + 180) % 360) || band(lat[a]) - band(lat[b]) || a - b,
    );
    const [cache, loaded] = [new ByteCache(Infinity, 4), [] as string[]];
    const found = order.map((pixel) => {
      const { name, load } = blockAt(pixel);
      const block = cache.get("", name, () => (loaded.push(name), load()));
      expect(block.columns[0].length).toBeLessThanOrEqual(2 * pixels);
      return [...unpacker(choice.variables[0])(block.columns[0], block.run(pixel, 0))];
    });
    expect(found).toEqual(order.map((pixel) => [pixel, rows * columns + pixel]));
    // Only a tile across the date line is needed twice: when the study starts, and when it ends.
    const again = loaded.filter((name, i) => loaded.indexOf(name) < i);
    const crossesDateLine = (name: string) => {
      const [first, width] = name.split(" ")[1].split(",").map(Number);
      return lon[first] % 180 > lon[first + width - 1] % 180;
    };
    expect(again.filter((name) => !crossesDateLine(name))).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test("tiles that cells do not shape are whole chunks", () => {
  const axis = { length: 1000, chunk: 30 };
  expect(tileFinder(axis, axis, 10_000)(100 * 1000 + 200).flat()).toEqual([90, 90, 180, 90]);
});

test("reading straight through a cube turns to tiles of whole rows", () => {
  const axis = { length: 20, chunk: 1, borders: [0, 5, 10, 15, 20] };
  const tileOf = tileFinder(axis, axis, 100);
  const tiles = range(400).map((pixel) => tileOf(pixel).join());
  expect([...new Set(tiles.slice(20))]).toEqual(["0,5,0,20", "5,5,0,20", "10,5,0,20", "15,5,0,20"]);
});

test("the cache keeps only the last values of each group", () => {
  const cache = new ByteCache(Infinity, 2);
  let loaded = "";
  for (const key of "abXacXab") cache.get(key === "X" ? "other" : "one", key, () => ((loaded += key), { bytes: 1 }));
  expect(loaded).toBe("abXcb");
});

test.each([
  [{ time: 1, lat: 2 ** 13, lon: 2 ** 13 }, 1, /67,108,864 locations/],
  [{ time: 2 ** 30, lat: 1, lon: 1 }, 1, /1,073,741,824 times in a series/],
  [{ time: 2 ** 24, lat: 1, lon: 1 }, 9, /a series has .* bytes to unpack at once/],
])("a small file that declares %j is refused", async (lengths, columns, message) => {
  const [hdf5, path] = [await loadHdf5(), newPath()];
  const file = new hdf5.File(path, "w");
  const declare = (name: string, shape: number[]) => {
    const ones = shape.map(() => 1);
    const dataset = file.create_dataset({ name, data: [0], dtype: "<d", shape: ones, maxshape: shape, chunks: ones });
    dataset.resize(shape);
    return dataset;
  };
  for (const [name, length] of Object.entries(lengths)) declare(name, [length]).make_scale(name);
  for (const column of range(columns)) {
    const dataset = declare(`v${column}`, Object.values(lengths));
    Object.keys(lengths).forEach((name, axis) => dataset.attach_scale(axis, name));
  }
  file.close();
  await expect(io.openNetcdf(path)).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringMatching(message),
  });
});

test("a failed download is recognised", async () => {
  await expect(io.openNetcdf(fileWith("a.nc", "<!DOCTYPE html>"))).rejects.toThrow(/a\.nc: .* a web page/);
});

test.each([
  ["axes", ["x", [10, 190, 30]], ["y", [1, 2]], [10, -170, 30, 10, -170, 30], [1, 1, 1, 2, 2, 2]],
  [
    "tables that repeat axes",
    ["x y", [10, 10, 20, 20, 30, 30]],
    ["y x", [1, 1, 1, 2, 2, 2]],
    [10, 20, 30, 10, 20, 30],
    [1, 1, 1, 2, 2, 2],
  ],
  [
    "tables that nearly do",
    ["y x", [10, 20, 30, 10, 20, 31]],
    ["y x", [1, 1, 1, 2, 2, 2]],
    [10, 20, 30, 10, 20, 31],
    [1, 1, 1, 2, 2, 2],
  ],
  ["axes with a gap", ["x", [10, NaN, 30]], ["y", [1, 2]], [10, 30, 10, 30], [1, 1, 2, 2]],
])("a cube's grid lists its pixels from %s", async (_, lon, lat, lons, lats) => {
  const variables = {
    time: ["int8", "time", [0], { units: "days since 2020-01-01" }],
    lon: ["float64", ...lon],
    lat: ["float64", ...lat],
    sm: ["int8", "time y x", [0, 1, 2, 3, 4, 5]],
  };
  const { grid } = await io.openNetcdf(await makeFile({ time: 1, y: 2, x: 3 }, variables));
  expect([[...grid.lon], [...grid.lat], grid.nearest(31, 2)?.gpi]).toEqual([lons, lats, 5]);
});
