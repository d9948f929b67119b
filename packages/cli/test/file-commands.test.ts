import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import { scratchFolder, tesmo } from "../../study/test/scratch.js";

const folder = scratchFolder();
const run = (...words: string[]) => tesmo(folder, ...words);
const json = (...words: string[]) => JSON.parse(run(...words, "--json").stdout);

const HOUR = 3_600_000;
const signal = (hour: number) => Math.sin(hour / 50) + Math.sin(hour / 7);
function writeRecord(name: string, step: number, value: (hour: number) => number, from = 0) {
  const hours = Array.from({ length: 2400 / step }, (_, i) => from + i * step);
  const rows = hours.map((hour) => `${new Date(Date.UTC(2020, 0, 1) + hour * HOUR).toISOString()},${value(hour)}`);
  writeFileSync(join(folder, name), ["time,sm", ...rows].join("\n"));
}

beforeAll(() => {
  writeRecord("station.csv", 1, signal);
  writeRecord("satellite.csv", 24, (hour) => 10 * signal(hour) + 3, 6);
  writeRecord("model.csv", 3, (hour) => signal(hour) + 0.1 * Math.cos(hour));
  writeRecord("later.csv", 24, signal, 10_000);
  writeFileSync(join(folder, "gauge.csv"), "Gauge 7\n\nDate;Q;Level\n01.02.2020;1,5;7\n13.02.2020;-999;8\n");
  run("example", "example", "--points", "3");
});

describe("tesmo inspect", () => {
  test("tells how a table was read, with the flags applied", () => {
    const { facts, columns } = json("inspect", "gauge.csv", "--missing", "-999", "--zone", "Europe/Vienna");
    expect(facts).toMatchObject({ delimiter: ";", "decimal mark": ",", layout: "header in line 3, rows from line 4" });
    expect(facts.period).toMatch(/^2020-02-01T00:00.*\+01:00 to 2020-02-13/);
    expect(columns[0]).toEqual({ name: "Q", type: "number", values: 1, missing: 1, content: "1.5" });
  });

  test("prints lines that make a working study when pasted", () => {
    const pasted = (path: string) => parse(run("inspect", path).stdout.replace(/^[^]*?(?=^#)/m, "")).datasets;
    const datasets = { ...pasted("example/stations"), ...pasted("example/model") };
    writeFileSync(join(folder, "pasted.yaml"), stringify({ datasets, temporalRef: "model" }));
    expect(json("validate", "pasted.yaml", "--out", "pasted", "--no-report").pointsWithResult).toBe(3);
    expect(json("inspect", "pasted").facts.points).toBe("3, of which 3 have a result");
    expect(json("inspect", "pasted/pairwise.csv").facts.rows).toBe(3);
  });

  test("names a file that it cannot read, and exits with 1", () => {
    mkdirSync(join(folder, "cut"));
    writeFileSync(join(folder, "cut/a.nc"), readFileSync(join(folder, "gauge.csv")));
    expect(run("inspect", "cut/a.nc")).toMatchObject({ status: 1, stderr: expect.stringContaining("a.nc") });
  });

  test("refuses a flag's wrong value by the flag's name", () => {
    expect(run("inspect", "gauge.csv", "--skip-rows", "two")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--skip-rows"),
    });
  });
});

describe("tesmo compare", () => {
  test("matches onto the sparsest file, wherever it stands", () => {
    const { temporalRef, window, metrics } = json("compare", "station.csv", "satellite.csv");
    expect([temporalRef, window]).toEqual(["satellite", "1h"]);
    expect(metrics).toMatchObject([{ x: "station", y: "satellite", n_obs: 100, R: expect.closeTo(1, 12) }]);
  });

  test("scales into the units of the first file", () => {
    expect(json("compare", "station.csv", "satellite.csv", "--scaling", "mean_std").metrics[0].RMSD).toBeCloseTo(0, 12);
  });

  test("takes anomalies, which lose a constant offset, and cuts to a period", () => {
    const [row] = json(
      "compare",
      "satellite.csv",
      "station.csv",
      "--anomalies",
      "moving",
      "--period",
      "2020-02",
    ).metrics;
    expect(row.n_obs).toBe(29);
    expect(Math.abs(row.BIAS)).toBeLessThan(1);
  });

  test("adds triple collocation for three files", () => {
    expect(run("compare", "station.csv", "satellite.csv", "model.csv").stdout).toMatch(/urmsd[^]*snr +err_std/);
  });

  test("gives both periods when nothing matches", () => {
    expect(run("compare", "station.csv", "later.csv")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/station: 2020-01-01 to .*later: 2021-/),
    });
  });

  test.each([
    ["--period", "1950", /--period leaves no value of station.csv, which covers 2020-01-01 to/],
    ["--period", "2020,2021,2022", /--period takes a start and an end/],
    ["--at", "48,160", /--at takes a longitude and then a latitude/],
    ["--flags", "G", /--flags does not apply to the format table/],
  ])("refuses %s %s by the flag's name", (flag, value, message) => {
    const stderr = expect.stringMatching(message);
    expect(run("compare", "station.csv", "model.csv", flag, value)).toMatchObject({ status: 2, stderr });
  });

  test("leaves words of --missing to the tables, and warns of flagged ISMN rows that count", () => {
    const words = ["compare", "example/stations", "example/model", "--at", "0,0", "--missing", "gap"];
    expect(run(...words)).toMatchObject({ status: 0, stderr: expect.stringContaining("--flags G,U") });
    expect(run(...words, "--flags", "G")).toMatchObject({ status: 0, stderr: "" });
  });

  test("asks for what it cannot choose", () => {
    expect(run("compare", "station.csv", "gauge.csv").stderr).toMatch(/\(Q, Level\).*--columns/);
    expect(run("compare", "station.csv", "example/model").stderr).toMatch(/places.*--at/);
  });
});
