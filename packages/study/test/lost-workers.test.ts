import { existsSync } from "node:fs";
import { Status } from "@tesmo/validation";
import { at, contents, run, runWith, studyAt } from "./interrupted.js";

// More than 32 points, so that a block has two.
const longitudes = Array.from({ length: 34 }, (_, i) => i / 4);
const study = studyAt(longitudes, {
  scaling: "mean_std",
});

beforeAll(() => run(study, "whole"));

test.each(["exit", "hang"])("a worker's one %s costs a retry, and changes no byte", (act) => {
  const once = at(`${act}.happened`);
  const { status } = runWith(
    { gpi: 5, act, once },
    study,
    act,
    "--workers",
    "2",
    "--point-timeout",
    act === "hang" ? "500ms" : "10min",
  );
  expect([status, existsSync(once)]).toEqual([0, true]);
  expect(contents(act)).toEqual(contents("whole"));
});

test.each([
  ["exit", "10min", /the worker died .* each time it took this point/],
  ["hang", "500ms", /the worker hung for 500ms each time it took this point/],
])(
  "a point that makes every worker %s gets a status and a reason, and the rest keep their bytes",
  (act, timeout, reason) => {
    const out = `always-${act}`;
    expect(runWith({ gpi: 5, act }, study, out, "--workers", "2", "--point-timeout", timeout).status).toBe(0);
    for (const table of ["pairwise.csv", "triple.csv"]) {
      const [found, expected] = [out, "whole"].map((name) => contents(name)[table].split("\n"));
      const cell = (line: string, name: string) => line.split(",")[found[0].split(",").indexOf(name)];
      const others = (lines: string[]) => lines.filter((line) => cell(line, "gpi") !== "5");
      expect(others(found)).toEqual(others(expected));
      const failed = found.filter((line) => cell(line, "gpi") === "5");
      expect(failed).toHaveLength(table === "triple.csv" ? 1 : 3);
      for (const line of failed)
        expect([cell(line, "status"), line]).toEqual([String(Status.FAILED), expect.stringMatching(reason)]);
    }
  },
);

test.each(["loads", "opens"])("a worker that fails whenever it %s ends the run with an error", (start) => {
  expect(runWith({ start }, study, start, "--workers", "2", "--point-timeout", "500ms")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/tesmo: A worker died/),
    saved: [],
  });
});
