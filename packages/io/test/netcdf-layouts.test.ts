import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { io } from "tesmo";
import { blocksOf } from "../src/netcdf/blocks.js";
import { ByteCache } from "../src/netcdf/cache.js";
import { chooseColumns } from "../src/netcdf/columns.js";
import { containerOpener } from "../src/netcdf/open-container.js";
import { structureOf } from "../src/netcdf/structure.js";
import { unpacker } from "../src/netcdf/unpack.js";
import { makeFile, newFolder, newPath, plain } from "./netcdf-files.js";

const MS = { units: "milliseconds since 1970-01-01" };
const NEVER_WRITTEN = -2147483647;
const stations = (ids: number[]) => ({
  location_id: ["int32", "station", ids],
  lon: ["float64", "station", ids.map((_, i) => 179 + 2 * i)],
  lat: ["float64", "station", ids.map(() => 5)],
});
const contiguous = (ids: number[], counts: number[], path?: string) =>
  makeFile(
    { station: ids.length, obs: 5 },
    {
      ...stations(ids),
      row_size: ["int32", "station", counts, { sample_dimension: "obs" }],
      time: ["float64", "obs", [2, 1, 1, NaN, 7], MS],
      sm: ["int8", "obs", [10, 20, 30, 40, 50], { units: "m³/m³" }],
    },
    path,
  );
const orthogonal = () =>
  makeFile(
    { station: 2, time: 2, level: 2, one: 1 },
    {
      ...stations([8, 9]),
      time: ["int32", "time", [1, 2], MS],
      level: ["float32", "level", [0.1, 0.3]],
      a: ["int8", "station time", [1, 2, 3, 4]],
      b: ["int8", "time one station", [1, 2, 3, 4]],
      c: ["int8", "time level station", [1, 2, 3, 4, 5, 6, 7, 8]],
    },
  );

test("a contiguous file gives sorted rows with a time, at the locations that were written", async () => {
  const reader = await io.openNetcdf(await contiguous([9, NEVER_WRITTEN, 4], [3, NEVER_WRITTEN, 2]));
  expect(reader).toMatchObject({ layout: "contiguous", columns: ["sm"], units: { sm: "m³/m³" } });
  expect([...reader.grid.gpi]).toEqual([4, 9]);
  expect([...reader.grid.lon]).toEqual([-177, 179]);
  expect(plain(reader.read(9))).toEqual({ time: [1, 1, 2], sm: [20, 30, 10] });
  expect(plain(reader.read(4))).toEqual({ time: [7], sm: [50] });
  expect(() => reader.read(5)).toThrow(/no grid point 5/);
});

test("an index is a position, not an id", async () => {
  const path = await makeFile(
    { station: 2, time: 3 },
    {
      ...stations([1, 0]),
      owner: ["int64", "time", [0, 1, 0], { instance_dimension: "station" }],
      time: ["int32", "time", [3, 2, 1], MS],
      sm: ["int8", "time", [10, 20, 30]],
    },
  );
  expect(plain((await io.openNetcdf(path)).read(1))).toEqual({ time: [1, 3], sm: [30, 10] });
});

test("orthogonal variables may have their dimensions in any order, and a further one needs select", async () => {
  const path = await orthogonal();
  expect(plain((await io.openNetcdf(path)).read(9))).toEqual({ time: [1, 2], a: [3, 4], b: [2, 4] });
  expect(plain((await io.openNetcdf(path, { select: { level: 0.3 } })).read(9)).c).toEqual([4, 8]);
  await expect(io.openNetcdf(path, { variables: ["c"] })).rejects.toThrow(/select: \{ level/);
  await expect(io.openNetcdf(path, { select: { level: 1 } })).rejects.toThrow(/no level 1/);
  await expect(io.openNetcdf(path, { select: { levl: 1 } })).rejects.toThrow(/Did you mean "level"/);
  await expect(io.openNetcdf(path, { variables: ["d"] })).rejects.toMatchObject({ code: "UNKNOWN_COLUMN" });
});

test("a file of one station needs no location dimension", async () => {
  const position = { lon: ["float64", "", [1]], lat: ["float64", "", [2]] };
  const path = await makeFile(
    { time: 2 },
    { ...position, time: ["int8", "time", [1, 2], MS], a: ["int8", "time", [5, 6]] },
  );
  expect(plain((await io.openNetcdf(path)).read(0))).toEqual({ time: [1, 2], a: [5, 6] });
});

test.each([
  ["contiguous", () => contiguous([1, 2], [3, 2]), [[40, 50]]],
  [
    "orthogonal",
    orthogonal,
    [
      [3, 4],
      [2, 4],
    ],
  ],
])("a large %s file is read in blocks", async (_, make, expected) => {
  const structure = structureOf((await containerOpener())(await make()));
  const choice = chooseColumns(structure, {});
  const blockAt = blocksOf(structure, choice, 2);
  const block = blockAt(1).load();
  expect(blockAt(0).name).not.toBe(blockAt(1).name);
  expect(choice.variables.map((each, i) => [...unpacker(each)(block.columns[i], block.run(1, i))])).toEqual(expected);
});

test("counts beyond the samples, and repeated ids, are refused", async () => {
  await expect(io.openNetcdf(await contiguous([1, 2], [3, 3]))).rejects.toThrow(/do not fit its 5 samples/);
  await expect(io.openNetcdf(await contiguous([1, 1], [3, 2]))).rejects.toThrow(/two locations have the id 1/);
});

test("an absent, foreign or truncated file gives an error with its path", async () => {
  const path = newPath();
  const failure = (code: string) => ({ code, message: expect.stringContaining(path) });
  await expect(io.openNetcdf(path)).rejects.toMatchObject(failure("FILE_NOT_FOUND"));
  for (const content of ["", "time,sm\n", readFileSync(await orthogonal()).subarray(0, 2000)]) {
    writeFileSync(path, content);
    await expect(io.openNetcdf(path)).rejects.toMatchObject(failure("FILE_UNREADABLE"));
  }
  await expect(io.openNetcdf(path)).rejects.toThrow(/truncated/);
});

test("a file that was replaced after opening is not misread", async () => {
  const path = await contiguous([1, 2], [3, 2]);
  const reader = await io.openNetcdf(path);
  writeFileSync(path, readFileSync(await orthogonal()));
  expect(() => reader.read(1)).toThrow(/has changed/);
});

describe("a folder", () => {
  async function cells() {
    const folder = newFolder();
    await contiguous([4, 1], [3, 2], join(folder, "0007.nc"));
    await contiguous([3], [1], join(folder, "product_0008.nc"));
    return folder;
  }
  const addGrid = (folder: string) =>
    makeFile(
      { lat: 2, lon: 3 },
      {
        lat: ["float64", "lat", [20, 10]],
        lon: ["float64", "lon", [1, 2, 3]],
        gpi: ["int32", "lat lon", [4, 5, 6, 1, 2, 3]],
        cell: ["int16", "lat lon", [7, 7, 9, 7, 7, 8]],
        subset_flag: ["int8", "lat lon", [1, 1, 1, 1, 0, 1]],
      },
      join(folder, "grid.nc"),
    );

  test("without grid.nc has the locations of all its files, each once", async () => {
    const folder = await cells();
    const reader = await io.openNetcdf(folder);
    expect([...reader.grid.gpi]).toEqual([1, 3, 4]);
    expect(plain(reader.read(3)).sm).toEqual([10]);
    await contiguous([3], [1], join(folder, "copy.nc"));
    expect(plain((await io.openNetcdf(folder)).read(3)).sm).toEqual([10, 10]);
    await contiguous([5, 3], [1, 1], join(folder, "copy.nc"));
    await expect(io.openNetcdf(folder)).rejects.toThrow(/id 3, in copy.nc .* and product_0008.nc/);
  });

  test("with grid.nc has the points of its subset whose cell file is there", async () => {
    const folder = await cells();
    await addGrid(folder);
    const { grid, read } = await io.openNetcdf(folder);
    expect([[...grid.gpi], [...grid.lon], [...grid.lat]]).toEqual([
      [1, 3, 4, 5],
      [1, 3, 1, 2],
      [10, 10, 20, 20],
    ]);
    expect(plain(read(1))).toEqual({ time: [7], sm: [50] });
    expect(plain(read(5))).toEqual({ time: [], sm: [] });
  });

  test("fails only the points of a damaged cell", async () => {
    const folder = await cells();
    await addGrid(folder);
    const damaged = join(folder, "0007.nc");
    writeFileSync(damaged, readFileSync(damaged).subarray(0, 1000));
    const reader = await io.openNetcdf(folder);
    expect(() => reader.read(1)).toThrow(/0007.nc: truncated/);
    expect(plain(reader.read(3)).sm).toEqual([10]);
  });
});

test("the cache keeps one large value of a group, and more only for a reader that comes back", () => {
  const loadsOf = (names: string) => {
    const cache = new ByteCache(1000, 4, 10);
    let loads = "";
    for (const name of names) cache.get("group", name, () => ((loads += name), { bytes: 20 }));
    return loads;
  };
  expect(loadsOf("aabbccdde")).toBe("abcde");
  expect(loadsOf("abababab")).toBe("aba");
  expect(loadsOf("abcdabcdabcd")).toBe("abcdabc");
});

test("the cache drops what was unused for longest, and keeps the newest whatever its size", () => {
  const cache = new ByteCache(10, 9);
  let loaded = "";
  const use = (key: string) => cache.get(key, "", () => ((loaded += key), { bytes: key === "X" ? 99 : 5 }));
  [..."abacabXXb"].forEach(use);
  cache.release("b");
  use("b");
  expect(loaded).toBe("abcbXbb");
});
