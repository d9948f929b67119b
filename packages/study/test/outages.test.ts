// Points that fail for a cause that is not in their data are told of, and tried again by --resume.
import * as fs from "node:fs";
import { jest } from "@jest/globals";
import { TesmoError } from "@tesmo/core-series";
import { fileError } from "@tesmo/files";
import { Failure } from "@tesmo/validation";
import { Grid, PairwiseIntercomparisonMetrics as Pairwise, io } from "tesmo";
import { isMachineFault } from "../src/datasets/machine-faults.js";
import { blockPath } from "../src/results/block-store.js";
import { decodeBlock, encodeBlock } from "../src/results/checkpoint.js";
import { mergeShards } from "../src/run/merge.js";
import { foundIn } from "../src/run/opened-alike.js";
import { runBlock } from "../src/run/run-block.js";
import { setUp } from "../src/run/setup.js";
import { at, contents, run, runWith, studyAt } from "./interrupted.js";
import { tesmo } from "./scratch.js";
import { csv, days, file, folder, noisy } from "./synthetic.js";

// More than 32 points, so that a block has three.
const COUNT = 36;
const base = studyAt(Array.from({ length: COUNT }, (_, i) => i / 4));
fs.mkdirSync(at("gauges"));
for (let i = 0; i < COUNT; i++) csv({ value: noisy(i + 3) }, days(120), `gauges/s${i}.csv`);
const study = {
  datasets: { ...base.datasets, A: { ...base.datasets.A, path: at("gauges") } },
  calculators: [{ pairwise: { bootstrapCis: true } }, "triple"],
};
const record = (out: string) => JSON.parse(fs.readFileSync(at(out, "run.json"), "utf8"));
const resume = { resume: true, workers: 1 };
const AWAY = ["gauges/s4.csv", "gauges/s30.csv"];
const LOST = /^2 of 36 points failed .* gpi 4 \(A: There is no file or folder \S+s4.csv\).*--resume/;

/** Does `work` with options that take these files away as the computing begins. They come back afterwards. */
async function inOutage(work: (options) => Promise<any>, names = AWAY, until = Infinity) {
  const hidden = (name: string) => at(`.${name.replaceAll("/", "-")}`);
  const move = (from: string, to: string) => fs.existsSync(from) && fs.renameSync(from, to);
  const restore = () => names.forEach((name) => move(hidden(name), at(name)));
  const onProgress = ({ done }) => (done >= until ? restore() : names.forEach((name) => move(at(name), hidden(name))));
  return work({ workers: 1, onProgress }).finally(restore);
}

/** Resumes, and gives the number of points that were computed. */
async function resumed(resuming, out: string, options = {}): Promise<number> {
  let left;
  const onProgress = ({ done, total }) => (left ??= total - done);
  expect((await run(resuming, out, { ...resume, ...options, onProgress })).warnings).toEqual([]);
  return left;
}

/** Takes from checkpoints the list that release 0.1.0 did not write. */
function withoutLists(folder: string): void {
  for (const name of fs.readdirSync(at(folder, "units"))) {
    const path = blockPath(at(folder), parseInt(name));
    fs.writeFileSync(path, encodeBlock({ ...decodeBlock(fs.readFileSync(path)), lost: undefined }));
  }
}

let warn;
beforeAll(() => run(study, "whole"));
beforeEach(() => void (warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

const withCode = (code: string) => Object.assign(new Error("it failed"), { code });

test.each([
  [true, fileError("a.csv", withCode("ENOENT"))],
  [true, fileError("a.csv", withCode("EACCES"))],
  [true, fileError("a.csv", withCode("EIO"))],
  [true, withCode("EMFILE")],
  [true, withCode("ENOMEM")],
  [true, new RangeError("Array buffer allocation failed")],
  [true, new RangeError("WebAssembly.Instance(): Out of memory: Cannot allocate Wasm memory for new instance")],
  [true, new RangeError("WebAssembly.Memory(): could not allocate memory")],
  [true, new Error("file read failed: time = Thu Jan  1 00:00:00 2026")],
  [false, new Error("truncated file: eof = 3000, sblock->base_addr = 0, stored_eof = 9000")],
  [false, new TesmoError("FILE_UNREADABLE", "out of memory.csv, line 3: no date")],
  [false, new Error('"out of memory" is no number')],
  [false, fileError("a.gz", withCode("Z_DATA_ERROR"))],
  [false, new RangeError("Invalid typed array length: -1")],
])("the machine is to blame: %s, in case %#", (expected, error) => {
  expect(isMachineFault(Failure.of(8, "A", error))).toBe(expected);
});

test("a run finishes through an outage and says so, and --resume computes just those points", async () => {
  const results = await inOutage((options) => run(study, "out", { ...options, report: true }));
  expect(results).toMatchObject({ pointsWithResult: 34, warnings: [expect.stringMatching(LOST)] });
  expect(record("out")).toMatchObject({ warnings: results.warnings, retry: { points: 2, lostToMachine: 2 } });
  expect(warn).toHaveBeenCalledWith(results.warnings[0], "TesmoWarning");
  expect(fs.readFileSync(at("out/report.html"), "utf8")).toContain("2 of 36 points failed");

  const again = await inOutage((options) => run(study, "out", { ...resume, ...options }), AWAY.slice(1));
  expect(again.warnings).toEqual([expect.stringMatching(/^1 of 36 points failed .* gpi 30 /)]);
  expect(await resumed(study, "out")).toBe(1);
  expect(contents("out")).toEqual(contents("whole"));
  expect(record("out").retry).toBeUndefined();
});

test.each([
  ["this release", 1],
  ["release 0.1.0", 3],
])("an unfinished run of %s has its lost points computed again", async (release, count) => {
  const controller = new AbortController();
  const stopping = ({ onProgress }) => ({
    workers: 1,
    signal: controller.signal,
    onProgress: (progress) => (onProgress(progress), progress.done >= 9 && controller.abort()),
  });
  await expect(inOutage((options) => run(study, release, stopping(options)))).rejects.toThrow(/--resume/);
  if (count > 1) withoutLists(`${release}/.tesmo`);
  expect(await resumed(study, release)).toBe(COUNT - 9 + count);
  expect(contents(release)).toEqual(contents("whole"));
});

test("a finished run of release 0.1.0, which kept no checkpoints, is computed again if it lost points", async () => {
  await inOutage((options) => run(study, "old", options));
  const { files, ...rest } = { ...record("old"), checksums: undefined, retry: undefined };
  fs.rmSync(at("old/units"), { recursive: true });
  file(JSON.stringify({ ...rest, files: files.filter((name) => !name.startsWith("units")) }), "old/run.json");
  expect(await resumed(study, "old")).toBe(COUNT);
  expect(contents("old")).toEqual(contents("whole"));
});

test("a merge tells of its shards' lost points, and either it or they can be resumed", async () => {
  const shards = [at("s1"), at("s2")];
  for (const i of [1, 2]) await inOutage((options) => run(study, `s${i}`, { ...options, shard: `${i}/2` }));
  const merged = await mergeShards(shards, { out: at("merged"), report: false });
  expect(merged.warnings).toEqual([expect.stringMatching(LOST)]);
  expect(tesmo(folder, "merge", "s1", "s2", "--out", "piped", "--no-report").status).toBe(1);
  expect(await resumed(study, "merged")).toBe(2);
  expect(contents("merged")).toEqual(contents("whole"));

  for (const i of [1, 2]) expect(await resumed(study, `s${i}`, { shard: `${i}/2` })).toBe(1);
  expect((await mergeShards(shards, { out: at("mended"), report: false })).warnings).toEqual([]);
  expect(contents("mended")).toEqual(contents("whole"));
});

test("a CDF store ends with the knots of an undisturbed run", async () => {
  const storing = (store: string) => ({
    datasets: study.datasets,
    scaling: { method: "cdf_match", nbins: 5, store: at(store) },
  });
  const grid = new Grid({ lon: Array.from({ length: COUNT }, (_, i) => i / 4), lat: Array(COUNT).fill(0) });
  const knots = (store: string) => Promise.all([3, 4, 5].map((gpi) => io.cdfStore(at(store), grid).load(gpi)));
  await run(storing("knots"), "stored");
  await inOutage((options) => run(storing("knots-2"), "stored-2", options));
  expect((await knots("knots-2")).map(Boolean)).toEqual([true, false, true]);
  await resumed(storing("knots-2"), "stored-2");
  expect(await knots("knots-2")).toEqual(await knots("knots"));
  expect(contents("stored-2")).toEqual(contents("stored"));
});

test("a point that lost its workers is told of, and tried again", async () => {
  const { stderr } = runWith({ gpi: 5, act: "exit" }, study, "died", "--workers", "2");
  expect(stderr).toMatch(/Warning: 1 of 36 points failed because their workers were lost.*gpi 5.*--resume/);
  expect(record("died").retry).toEqual({ points: 1, lostToMachine: 0 });
  expect(await resumed(study, "died")).toBe(1);
  expect(contents("died")).toEqual(contents("whole"));
});

test("a calculator that finds no memory loses the point, though another has a result", async () => {
  const { calcMetrics } = Pairwise.prototype;
  const spy = jest.spyOn(Pairwise.prototype, "calcMetrics").mockImplementation(function (this: any, frame, job) {
    if (job.gpi === 7 && frame.time.length > 0) throw new RangeError("Array buffer allocation failed");
    return calcMetrics.call(this, frame, job);
  });
  const results = await run(study, "memory", { workers: 1 }).finally(() => spy.mockRestore());
  expect(results.warnings).toEqual([expect.stringMatching(/^1 of 36 .*gpi 7 .*allocation failed/)]);
  await resumed(study, "memory");
  expect([record("memory").pointsWithResult, contents("memory")]).toEqual([COUNT, contents("whole")]);
});

test("an outage that costs only the report's series is told, and --resume makes them", async () => {
  const late = ({ onProgress }) => ({
    workers: 1,
    report: true,
    onProgress: (progress) => progress.done === COUNT && onProgress(progress),
  });
  const { warnings } = await inOutage((options) => run(study, "series", late(options)));
  expect(warnings).toContainEqual(expect.stringMatching(/^The report has no series: A: There is no file.*--resume/));
  expect(await resumed(study, "series", { report: true })).toBe(0);
  expect(fs.readdirSync(at("series/series"))).toHaveLength(COUNT + 1);
});

test("a damaged file is the point's own failure", async () => {
  fs.cpSync(at("gauges"), at("damaged"), { recursive: true });
  file("time,value\n2016-01-01,1\nout of memory,2\n", "damaged/s4.csv");
  const damaged = { datasets: { ...study.datasets, A: { ...study.datasets.A, path: at("damaged") } } };
  expect(runWith({}, damaged, "own")).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/Warning/) });
  expect(record("own").statusCounts.pairwise).toEqual({ 0: 105, 8: 3 });
  expect(runWith({}, damaged, "own", "--resume")).toMatchObject({ status: 0, saved: [] });
});

describe("with ISMN stations", () => {
  const stem = (i: number) => `ismn/N/S${i}/N_N_S${i}`;
  const series = (i: number) => `${stem(i)}_sm_0.050000_0.050000_P_20160101_20160430.stm`;
  for (const i of [0, 1, 2]) {
    fs.mkdirSync(at(stem(i), ".."), { recursive: true });
    const values = noisy(i + 3);
    const rows = days(120).map(
      (day, row) => `${new Date(day).toISOString().slice(0, 10).replaceAll("-", "/")} 00:00 ${values[row]} G M`,
    );
    file([`N N S${i} 0 ${i} 0 0.05 0.05 P`, ...rows, ""].join("\n"), series(i));
    file(
      "quantity_name;unit;depth_from[m];depth_to[m];value\nsaturation;m^3*m^-3;0;0.3;0.45\n",
      `${stem(i)}_static_variables.csv`,
    );
  }
  const stations = { datasets: { A: { path: at("ismn"), columns: ["soil_moisture"] }, B: base.datasets.B } };

  test("a description that is away loses its point, and does not leave the metadata blank", async () => {
    await run(stations, "described");
    const away = [`${stem(1)}_static_variables.csv`];
    const { warnings } = await inOutage((options) => run(stations, "blank", options), away, 3);
    expect(warnings).toEqual([expect.stringMatching(/^1 of 3 .*static_variables.csv/)]);
    await resumed(stations, "blank");
    expect(contents("blank")).toEqual(contents("described"));
  });

  test("a worker that opens them in an outage does not give one station's figures to another", async () => {
    const resolved = (await run(stations, "opened")).record.study;
    const block = { index: 0, cell: 0, gpis: [0], found: foundIn(await setUp(resolved)) };
    const late = await inOutage(({ onProgress }) => (onProgress({ done: 0 }), setUp(resolved)), [series(0)]);
    await expect(runBlock(late, block)).rejects.toThrow(/A worker found A with 2 points/);
  });
});
