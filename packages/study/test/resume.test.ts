import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { blockPath } from "../src/results/block-store.js";
import { BOOTSTRAPS, SIX, at, contents, knotsIn, run, runWith, stopAfter, studyAt } from "./interrupted.js";

const study = studyAt(SIX, BOOTSTRAPS);
const quick = studyAt(SIX);
const resume = { resume: true };
const checkpoint = (out: string, index: number) => blockPath(at(out, ".tesmo"), index);

let expected: Record<string, string>;
beforeAll(() => {
  expect(runWith({}, study, "whole", "--workers", "1").saved).toEqual([0, 1, 2, 3, 4, 5]);
  expected = contents("whole");
  expect(expected["summary.csv"]).toMatch(/snr_ci_lower__A,6,/);
});

test.each([
  ["before its plan is in place", "plan.json$", 1, 6],
  ["before the first block", "\\.unit$", 1, 6],
  ["in mid-run", "000003.unit$", 1, 3],
  ["while tables are written", "staging/.*triple.csv$|staging/run.json$", 1, 0],
  ["while files are moved", "killed-[^/]*/triple.csv$", 1, 0],
  ["before its plan is dropped", "^remove .*plan.json$", 2, 0],
  ["before its checkpoints are dropped", "^remove .*units$", 2, 0],
])("a run killed %s computes only the rest, and gives the same bytes", (moment, sign, nth, left) => {
  const out = `killed-${moment}`;
  expect(runWith({ at: sign, nth, act: "SIGKILL" }, study, out).signal).toBe("SIGKILL");
  expect(readdirSync(at(out, ".tesmo"))).toContainEqual(expect.stringMatching(/^lock-/));
  const { status, saved } = runWith({}, study, out, "--resume");
  expect([status, saved.length]).toEqual([0, left]);
  expect(contents(out)).toEqual(expected);
});

test("Ctrl-C says how to go on, and another number of workers can", () => {
  const stopped = runWith({ at: "000001.unit$", act: "SIGINT" }, study, "stopped");
  expect(stopped).toMatchObject({ status: 1, stderr: expect.stringContaining("go on with --resume") });
  const { saved } = runWith({}, study, "stopped", "--resume", "--workers", "2");
  expect([...stopped.saved, ...saved].sort()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(contents("stopped")).toEqual(expected);
});

test("torn, empty, altered and missing checkpoints are computed again, and whole ones are not", () => {
  runWith({ at: "staging/run.json$", act: "SIGKILL" }, study, "torn");
  truncateSync(checkpoint("torn", 0), statSync(checkpoint("torn", 0)).size - 8);
  truncateSync(checkpoint("torn", 2), 0);
  writeFileSync(checkpoint("torn", 3), readFileSync(checkpoint("torn", 3)).fill(1, 100, 101));
  rmSync(checkpoint("torn", 5));
  expect(runWith({}, study, "torn", "--resume").saved).toEqual([0, 2, 3, 5]);
  expect(contents("torn")).toEqual(expected);
});

test.each([
  ["a checkpoint", "000002.unit$", 4],
  ["the results", "staging/run.json$", 0],
])("a disk that is full at %s is named, and the run resumes", (what, sign, left) => {
  const out = `full at ${what}`;
  expect(runWith({ at: sign, act: "ENOSPC" }, study, out)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/tesmo: Cannot write .*no space left on device.*--resume\n$/),
  });
  expect(existsSync(at(out, "pairwise.csv"))).toBe(false);
  expect(runWith({}, study, out, "--resume").saved).toHaveLength(left);
  expect(contents(out)).toEqual(expected);
});

test("a resumed run fills a CDF store as an unbroken one does", async () => {
  const storing = (store: string) => ({ ...quick, scaling: { method: "cdf_match", nbins: 5, store: at(store) } });
  await run(storing("knots"), "stored");
  await stopAfter(3, storing("knots-2"), "stored-2");
  expect(
    runWith({ at: "knots-2/.*nc$", nth: 3, act: "SIGKILL" }, storing("knots-2"), "stored-2", "--resume").signal,
  ).toBe("SIGKILL");
  await run(storing("knots-2"), "stored-2", resume);
  expect(await knotsIn("knots-2")).toEqual(await knotsIn("knots"));
  expect(contents("stored-2")["pairwise.csv"]).toBe(contents("stored")["pairwise.csv"]);
});

test("a changed study or shard is refused, saying what changed, and costs no work", async () => {
  await stopAfter(2, quick, "changed");
  const { A, B, C } = quick.datasets;
  await expect(run(quick, "changed")).rejects.toThrow(/unfinished run; go on with --resume/);
  await expect(run({ ...quick, seed: 5 }, "changed", resume)).rejects.toThrow(/seed was .* and is 5/);
  await expect(run({ datasets: { A, C, B } }, "changed", resume)).rejects.toThrow(
    "order of datasets was A, B, C and is A, C, B",
  );
  await expect(run(quick, "changed", { ...resume, shard: "1/2" })).rejects.toThrow("the whole study, not shard 1/2");
  const seen: number[] = [];
  const onProgress = (progress) => seen.push(progress.done);
  await run(quick, "changed", { ...resume, onProgress });
  expect(seen).toEqual([2, 3, 4, 5, 6]);

  await stopAfter(1, quick, "shard", { shard: "1/2" });
  await expect(run(quick, "shard", { ...resume, shard: "2/2" })).rejects.toThrow("ran shard 1/2, not shard 2/2");
});

test("--force drops the checkpoints of another study", async () => {
  await stopAfter(3, quick, "forced");
  expect(runWith({}, study, "forced", "--force").saved).toHaveLength(6);
  expect(contents("forced")).toEqual(expected);
});

test.each([
  ["grown", (station) => appendFileSync(station(0), "\n"), /S0_.*stm had \d+ bytes and has \d+/],
  ["touched", (station) => utimesSync(station(0), 0, 0), /S0_.*stm was modified at 1970/],
  ["new", (station) => copyFileSync(station(0), station(3)), /S3_.*stm is new/],
  ["removed", (station) => rmSync(station(1)), /S1_.*stm is gone/],
])("an input that is %s is refused by name", async (name, change, message) => {
  const station = (i: number) => at(name, `N/S/N_N_S${i}_sm_0.050000_0.050000_P_20160101_20160102.stm`);
  mkdirSync(at(name, "N/S"), { recursive: true });
  for (const i of [0, 1, 2]) writeFileSync(station(i), `N N S${i} 0 ${i} 0 0.05 0.05 P\n2016/01/01 00:00 0.2 G M\n`);
  const changing = { datasets: { A: { path: at(name), columns: ["soil_moisture"] }, B: quick.datasets.B } };
  await stopAfter(1, changing, `${name}-out`);
  change(station);
  await expect(run(changing, `${name}-out`, resume)).rejects.toThrow(message);
});

test("an input that changes in mid-run gets a warning, which the results keep", async () => {
  const changing = studyAt([0]);
  const { warnings } = await run(changing, "mid-run", { onProgress: () => utimesSync(changing.datasets.B.path, 0, 0) });
  expect(warnings).toEqual([expect.stringMatching(/changed during the run .* was modified at 1970/)]);
  expect(JSON.parse(readFileSync(at("mid-run", "run.json"), "utf8")).warnings).toEqual(warnings);
});

test("--resume starts in an empty folder, and leaves a finished one as it is", async () => {
  expect(runWith({}, study, "empty", "--resume").saved).toHaveLength(6);
  const written = statSync(at("empty/pairwise.csv")).mtimeMs;
  expect(runWith({}, study, "empty", "--resume")).toMatchObject({ status: 0, saved: [] });
  await expect(run({ ...study, seed: 5 }, "empty", resume)).rejects.toThrow(/seed was/);
  expect([statSync(at("empty/pairwise.csv")).mtimeMs, contents("empty")]).toEqual([written, expected]);
});

test("a file that came into the folder since the kill is not overwritten", async () => {
  await stopAfter(1, quick, "foreign");
  writeFileSync(at("foreign/pairwise.csv"), "mine");
  await expect(run(quick, "foreign", resume)).rejects.toThrow(/pairwise.csv is not from a run of tesmo/);
});

test("a checkpoint or a plan of a newer format is refused and kept", async () => {
  await stopAfter(2, quick, "newer");
  const newer = readFileSync(checkpoint("newer", 1)).fill("3", 7, 8);
  writeFileSync(checkpoint("newer", 1), newer);
  await expect(run(quick, "newer", resume)).rejects.toThrow(/000001.unit has a newer format; update tesmo/);
  writeFileSync(at("newer/.tesmo/plan.json"), JSON.stringify({ formatVersion: 2 }));
  await expect(run(quick, "newer", resume)).rejects.toThrow(/format 2, newer than 1; update tesmo/);
  expect(readFileSync(checkpoint("newer", 1)).equals(newer)).toBe(true);
});
