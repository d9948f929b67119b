import { join } from "node:path";
import { tableAnswers, validate } from "../harness/processes.js";
import { writeCellStudy } from "../harness/synthetic-cells.js";

const POINTS = Number(process.env.BENCH_POINTS ?? 5000);

export const title = `${POINTS} points of ten daily years, from compressed netCDF cells to tables, as whole processes`;
export const work = { count: POINTS, unit: "point" };
/** A piece that is measured against another of ours, and not against pytesmo. */
export const against = { "two workers": "one worker" };
// A process of its own gains nothing from warming up, and pytesmo takes minutes.
export const runs = { warmUps: 0, repeats: 3 };
export const tolerance = { relative: 1e-6, absolute: 1e-9 };

export const writeInputs = (folder) => writeCellStudy(folder, { points: POINTS, days: 3652 });

export function setUp(folder) {
  const study = join(folder, "study.json");
  return { "one worker": () => validate(study, folder, 1), "two workers": () => validate(study, folder, 2) };
}

export const answers = tableAnswers;
