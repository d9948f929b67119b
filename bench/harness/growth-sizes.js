// The second part of the growth report: inputs that grow in points, keys or columns, and the cost of a global cube.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DataFrame, Grid, TimeFrame, TimeSeries, io, merge, runStudy } from "tesmo";
import { CLI, measured } from "./processes.js";
import { seededRandom } from "./random.js";
import { figure, tableLine } from "./report.js";
import { writeCube } from "./synthetic-cube.js";

const RUNS = 3;
const DAYS = 40;

const folder = mkdtempSync(join(tmpdir(), "tesmo-growth-"));
const at = (name) => join(folder, name);
const { uniform } = seededRandom(11);

const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));
const scattered = (count, [west, east, south, north]) =>
  new Grid({
    lon: listOf(count, () => west + (east - west) * uniform()),
    lat: listOf(count, () => south + (north - south) * uniform()),
  });
const [WORLD, EUROPE, ONE_PLACE] = [
  [-180, 180, -90, 90],
  [-10, 30, 35, 70],
  [16, 16, 48, 48],
];
const keyed = (rows) => new DataFrame({ key: listOf(rows, (i) => `k${i}`), v: listOf(rows, uniform) });
const wide = (columns) =>
  TimeFrame.from({
    time: listOf(DAYS, (day) => Date.UTC(2020, 0, 1 + day)),
    columns: Object.fromEntries(listOf(columns, (i) => [`s${i}`, listOf(DAYS, uniform)])),
  });

function written(name, text) {
  writeFileSync(at(name), text);
  return at(name);
}

/** A study of stations all over the world, in one Parquet table, against another dataset. */
async function stationStudy(count, other) {
  const { lon, lat } = scattered(count, WORLD);
  written("list.csv", ["name,lon,lat", ...listOf(count, (i) => `s${i},${lon[i]},${lat[i]}`)].join("\n"));
  await io.toParquet(wide(count), at("stations.parquet"));
  const stations = { path: "stations.parquet", stations: "list.csv" };
  return written("study.yaml", JSON.stringify({ datasets: { stations, other: other ?? stations } }));
}

/** The index is built anew in each call, as it is in each study. */
const lutOnto = (box) => (points) => {
  const [from, { lon, lat }] = [scattered(points, WORLD), scattered(points, box)];
  return () => from.calcLut(new Grid({ lon, lat }));
};
const onKeyed = (call) => (rows) => {
  const frame = keyed(rows);
  return () => call(frame);
};

/** Each has its smaller size, and makes the call to time for a size. */
const SIZES = {
  "calcLut, far points": [5000, lutOnto(EUROPE)],
  "calcLut, coincident points": [5000, lutOnto(ONE_PLACE)],
  "dropDuplicates, rows": [
    10_000,
    (rows) => {
      const series = TimeSeries.from({ time: listOf(rows, (i) => i), values: listOf(rows, uniform) });
      return () => series.dropDuplicates();
    },
  ],
  "merge, rows": [5000, onKeyed((frame) => merge({ left: frame, right: frame, on: ["key"] }))],
  "loc of a plain frame, rows": [10_000, onKeyed((frame) => frame.loc({ columns: ["v"] }))],
  "groupby, groups": [2000, onKeyed((frame) => frame.groupby(["key"]).mean())],
  "readParquet, columns": [
    1000,
    async (columns) => {
      await io.toParquet(wide(columns), at("wide.parquet"));
      return () => io.readParquet(at("wide.parquet"));
    },
  ],
  "study from Parquet, stations": [
    600,
    async (count) => {
      const study = await stationStudy(count);
      return () => runStudy(study, { out: at("results"), force: true, report: false, workers: 1 });
    },
  ],
  "study file, stray keys": [
    8000,
    (keys) => {
      const study = written("stray.yaml", listOf(keys, (i) => `k${i}: 1\n`).join(""));
      const mustBeRefused = () => Promise.reject(new Error("A study of stray keys was run"));
      return () =>
        runStudy(study, { out: at("refused") }).then(mustBeRefused, (error) => {
          if (!error.message.includes("k0")) throw error;
        });
    },
  ],
};

/** The least processor time of a call, in milliseconds. One that takes over ten seconds is not repeated. */
async function timeOf(call) {
  let least = Infinity;
  for (let run = 0; run < RUNS && (run === 0 || least < 10_000); run++) {
    const start = process.cpuUsage();
    await call();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

async function reportSizes() {
  const print = (...cells) => console.log(tableLine(cells, 30, 14));
  console.log(`\ngrowth: ms a call, the least of ${RUNS} runs, at a size and at ten times that`);
  print("", "size", "ms", "tenfold, ms", "ratio");
  for (const [name, [size, callFor]] of Object.entries(SIZES)) {
    const few = await timeOf(await callFor(size));
    const many = await timeOf(await callFor(10 * size));
    print(name, size.toLocaleString("en-US"), ...[few, many, many / few].map(figure));
  }
}

async function reportCubes() {
  const print = (...cells) => console.log(tableLine(cells, 44, 14));
  function run(name, ...args) {
    const start = performance.now();
    const { peakBytes } = measured(...args);
    print(name, ...[peakBytes / 1e6, (performance.now() - start) / 1000].map(figure));
  }
  const script = (body) => ["--input-type=module", "-e", `import { io } from "tesmo"; ${body}`, at("cube.nc")];

  console.log(`\ngrowth: whole processes, on a synthetic global cube of ${DAYS} days`);
  print("", "peak MB", "seconds");
  writeCube(at("cube.nc"), 0.1, DAYS);
  run("import alone", ...script(""));
  run(
    "0.1°: open, and find a nearest point",
    ...script("(await io.openNetcdf(process.argv[1])).grid.nearest(16, 48);"),
  );
  const study = await stationStudy(600, { path: "cube.nc" });
  for (const workers of ["1", "2"]) {
    const flags = ["--out", at("results"), "--force", "--no-report", "--workers", workers];
    run(`0.1°: study of 600 stations, --workers ${workers}`, CLI, "validate", study, ...flags);
  }
  writeCube(at("cube.nc"), 0.05, DAYS);
  run("0.05°: inspect", CLI, "inspect", at("cube.nc"));
}

try {
  await reportCubes();
  await reportSizes();
} finally {
  rmSync(folder, { recursive: true });
}
