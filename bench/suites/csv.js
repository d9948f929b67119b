import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { io } from "tesmo";
import { seededRandom } from "../harness/random.js";

const SIZES = { "250,000 rows": 250_000, "1,000,000 rows": 1_000_000 };
const BLOCK = 10_000;

export const title = "a synthetic CSV of ISO times and five columns of numbers; the peer is pandas with dates parsed";
export const work = { count: 1, unit: "file" };
export const tolerance = { relative: 1e-12, absolute: 0 };

export function writeInputs(folder) {
  const { normal } = seededRandom(1);
  const line = (row) => {
    const time = new Date(Date.UTC(2000, 0, 1) + row * 600_000).toISOString().slice(0, 19).replace("T", " ");
    return `${time},${[1, 2, 3, 4, 6].map((digits) => (20 + 5 * normal()).toFixed(digits)).join()}\n`;
  };
  for (const rows of Object.values(SIZES)) {
    const path = join(folder, `${rows}.csv`);
    appendFileSync(path, "time,a,b,c,d,e\n");
    for (let row = 0; row < rows; row += BLOCK) {
      appendFileSync(path, Array.from({ length: BLOCK }, (_, i) => line(row + i)).join(""));
    }
  }
}

export const setUp = (folder) =>
  Object.fromEntries(
    Object.entries(SIZES).map(([name, rows]) => [name, () => io.readCsv(join(folder, `${rows}.csv`))]),
  );

/** The number of rows, and every thousandth. */
export function answers(frame) {
  const found = { rows: frame.time.length };
  for (const name of ["time", ...frame.columns]) {
    const values = name === "time" ? frame.time : frame.column(name).values;
    for (let row = 0; row < values.length; row += 1000) found[`${name} ${row}`] = values[row];
  }
  return found;
}
