import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tableAnswers, validate } from "../harness/processes.js";

export const title = "ten real sensors against ASCAT and GLDAS, as a whole process, without the report";
export const work = { count: 1, unit: "process" };
export const tolerance = { relative: 1e-5, absolute: 1e-7 };
/** The data are not ours to ship. docs/performance.md tells where they are from. */
export const needs = "HAWAII_DATA";

export function writeInputs(folder) {
  const path = (name) => resolve(process.env.HAWAII_DATA, name);
  const study = {
    datasets: {
      ISMN: { path: path("ismn/hawaii.zip"), depth: [0, 0.2], flags: ["G"] },
      ASCAT: { path: path("netcdf/ascat-h113"), columns: ["sm"], maxDist: 30000 },
      GLDAS: { path: path("netcdf/gldas"), columns: ["SoilMoi0_10cm_inst"], maxDist: 30000 },
    },
    temporalRef: "ASCAT",
    window: "2h",
    period: ["2017-01-01", "2018-01-01 00:00:00.000"],
    scaling: "cdf_match",
  };
  writeFileSync(join(folder, "study.json"), JSON.stringify(study));
}

export const setUp = (folder) => () => validate(join(folder, "study.json"), folder, 1);
export const answers = tableAnswers;
