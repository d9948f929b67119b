// netCDF as a dataset of a study, and what `inspect` and `compare` make of it.
import * as fs from "node:fs";
import { classicFile } from "../../io/test/classic-files.js";
import { blockPath } from "../src/results/block-store.js";
import { decodeBlock, encodeBlock } from "../src/results/checkpoint.js";
import { at, contents, run, stopAfter } from "./interrupted.js";
import { tesmo } from "./scratch.js";
import { days, folder, noisy, place } from "./synthetic.js";

const ROWS = 200;
const series = (seed: number) => noisy(seed).slice(0, ROWS);
const numbers = (along: string, values: number[], attributes = {}) => ["float64", along, values, attributes];
const chars = (along: string, text: string) => ["char", along, [...Buffer.from(text)]];
const time = numbers("time", days(ROWS), { units: "milliseconds since 1970-01-01" });
const position = { lon: numbers("", [0]), lat: numbers("", [0]) };
const B = { ...place({ sm: series(1) }, days(ROWS)), maxDist: 2e7 };

function netcdf(name: string, lengths: Record<string, number>, variables): string {
  fs.writeFileSync(at(name), classicFile({ time: ROWS, width: 2, ...lengths }, { time, ...variables }));
  return at(name);
}

const stationFile = (name: string, names = "0708AB") =>
  netcdf(
    name,
    { site: 3 },
    {
      lon: numbers("site", [0, 10, 20]),
      lat: numbers("site", [0, 0, 0]),
      station_name: chars("site width", names),
      alt: numbers("site", [5, NaN, 7]),
      status: numbers("site", [1, 2, 3]),
      empty: numbers("site", [NaN, NaN, NaN]),
      sm: numbers("site time", [2, 3, 4].flatMap(series)),
      flag: chars("site time width", "ok".repeat(3 * ROWS)),
    },
  );

function cellsOf(out: string, ...names: string[]): string[][] {
  const [header, ...rows] = fs
    .readFileSync(at(out, "pairwise.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => names.map((name) => row[header.indexOf(name)]));
}

test("the tables get the reference's stations and its metadata that has values, and text needs no columns", async () => {
  await run({ datasets: { A: { path: stationFile("sites.nc") }, B } }, "sites", { workers: 1 });
  expect(cellsOf("sites", "station", "alt", "metadata__status", "status", "empty", "station_name")).toEqual([
    ["07", "5", "1", "0", undefined, undefined],
    ["08", "", "2", "0", undefined, undefined],
    ["AB", "7", "3", "0", undefined, undefined],
  ]);
});

test("stations in netCDF can be paired by name", async () => {
  const datasets = {
    A: { path: stationFile("one.nc") },
    C: { path: stationFile("other.nc", "AB0708"), matchBy: "name" },
  };
  await run({ datasets }, "named", { workers: 1 });
  expect(cellsOf("named", "gpi__C").flat()).toEqual(["1", "2", "0"]);
});

test("a run of release 0.1.0, whose tables had no netCDF metadata, resumes to the tables of a new one", async () => {
  const study = { datasets: { A: { path: stationFile("resumed.nc") }, B } };
  await run(study, "whole", { workers: 1 });
  await stopAfter(1, study, "begun", { workers: 1 });
  const plan = JSON.parse(fs.readFileSync(at("begun/.tesmo/plan.json"), "utf8"));
  const table = plan.tables.find(({ name }) => name === "pairwise");
  const isOld = (_, i: number) => table.columns[i].role !== "metadata";
  const saved = fs.readdirSync(at("begun/.tesmo/units"));
  expect(saved).not.toEqual([]);
  for (const name of saved) {
    const path = blockPath(at("begun/.tesmo"), parseInt(name));
    const block = decodeBlock(fs.readFileSync(path));
    fs.writeFileSync(path, encodeBlock({ ...block, batches: { pairwise: block.batches.pairwise.filter(isOld) } }));
  }
  table.columns = table.columns.filter(isOld);
  fs.writeFileSync(at("begun/.tesmo/plan.json"), JSON.stringify(plan));
  await run(study, "begun", { workers: 1, resume: true });
  expect(contents("begun")).toEqual(contents("whole"));
});

test("a run whose coordinates were chosen against their names records that as a correction", async () => {
  const start = numbers("time", time[2] as number[], { ...time[3], standard_name: "forecast_reference_time" });
  const step = numbers("", [24], { units: "hours" });
  const path = netcdf("forecast.nc", {}, { ...position, time: start, step, sm: numbers("time", series(2)) });
  const { record } = await run({ datasets: { A: { path }, B } }, "forecast", { workers: 1 });
  expect(record.corrections).toEqual([expect.stringContaining("position and the time")]);
  expect(cellsOf("forecast", "n_obs")).toEqual([[String(ROWS - 1)]]);
});

test("a warning of opening is among a study's warnings once, and compare gives it too", async () => {
  const sm = numbers("expver time", [2, 3].flatMap(series));
  const path = netcdf("era5.nc", { expver: 2 }, { ...position, expver: numbers("expver", [1, 5]), sm });
  const { warnings } = await run({ datasets: { A: { path }, B } }, "era5", { workers: 2 });
  expect(warnings).toEqual([expect.stringMatching(/era5.nc holds the versions 1 and 5 along expver/)]);
  expect(tesmo(folder, "compare", path, B.path).stderr.match(/along expver/g)).toHaveLength(1);
});

test("a code in a single row is warned of", async () => {
  const path = netcdf("code.nc", {}, { ...position, sm: numbers("time", series(2).with(101, -9999)) });
  const { warnings } = await run({ datasets: { A: { path }, B } }, "code", { workers: 1 });
  expect(warnings).toEqual([expect.stringContaining("A: -9999 is far from its other values")]);
});

test("coordinates and validRange are keys of a dataset and flags of inspect, which names the variables", async () => {
  const sm = numbers("time", series(2), { valid_max: 0 });
  const path = netcdf("unmarked.nc", {}, { a: position.lon, b: position.lat, sm });
  const A = { path, coordinates: { lon: "a", lat: "b" }, validRange: "ignore" };
  await run({ datasets: { A, B } }, "unmarked", { workers: 1 });
  expect(cellsOf("unmarked", "n_obs")).toEqual([[String(ROWS)]]);
  const { stdout } = tesmo(folder, "inspect", path, "--coordinates", "lon=a,lat=b", "--valid-range", "ignore");
  expect(stdout).toMatch(/lon from a, lat from b, time from time[^]*sm +number +200[^]*validRange: ignore/);
});

test("inspect samples a point with measurements, and proposes a code that only other points hold", () => {
  const points = Array.from({ length: 60 }, (_, i) => i);
  const valuesAt = (point: number) => (point === 1 ? series(2) : Array(ROWS).fill(point % 2 ? NaN : -9999));
  const path = netcdf(
    "sparse.nc",
    { site: 60 },
    {
      lon: numbers("site", points),
      lat: numbers("site", points),
      Days: numbers(
        "site time",
        points.flatMap(() => days(ROWS)),
      ),
      Soil_Moisture: numbers("site time", points.flatMap(valuesAt)),
    },
  );
  expect(tesmo(folder, "inspect", path).stdout).toMatch(/gpi 1 [^]*columns: \[Soil_Moisture\][^]*missing: \[-9999\]/);
});
