import { cpSync, existsSync, rmSync, truncateSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { mergeShards } from "../src/run/merge.js";
import { parseShard, blocksOfShard } from "../src/run/shards.js";
import { BOOTSTRAPS, SIX, at, contents, knotsIn, run, runWith, stopAfter, studyAt } from "./interrupted.js";
import { tesmo } from "./scratch.js";

const study = studyAt(SIX, BOOTSTRAPS);
const quick = studyAt(SIX);
const merge = (shards: string[], out: string) =>
  mergeShards(
    shards.map((name) => at(name)),
    { out: at(out), report: false },
  );

async function runShards(given, name: string, count: number): Promise<string[]> {
  const names = Array.from({ length: count }, (_, i) => `${name}-${i + 1}`);
  for (const [i, out] of names.entries()) await run(given, out, { shard: `${i + 1}/${count}` });
  return names;
}

test("shards share out whole cells, and differ by no more than the largest cell", () => {
  const cells = fc.array(fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1, maxLength: 3 }), { maxLength: 40 });
  const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
  fc.assert(
    fc.property(cells, fc.integer({ min: 1, max: 12 }), (sizes, count) => {
      const blocks = sizes
        .flatMap((parts, cell) => parts.map((size) => ({ cell, gpis: Array(size).fill(0) })))
        .map((block, index) => ({ ...block, index }));
      const shards = Array.from({ length: count }, (_, i) => blocksOfShard(blocks, { index: i + 1, count }));
      expect(shards.flat().sort((a, b) => a.index - b.index)).toEqual(blocks);
      expect(sum(shards.map((shard) => new Set(shard.map(({ cell }) => cell)).size))).toBe(sizes.length);
      const loads = shards.map((shard) => sum(shard.map(({ gpis }) => gpis.length)));
      expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(Math.max(0, ...sizes.map(sum)));
    }),
  );
});

test.each(["0/3", "4/3", "1/0", "1", "1/3/5", "-1/3", "1.5/3", "1/100001", ""])("the shard %j is refused", (text) => {
  expect(() => parseShard(text)).toThrow(/shard must be I\/N/);
});

test("three shards, one of them killed and resumed, merge in any order to the bytes of one run", async () => {
  expect(runWith({}, study, "whole").status).toBe(0);
  expect(runWith({ at: "/units/\\d+.unit$", nth: 2, act: "SIGKILL" }, study, "s1", "--shard", "1/3").signal).toBe(
    "SIGKILL",
  );
  for (const i of [1, 2, 3]) expect(runWith({}, study, `s${i}`, "--shard", `${i}/3`, "--resume").status).toBe(0);
  expect(tesmo(at(), "merge", "s3", "s1", "s2", "--out", "merged", "--no-report").status).toBe(0);
  expect(contents("merged")).toEqual(contents("whole"));
});

test("an empty shard exits with 0 and merges, and a merge needs no input", async () => {
  const small = studyAt([0, 1]);
  await run(small, "small");
  await run(small, "small-1", { shard: "1/2" });
  expect(runWith({}, small, "small-2", "--shard", "2/2")).toMatchObject({ status: 0, saved: [] });
  for (const { path } of Object.values<any>(small.datasets)) rmSync(path);
  await merge(["small-1", "small-2"], "small-merged");
  expect(contents("small-merged")).toEqual(contents("small"));
  expect(tesmo(at(), "merge", "small-1", "small-2", "--out", "reported")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/report has no series, since .* is gone/),
  });
  expect(existsSync(at("reported/report.html"))).toBe(true);
});

test("shards leave a CDF store alone, and their merge fills it as one run does", async () => {
  const storing = (store: string) => ({ ...quick, scaling: { method: "cdf_match", nbins: 5, store: at(store) } });
  await run(storing("knots"), "stored");
  const shards = await runShards(storing("knots-2"), "storing", 3);
  expect(existsSync(at("knots-2"))).toBe(false);
  await merge(shards, "stored-2");
  expect(await knotsIn("knots-2")).toEqual(await knotsIn("knots"));
  expect(contents("stored-2")["pairwise.csv"]).toBe(contents("stored")["pairwise.csv"]);
});

test("a merge keeps a shard's warning that inputs changed while it ran", async () => {
  const changing = studyAt(SIX);
  await run(changing, "steady", { shard: "1/2" });
  const [{ path }] = Object.values<any>(changing.datasets);
  const onProgress = ({ done, total }) => done === total && utimesSync(path, 0, 0);
  await run(changing, "disturbed", { shard: "2/2", onProgress });
  const { warnings } = await merge(["steady", "disturbed"], "mixed");
  expect(warnings.filter((warning) => /Inputs changed during the run/.test(warning))).toHaveLength(1);
});

describe("a merge refuses", () => {
  beforeAll(async () => {
    await runShards(quick, "q", 2);
    await run(quick, "all");
    await run(quick, "third", { shard: "2/3" });
    await run({ ...quick, seed: 5 }, "foreign", { shard: "2/2" });
    await stopAfter(1, quick, "unfinished", { shard: "2/2" });
    cpSync(at("q-1"), at("torn"), { recursive: true });
    truncateSync(at("torn/units/000000.unit"), 50);
  });

  test.each([
    [["q-1"], /1 of 2 shards are missing:\s+shard 2\/2/],
    [["q-1", "q-2", "q-1"], /shard 1\/2 is repeated/],
    [["q-1", "foreign"], /another study.*\s+seed was/],
    [["q-1", "third"], /one of 3 shards, but .* one of 2/],
    [["q-1", "unfinished"], /no finished study.*--resume/],
    [["q-1", "all"], /a whole study, not a shard/],
    [["torn", "q-2"], /000000.unit is missing or damaged/],
  ])("%j, and writes nothing", async (shards, message) => {
    await expect(merge(shards, "refused")).rejects.toThrow(message);
    expect(existsSync(at("refused"))).toBe(false);
  });

  test("to write over a shard or earlier results", async () => {
    await expect(merge(["q-1", "q-2"], "q-2")).rejects.toThrow(/is one of the shards/);
    await expect(merge(["q-1", "q-2"], "all")).rejects.toThrow(/already holds results/);
  });
});
