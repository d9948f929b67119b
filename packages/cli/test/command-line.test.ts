import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, tesmo } from "../../study/test/scratch.js";

const folder = scratchFolder();
const run = (...words: string[]) => tesmo(folder, ...words);
const validate = (...words: string[]) => run("validate", ...words, "--no-report");
const read = (path: string) => readFileSync(join(folder, path), "utf8");
const variant = (name: string, edit: (study: string) => string) => {
  writeFileSync(join(folder, "example", name), edit(read("example/study.yaml")));
  return `example/${name}`;
};

let summary: any;
beforeAll(() => {
  run("example", "example", "--points", "12");
  summary = JSON.parse(validate("example/study.yaml", "--out", "one", "--workers", "1", "--json").stdout);
});

test("the example spans several cells, and its study recovers the errors that were put in", () => {
  expect(readdirSync(join(folder, "example/satellite")).length).toBeGreaterThan(2);
  expect(summary).toMatchObject({
    points: 12,
    pointsWithResult: 12,
    warnings: [],
    statusCounts: { pairwise: { 0: 36 } },
  });
  for (const [name, error] of Object.entries({ stations: 0.02, model: 0.03, satellite: 0.04 })) {
    expect(Math.abs(summary.summary.find((row) => row.metric === `err_std__${name}`).median - error)).toBeLessThan(
      0.002,
    );
  }
});

test("two workers give the same bytes as one, and progress goes to standard error", () => {
  const { status, stdout, stderr } = validate("example/study.yaml", "--out", "two", "--workers", "2");
  expect(status).toBe(0);
  expect(stdout).toMatch(/12 of 12 points have a result/);
  expect(stderr).toMatch(/12 of 12 points, [\d.]+ points\/s/);
  for (const table of ["pairwise", "triple", "summary"])
    expect(read(`two/${table}.csv`)).toBe(read(`one/${table}.csv`));
});

test("run.json has its format's version, the resolved study and the inputs", () => {
  const record = JSON.parse(read("one/run.json"));
  expect(record).toMatchObject({
    formatVersion: 1,
    study: { scalingRef: "stations", datasets: { model: { format: "netcdf" } } },
  });
  expect(record.inputs).toContainEqual({
    path: expect.stringMatching(/model.\d+\.nc$/),
    size: expect.any(Number),
    modified: expect.any(String),
  });
});

test("results are replaced only with --force, which leaves other files alone", () => {
  cpSync(join(folder, "one"), join(folder, "again"), { recursive: true });
  writeFileSync(join(folder, "again/notes.txt"), "mine");
  const pairsOnly = variant("pairs.yaml", (study) => study.replace("  - triple\n", ""));
  expect(validate(pairsOnly, "--out", "again")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(validate(pairsOnly, "--out", "again", "--force").status).toBe(0);
  expect(existsSync(join(folder, "again/triple.csv"))).toBe(false);
  expect(read("again/notes.txt")).toBe("mine");
});

test("a file that no run wrote is not overwritten, even with --force", () => {
  mkdirSync(join(folder, "foreign"));
  writeFileSync(join(folder, "foreign/pairwise.csv"), "mine");
  expect(validate("example/study.yaml", "--out", "foreign", "--force").status).toBe(2);
  expect(read("foreign/pairwise.csv")).toBe("mine");
});

test("all mistakes of a study are listed with their lines, and nothing is written", () => {
  const study = variant("wrong.yaml", (text) =>
    text
      .replace("columns: [sm]", "columns: [smm]")
      .replace("window:", "windwo:")
      .replace("path: model", "path: absent")
      .replace("mean_std", "meanstd"),
  );
  const { status, stderr } = validate(study, "--out", "none");
  expect(status).toBe(2);
  expect(stderr).toMatch(/4 mistakes/);
  expect(stderr).toMatch(/line \d+, datasets.satellite.columns\[0\]: .*Did you mean "sm"\? Choose from: sm, flag/);
  expect(stderr).toMatch(/line \d+, windwo: .*Did you mean "window"/);
  expect(stderr).toMatch(/datasets.model.path: There is no file or folder/);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(existsSync(join(folder, "none"))).toBe(false);
});

test("a truncated file fails the run with its name, and no stack trace", () => {
  cpSync(join(folder, "example/model"), join(folder, "example/cut"), { recursive: true });
  const [file] = readdirSync(join(folder, "example/cut"));
  truncateSync(join(folder, "example/cut", file), 3000);
  const { status, stderr } = validate(
    variant("cut.yaml", (text) => text.replace("path: model", "path: cut")),
    "--out",
    "none",
  );
  expect(status).toBe(1);
  expect(stderr.trim().split("\n")).toEqual([expect.stringContaining(file)]);
  expect(existsSync(join(folder, "none"))).toBe(false);
});

test("a study in which no point has a result exits with 1, and says why", () => {
  const { status, stdout } = validate(
    variant("far.yaml", (text) => text.replaceAll("30000", "100")),
    "--out",
    "far",
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/satellite: the nearest point is [\d.]+ km away, beyond maxDist 0.1 km/);
});

test("matching onto the denser record warns, and names the sparser one", () => {
  const study = variant("dense.yaml", (text) =>
    text.replace("temporalRef: satellite", "temporalRef: stations").replace("1h", "12h"),
  );
  expect(validate(study, "--out", "dense").stderr).toMatch(
    /Warning: satellite: rows are matched more than once.*temporalRef: satellite/,
  );
});

test.each([
  [["validat"], /Did you mean "validate"/],
  [["validate", "example/study.yaml"], /--out is needed/],
  [["validate", "example/study.yaml", "--out", "x", "--worker", "2"], /Did you mean "--workers"/],
  [["validate", "example/study.yaml", "--out", "x", "--workers", "0"], /whole number from 1/],
  [["validate", "absent.yaml", "--out", "x"], /no file or folder absent.yaml/],
  [["example", "example"], /already holds/],
])("the wrong call %j exits with 2", (words, message) => {
  expect(run(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
