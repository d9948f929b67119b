import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { jest } from "@jest/globals";
import { Grid } from "@tesmo/core-series";
import { DataManager } from "tesmo";
import { mergeShards } from "../src/run/merge.js";
import { at, run, stopAfter } from "./interrupted.js";
import { dataset, days, expectSame, frame, noisy, place, reader, records, stations } from "./synthetic.js";

// A long station that ends before the period, and a short one that has 300 days in it.
const spans = [
  [0, 1000],
  [1100, 1400],
];
const values = spans.map(([from, to], i) => noisy(i + 1).map((value, day) => (day >= from && day < to ? value : NaN)));
const period = ["2019", "2019"] as [string, string];
const A = place({ sm: noisy(3) });
const B = { ...stations([0, values[0]], [0.01, values[1]]), keep: ["value > -1"] };
const study = { datasets: { A, B: { ...B, upscale: true } }, period };

test("a study and a Validation both cut the period before they upscale", async () => {
  const rows = spans.map(([from, to], i) => frame({ value: values[i].slice(from, to) }, days().slice(from, to)));
  const two = { grid: new Grid({ lon: [0, 0.01], lat: [0, 0] }), read: (gpi) => rows[gpi] };
  const datasets = new DataManager(
    { A: dataset(reader({ sm: noisy(3) })), B: { reader: two, columns: ["value"] } },
    "A",
    {
      period,
      upscaleParms: { upscalingLut: { B: { 0: [0, 1] } } },
    },
  );
  expect(await expectSame(study, { datasets })).toMatchObject([{ n_obs: 300, n_points__B: 1 }]);
});

test("with temporalStability, a study judges and averages the stations on their whole records", async () => {
  const datasets = { A, B: { ...B, upscale: { temporalStability: true } } };
  expect(await records({ datasets, period })).toMatchObject([{ n_obs: 0, reason: "B: no row in the period" }]);
});

const three = stations([0, noisy(3)], [7, noisy(4)], [14, noisy(5)]);
const frost = { ...A, drop: ["sm > 0.4"] };

describe.each([
  ["period now comes before upscale", { ...study, datasets: { ...study.datasets, A: three } }],
  ["masks now come before anomalies", { datasets: { three, A }, masks: { frost }, anomalies: "moving" }],
  ["a scaling that fails now fails only", { datasets: { three, A }, scaling: "mean_std", matching: "pairwise" }],
])("work that was done before it was so that %s", (correction, wide) => {
  beforeAll(() =>
    ["stopped", "finished", "shard-1", "shard-2", "merged"].forEach((name) =>
      rmSync(at(name), { recursive: true, force: true }),
    ),
  );
  function asOfFirstRelease(path: string) {
    const { corrections, ...plan } = JSON.parse(readFileSync(path, "utf8"));
    expect(corrections).toHaveLength(1);
    writeFileSync(path, JSON.stringify(plan));
  }

  test("is computed again on resuming, with a line that says why", async () => {
    await stopAfter(1, wide, "stopped");
    asOfFirstRelease(at("stopped/.tesmo/plan.json"));
    const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    const progress: number[] = [];
    await run(wide, "stopped", { resume: true, onProgress: ({ done }) => progress.push(done) });
    expect(String(warn.mock.calls)).toContain(`computed again, since ${correction}`);
    warn.mockRestore();
    expect(progress).toEqual([0, 1, 2, 3]);
  });

  test("is said to be out of date if it is finished", async () => {
    await run(wide, "finished");
    asOfFirstRelease(at("finished/run.json"));
    const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    await run(wide, "finished", { resume: true });
    expect(String(warn.mock.calls)).toContain(`out of date, since ${correction}`);
    warn.mockRestore();
  });

  test("merges only with its like", async () => {
    const shards = [1, 2].map((index) => at(`shard-${index}`));
    for (const index of [1, 2]) await run(wide, `shard-${index}`, { shard: `${index}/2` });
    asOfFirstRelease(`${shards[0]}/run.json`);
    await expect(mergeShards(shards, { out: at("mixed") })).rejects.toThrow(`differ, since ${correction}`);
    asOfFirstRelease(`${shards[1]}/run.json`);
    expect(await mergeShards(shards, { out: at("merged"), report: false })).toMatchObject({ points: 3 });
  });
});
