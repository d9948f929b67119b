import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Grid } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import fc from "fast-check";
import { createNetcdf4 } from "../src/netcdf/netcdf4-create.js";
import { containerOpener } from "../src/netcdf/open-container.js";
import { folderWith, plain } from "./scratch-files.js";

const record = (gpi: number, fields = {}) => ({
  datasets: ["A.sm", "B.sm"],
  gpi,
  lon: 16.1,
  lat: 48.2,
  status: 0,
  ...fields,
});
const open = async (path: string) => (await containerOpener())(path);
async function table(path: string, options?) {
  const frame = await io.readResults(path, options);
  const columns = frame.columns.map((name, i) => [name, frame.values.map((row) => row[i])]);
  return { idx: frame.index, ...Object.fromEntries(columns) };
}

test("each combination gets a file in pytesmo's layout, and the records are left alone", async () => {
  const records = [
    record(12, { n_obs: 198, R: 0.81, network: "Süd", id: 20_000_001 }),
    { ...record(2 ** 40), datasets: ["A.sm", "C.m3/s"] },
    record(5, { n_obs: NaN, R: NaN }),
  ].map((fields) => Object.freeze(fields));
  const paths = await io.writeResults(
    folderWith({}),
    { toRecords: () => records },
    { attributes: { R: { units: "1" } } },
  );
  expect(paths.map((path) => basename(path))).toEqual(["A.sm_with_B.sm.nc", "A.sm_with_C.m3_s.nc"]);
  expect(await table(paths[0])).toMatchObject({
    idx: [0, 1],
    gpi: [12, 5],
    lon: [16.1, 16.1],
    n_obs: [198, NaN],
    R: [Math.fround(0.81), NaN],
    network: ["Süd", ""],
    id: [20_000_001, NaN],
    _row_size: [0, 0],
  });
  expect(await table(paths[1], { columns: ["gpi"] })).toEqual({ idx: [0], gpi: [2 ** 40] });
  const { variables } = await open(paths[0]);
  expect(["idx", "gpi", "n_obs", "R"].map((name) => variables.get(name)!.type)).toEqual([
    "int64",
    "int32",
    "int32",
    "float32",
  ]);
  expect(variables.get("R")!.attribute("units")).toBe("1");
});

test("writes to one file append, also at once, and a field that some lack is missing there", async () => {
  const folder = folderWith({});
  const calls = [{ R: 0.5 }, { reason: "no data", BIAS: 2 }, { R: 0.25 }].map((fields, i) =>
    io.writeResults(folder, [record(7 + i, fields)]),
  );
  const [[path]] = await Promise.all(calls);
  expect(await table(path)).toMatchObject({
    idx: [0, 1, 2],
    gpi: [7, 8, 9],
    R: [0.5, NaN, 0.25],
    BIAS: [NaN, 2, NaN],
    reason: ["", "no data", ""],
  });
});

test("series of any lengths come back to the millisecond, however they are cut into writes", async () => {
  const times = fc.uniqueArray(fc.integer({ min: -3e12, max: 4e12 }), { maxLength: 5 });
  const property = fc.asyncProperty(fc.array(times, { minLength: 1, maxLength: 4 }), fc.nat(4), async (lists, cut) => {
    const series = lists.map((list) => Float64Array.from(list).sort());
    const records = series.map((time, i) => record(i, { time, R: time.map(Math.sin) }));
    const folder = folderWith({});
    for (const part of [records.slice(0, cut), records.slice(cut)])
      await io.writeResults(folder, part, { compress: cut > 1 });
    for (const [idx, time] of series.entries()) {
      const frame = await io.readResultSeries(join(folder, "A.sm_with_B.sm.nc"), idx);
      expect([[...frame.time], plain(frame).R]).toEqual([[...time], [...time.map(Math.sin)]]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test("the series of subsets share one time axis", async () => {
  const fields = { ALL__time: [0, 1000], ALL__R: [1, 2], DJF__time: [1000], DJF__R: [3] };
  const [path] = await io.writeResults(folderWith({}), [record(1, fields)]);
  expect(plain(await io.readResultSeries(path, 0))).toMatchObject({ ALL__R: [1, 2], DJF__R: [NaN, 3] });
  await expect(io.readResultSeries(path, 1)).rejects.toThrow(/no idx 1 among its 1 records/);
  await expect(io.readResults(path, { columns: ["gpj"] })).rejects.toThrow(/Did you mean "gpi"/);
});

test("a long path shortens the name, and combinations never share a file", async () => {
  const folder = folderWith({});
  const named = (...datasets: string[]) => ({ ...record(1), datasets });
  const long = "x".repeat(240);
  const paths = await io.writeResults(folder, [named(`A.${long}`, "B.b"), named(`${long}.a`, "B.b")]);
  expect(paths.map((path) => basename(path))).toEqual(["A_with_B.nc", "validation.nc"]);
  const twins = [named(`A.${long}`, "B.c"), named(`A.${long}`, "B.d")];
  await expect(io.writeResults(folder, twins)).rejects.toThrow(/would share A_with_B.nc/);
  await expect(io.writeResults(folder, twins.slice(1))).rejects.toThrow(/holds the results of/);
  expect(await io.writeResults(folder, [record(1)], { filenames: { "A.sm+B.sm": "mine" } })).toEqual([
    join(folder, "mine.nc"),
  ]);
});

test.each([
  [{ gpi: 2 ** 40 }, /gpi is of type int32, which cannot hold/],
  [{ R: "high" }, /R holds values of type float32/],
  [{ time: [0], R: [1] }, /R runs along loc/],
  [{ time: [0], S: [1, 2] }, /S has 2 values for 1 times at gpi 2/],
  [{ S: [1] }, /need an array called time/],
  [{ idx: 3 }, /itself uses the name "idx"/],
  [{ "a/b": 3 }, /does not allow the name/],
])("%j is refused, and the file stays as it was", async (fields, message) => {
  const folder = folderWith({});
  const [path] = await io.writeResults(folder, [record(1, { R: 1 })]);
  const before = readFileSync(path);
  await expect(io.writeResults(folder, [record(2, fields)])).rejects.toThrow(message);
  expect([readdirSync(folder).length, readFileSync(path).equals(before)]).toEqual([1, true]);
});

const grid = new Grid({ gpi: [3, 4, 5], lon: [1, 2, -179], lat: [1, 2, -89] });

test.each([
  [2, /format 2, newer than 1; update tesmo/],
  [1, /not a file of/],
])("a file of version %d without the layout is refused", async (version, message) => {
  const folder = folderWith({});
  const path = join(folder, "1314.nc");
  await createNetcdf4(path, { dimensions: {}, variables: new Map(), attributes: { tesmo_format_version: version } });
  await expect(io.readResults(path)).rejects.toThrow(message);
  await expect(io.writeResults(folder, [record(1)], { filenames: { "A.sm+B.sm": "1314.nc" } })).rejects.toThrow(
    message,
  );
  await expect(io.cdfStore(folder, grid).load(3)).rejects.toThrow(message);
});

test("a CDF store keeps each point's knots in its cell's file, for this grid only", async () => {
  const folder = join(folderWith({}), "knots");
  const knots = (...x: number[]) => ({
    xPerc: Float64Array.from(x),
    yPerc: Float64Array.from(x, (value) => value / 3),
  });
  const store = io.cdfStore(folder, grid);
  expect(await store.load(3)).toBeNull();
  await Promise.all([
    store.save(3, { B_A: knots(0, 9) }),
    store.save(4, { "C.m/s_A": knots(1, 2, 4) }),
    store.save(5, { B_A: knots(5, 6) }),
  ]);
  await store.save(3, { B_A: knots(1, 2) });
  expect(readdirSync(folder)).toEqual(["0000.nc", "1314.nc"]);
  const again = io.cdfStore(folder, grid);
  expect([await again.load(3), await again.load(4)]).toEqual([
    { B_A: knots(1, 2, NaN) },
    { "C.m/s_A": knots(1, 2, 4) },
  ]);
  const moved = io.cdfStore(folder, new Grid({ gpi: [3], lon: [2], lat: [2] }));
  await expect(moved.load(3)).rejects.toThrow(/filled for another grid/);
});
