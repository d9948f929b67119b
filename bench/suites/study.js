import { PairwiseIntercomparisonMetrics, TripleCollocationMetrics, Validation } from "tesmo";
import { readDatasets, writePoints } from "../harness/synthetic-points.js";

export const title = "three ten-year series a point, matched, CDF-scaled, pairwise and triple metrics";
export const work = { count: 40, unit: "point" };
// pytesmo stores its results as float32.
export const tolerance = { relative: 1e-6, absolute: 1e-12 };

export const writeInputs = (folder) => writePoints(folder, work.count);

export function setUp(folder) {
  const datasets = readDatasets(folder);
  return () =>
    new Validation({
      datasets,
      spatialRef: "satellite",
      temporalRef: "satellite",
      window: "12h",
      scaling: "cdf_match",
      calculators: [new PairwiseIntercomparisonMetrics(), new TripleCollocationMetrics({ refname: "satellite" })],
    }).calc();
}

export function answers(results) {
  const entries = results.toRecords().flatMap(({ datasets, ...fields }) =>
    Object.entries(fields)
      // pytesmo's limits of Kendall's tau are too narrow, and tesmo does not copy them.
      .filter(([field]) => !field.startsWith("tau_ci"))
      .map(([field, value]) => [`${datasets.join("+")} ${fields.gpi} ${field}`, value]),
  );
  return Object.fromEntries(entries);
}
