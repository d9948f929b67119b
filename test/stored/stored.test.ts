// samples/ holds synthetic files as the first version with their format wrote them, and every later version must open them. Never write them
// anew: add a sample beside them when a format changes. Their netCDF files are gzipped, and their paths begin with /samples.
import { cpSync, readFileSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Grid, io, openResults, runStudy } from "tesmo";
import { folderStore } from "../../packages/study/src/results/block-store.js";
import { scratchFolder, tesmo } from "../../packages/study/test/scratch.js";

const folder = scratchFolder();
const at = (...names: string[]) => join(folder, ...names);
/** The time of the inputs, as the plans and records have it. */
const MODIFIED = new Date("2020-08-01");

beforeAll(() => {
  cpSync("test/stored/samples", folder, { recursive: true });
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = at(name);
    if (name.endsWith(".gz")) writeFileSync(path.slice(0, -3), gunzipSync(readFileSync(path)));
    if (name.endsWith(".csv")) utimesSync(path, MODIFIED, MODIFIED);
    if (name.endsWith(".json")) {
      const moved = (_, rest) => JSON.stringify(at(rest));
      writeFileSync(path, readFileSync(path, "utf8").replace(/"\/samples\/([^"]*)"/g, moved));
    }
  }
});

function expectKnownValues(results) {
  expect(results.statusCounts).toEqual({ pairwise: { 0: 8, 7: 4 }, triple: { 0: 4, 7: 2 } });
  const row = (gpi, datasets, subset) =>
    results.toRecords().find((r) => r.gpi === gpi && r.datasets.join("+") === datasets && r.subset === subset);
  const near = (value) => expect.closeTo(value, 10);
  expect(row(0, "ground.value+satellite.sm", "ALL")).toMatchObject({
    n_obs: 38,
    R: near(0.9934798664698),
    cover: "grass",
  });
  expect(row(1, "ground.value+model.sm", "spring")).toMatchObject({ n_obs: 21, R: near(0.9731346856404), lon: 5.1 });
  expect(row(1, "ground.value+model.sm+satellite.sm", "ALL").snr__model).toEqual(near(15.4252569548422));
  expect(row(2, "ground.value+model.sm", "ALL")).toMatchObject({
    status: 7,
    R: NaN,
    reason: expect.stringMatching(/maxDist/),
  });
}

test("a study file gives the figures that it gave", async () => {
  expectKnownValues(await runStudy(at("study.yaml")));
});

test("a results folder opens", () => {
  const results = openResults(at("results"));
  expectKnownValues(results);
  expect(results.units).toEqual({ "ground.value": "m3/m3" });
  expect(results.summary).toContainEqual(expect.objectContaining({ table: "pairwise", metric: "R", count: 2 }));
});

test("a results folder's report is drawn again, with its series", () => {
  expect(tesmo(folder, "report", "results")).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/Warning/) });
  const page = readFileSync(at("results/report.html"), "utf8");
  expect(page.match(/id="series-/g)).toHaveLength(2);
});

test("a results folder's netCDF files are read", async () => {
  const table = await io.readResults(at("results/netcdf/pairwise/ground.value_with_model.sm.nc"));
  expect(table.toJSON().find(({ gpi }) => gpi === 1)).toMatchObject({
    ALL__R: expect.closeTo(0.97565958, 6),
    spring__n_obs: 21,
    cover: "crops",
  });
});

test("an unfinished run is resumed from its checkpoints", async () => {
  const counts: number[] = [];
  const onProgress = ({ done }) => counts.push(done);
  expectKnownValues(
    await runStudy(at("study.yaml"), { out: at("unfinished"), resume: true, report: false, onProgress }),
  );
  expect(counts).toEqual([2, 3]);
});

test("a checkpoint that keeps its text as runs holds what the plain one does", () => {
  const [runs, plain] = ["text-runs", "shard-1"].map((name) => folderStore(at(name)));
  expect(readFileSync(at("text-runs/units/000000.unit"), "latin1")).toMatch(/^tesmo-u2/);
  expect([runs.has(0), runs.get(0)]).toEqual([true, plain.get(0)]);
});

test("shards merge", () => {
  expect(tesmo(folder, "merge", "shard-1", "shard-2", "--out", "merged", "--no-report").status).toBe(0);
  expectKnownValues(openResults(at("merged")));
});

test("a shard merges with one of this release, and its triples count as valid", async () => {
  await runStudy(at("study.yaml"), { out: at("shard-new"), shard: "2/2" });
  expect(tesmo(folder, "merge", "shard-1", "shard-new", "--out", "mixed").status).toBe(0);
  const results = openResults(at("mixed"));
  expectKnownValues(results);
  expect(new Set(results.toDataFrame("triple").column("valid").values)).toEqual(new Set([NaN, 1]));
  expect(results.summary.find(({ metric }) => metric === "valid")).toMatchObject({ count: 2, mean: 1 });
});

test("CDF knots are loaded", async () => {
  const store = io.cdfStore(at("knots"), new Grid({ lon: [4.9, 5.1], lat: [45.1, 44.9] }));
  const { xPerc, yPerc } = (await store.load(1))!.model_ground;
  const near = (values) => values.map((value) => expect.closeTo(value, 10));
  expect(Array.from(xPerc)).toEqual([...near([0.156, 0.2675, 0.343]), NaN, NaN]);
  expect(Array.from(yPerc)).toEqual([...near([0.12765015223706, 0.276, 0.36598769513976]), NaN, NaN]);
});

test("a study scales by stored knots", async () => {
  // A new fit would remove this offset.
  writeFileSync(at("wetter.yaml"), readFileSync(at("knots.yaml"), "utf8").replace("maxDist", "offset: 0.1, maxDist"));
  const [north] = (await runStudy(at("wetter.yaml"))).toRecords();
  expect(north.BIAS).toBeLessThan(-0.05);
});
