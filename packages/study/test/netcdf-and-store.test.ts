import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Grid } from "@tesmo/core-series";
import { CDFStoreParamsScaler, io, runStudy } from "tesmo";
import { toBatch } from "../src/results/layout.js";
import { writeNetcdfFolder } from "../src/results/netcdf-folder.js";
import { tesmo } from "./scratch.js";
import { dataset, each, file, folder, noisy, place, reader, records, stations, validate } from "./synthetic.js";

const column = async (path: string, name: string) => (await io.readResults(path, { columns: [name] })).values.flat();
const empty = each(() => NaN);

test("netcdf/ has each calculator's figures, with subsets side by side and rolling metrics as series", async () => {
  const out = join(folder, "layout");
  const study = {
    datasets: { A: stations([0, noisy(1)], [1, empty], [7, noisy(2)]), B: place({ sm: noisy(3) }) },
    period: [2016, 2016],
    calculators: ["pairwise", "rolling"],
    subsets: "seasons",
  };
  const results = await runStudy(study as any, { out, report: false });
  expect(readdirSync(join(out, "netcdf"))).toEqual(["pairwise", "rolling"]);
  const [pairwise, rolling] = ["pairwise", "rolling"].map((name) => join(out, "netcdf", name, "A.value_with_B.sm.nc"));
  const cells = (table: string, name: string, subset: string, gpi?: number) => {
    const { columns, values } = results.toDataFrame(table);
    const at = (row, key: string) => row[columns.indexOf(key)];
    return values
      .filter((row) => at(row, "subset") === subset && (gpi ?? at(row, "gpi")) === at(row, "gpi"))
      .map((row) => at(row, name));
  };
  expect(await column(pairwise, "gpi")).toEqual([0, 1, 2]);
  expect(await column(pairwise, "JJA__status")).toEqual([0, 4, 0]);
  expect(await column(pairwise, "DJF__R")).toEqual(cells("pairwise", "R", "DJF").map(Math.fround));
  expect(await column(rolling, "_row_size")).toEqual([366, 0, 366]);
  const summer = [...(await io.readResultSeries(rolling, 2)).column("JJA__R").values] as number[];
  expect(summer.slice(152, 244)).toEqual(cells("rolling", "R", "JJA", 2));
  expect(summer.filter(Number.isNaN)).toHaveLength(366 - 92);

  await runStudy({ ...study, calculators: ["pairwise"] } as any, { out, force: true, report: false });
  expect([readdirSync(join(out, "netcdf")), await column(pairwise, "gpi")]).toEqual([["pairwise"], [0, 1, 2]]);
});

test("the files need only tables, of which a little is held at a time, and take any name or gpi", async () => {
  const columns = [
    ["datasets", "text", "key"],
    ["gpi", "number", "key"],
    ["lon", "number", "key"],
    ["lat", "number", "key"],
    ["m3/s", "number", "metadata"],
    ["idx", "text", "metadata"],
  ];
  const layout: any = { name: "basic", columns: columns.map(([name, type, role]) => ({ name, type, role })) };
  const gpis = [1, 2, 2 ** 33];
  const batches = () =>
    gpis.map((gpi) =>
      toBatch(
        layout,
        ["A.a+b+B.c/d", "A.a+b+B.c_d"].map((label) => [label, gpi, 0, 0, 0.1, `#${gpi}`]),
      ),
    );
  await writeNetcdfFolder(
    join(folder, "bare"),
    { layouts: [layout], batches },
    { study: { datasets: { A: {}, B: {} } } } as any,
    1,
  );
  const files = join(folder, "bare/netcdf/basic");
  expect(readdirSync(files)).toEqual(["A.a+b_with_B.c_d.nc", "A.a+b_with_B.c_d_2.nc"]);
  const path = join(files, "A.a+b_with_B.c_d_2.nc");
  expect([await column(path, "gpi"), await column(path, "m3_s"), await column(path, "idx_2")]).toEqual([
    gpis,
    [0.1, 0.1, 0.1],
    gpis.map((gpi) => `#${gpi}`),
  ]);
});

const gappy = (seed: number) => noisy(seed).map((value, day) => (day % seed === 0 ? NaN : value ** 2));

test.each([
  ["combined", {}],
  ["pairwise", { nbins: 10, minVal: 0.25 }],
])("filling a store changes no figure, with %s matching and %j", async (matching, options) => {
  const datasets = { A: place({ sm: noisy(1) }), B: place({ sm: gappy(3) }), C: place({ sm: gappy(5) }) };
  const scaling = { method: "cdf_match", ...options };
  const store = join(folder, matching);
  const expected = await records({ datasets, matching, scaling });
  expect(expected[0].status).toBe(0);
  expect(await records({ datasets, matching, scaling: { ...scaling, store } })).toEqual(expected);
  const pairsWithA = (list) => list.filter((record) => record.datasets.length === 2 && record.datasets[0] === "A.sm");
  const applied = await records({ datasets, matching, scaling: { ...scaling, store } });
  expect(pairsWithA(applied)).toEqual(pairsWithA(expected));
});

test("stored knots are applied to other data as Validation applies them, and are left as they are", async () => {
  const scaling = { method: "cdf_match", store: join(folder, "applied") };
  const A = place({ sm: noisy(1) });
  await records({ datasets: { A, B: place({ sm: noisy(2) }) }, scaling });
  const before = readFileSync(join(scaling.store, "1314.nc"));
  const wetter = noisy(2).map((value) => value + 0.1);
  const [found] = await records({ datasets: { A, B: place({ sm: wetter }) }, scaling });
  const [expected] = await validate({
    datasets: { A: dataset(reader({ sm: noisy(1) })), B: dataset(reader({ sm: wetter })) },
    scaling: new CDFStoreParamsScaler({ store: io.cdfStore(scaling.store, new Grid({ lon: [0], lat: [0] })) }),
  });
  expect(found.BIAS).toBeLessThan(-0.05);
  expect(found).toMatchObject(expected);
  expect(readFileSync(join(scaling.store, "1314.nc")).equals(before)).toBe(true);

  writeFileSync(join(scaling.store, "1314.nc"), before.subarray(0, 500));
  await expect(records({ datasets: { A, B: A }, scaling })).rejects.toThrow(/Cannot read .*1314.nc/);
  await expect(records({ datasets: { A, B: A }, scaling: { ...scaling, method: "linreg" } })).rejects.toThrow(
    /goes with cdf_match/,
  );
  await expect(records({ datasets: { A, B: A }, scaling: { ...scaling, store: A.path } })).rejects.toThrow(
    /is not a folder/,
  );
});

test("workers' knots for one cell all reach the store, which is relative to the study and no input", async () => {
  const datasets = { A: stations([0, noisy(1)], [1, noisy(2)], [2, noisy(3)]), B: place({ sm: noisy(4) }) };
  const path = file(JSON.stringify({ datasets, scaling: { method: "cdf_match", store: "knots" } }), "study.json");
  expect(tesmo(".", "validate", path, "--out", join(folder, "threads"), "--workers", "2", "--no-report").status).toBe(
    0,
  );
  const store = io.cdfStore(join(folder, "knots"), new Grid({ lon: [0, 1, 2], lat: [0, 0, 0] }));
  for (const gpi of [0, 1, 2]) expect((await store.load(gpi))!.B_A.xPerc).toHaveLength(101);
  expect(JSON.stringify(JSON.parse(readFileSync(join(folder, "threads/run.json"), "utf8")).inputs)).not.toMatch(
    /knots/,
  );
});
