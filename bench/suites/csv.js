import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { io } from "tesmo";
import { seededRandom } from "../harness/random.js";

const SIZES = { "250,000 rows": 250_000, "1,000,000 rows": 1_000_000 };
const LONG = "1,000,000 rows of 1,000 stations";
const STATIONS = 1000;
const BLOCK = 10_000;

export const title = "synthetic CSVs of six columns, plain and long; the peer is pandas with dates parsed";
export const work = { count: 1, unit: "file" };
export const tolerance = { relative: 1e-12, absolute: 0 };

function writeTable(path, header, rows, line) {
  appendFileSync(path, `${header}\n`);
  for (let row = 0; row < rows; row += BLOCK) {
    appendFileSync(path, Array.from({ length: BLOCK }, (_, i) => `${line(row + i)}\n`).join(""));
  }
}

export function writeInputs(folder) {
  const { normal } = seededRandom(1);
  const time = (step) => new Date(Date.UTC(2000, 0, 1) + step * 600_000).toISOString().slice(0, 19).replace("T", " ");
  const numbers = (digits) => digits.map((count) => (20 + 5 * normal()).toFixed(count));
  for (const rows of Object.values(SIZES))
    writeTable(join(folder, `${rows}.csv`), "time,a,b,c,d,e", rows, (row) =>
      [time(row), ...numbers([1, 2, 3, 4, 6])].join(),
    );
  // The stations take turns, so no two rows of one lie together.
  const places = Array.from({ length: STATIONS }, (_, station) => [`S${station}`, ...numbers([4, 4])]);
  writeTable(join(folder, "long.csv"), "site,lon,lat,time,a,b", 1_000_000, (row) =>
    [...places[row % STATIONS], time(Math.floor(row / STATIONS)), ...numbers([3, 4])].join(),
  );
}

async function readEveryStation(path) {
  const reader = await io.openTable(path);
  return Promise.all(Array.from(reader.grid.gpi, (gpi) => reader.read(gpi)));
}

export const setUp = (folder) => ({
  ...Object.fromEntries(
    Object.entries(SIZES).map(([name, rows]) => [name, () => io.readCsv(join(folder, `${rows}.csv`))]),
  ),
  [LONG]: () => readEveryStation(join(folder, "long.csv")),
});

/** The number of rows, and every thousandth; of a long table, each station's number of rows and its last. */
export function answers(frame) {
  if (Array.isArray(frame)) {
    return Object.fromEntries(
      frame.flatMap((station, i) => [
        [`rows ${i}`, station.time.length],
        [`time ${i}`, station.time.at(-1)],
        [`b ${i}`, station.column("b").values.at(-1)],
      ]),
    );
  }
  const found = { rows: frame.time.length };
  for (const name of ["time", ...frame.columns]) {
    const values = name === "time" ? frame.time : frame.column(name).values;
    for (let row = 0; row < values.length; row += 1000) found[`${name} ${row}`] = values[row];
  }
  return found;
}
