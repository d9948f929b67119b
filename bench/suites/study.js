import { AnomalyClimAdapter, PairwiseIntercomparisonMetrics, TripleCollocationMetrics, Validation } from "tesmo";
import { recordAnswers } from "../harness/study-answers.js";
import { readDatasets, writePoints } from "../harness/synthetic-points.js";

export const title = "three ten-year series a point, matched, CDF-scaled, pairwise and triple metrics";
const POINTS = 150;
const BOOTSTRAPPED_POINTS = 20;

export const work = { count: POINTS, unit: "point" };
export const works = { "bootstrapped triple": { count: BOOTSTRAPPED_POINTS, unit: "point" } };
// On one thread, V8 takes about 2,000 points to compile the study. pytesmo has compiled after its first.
export const runs = { warmUps: 14, peerWarmUps: 1 };
// pytesmo stores its results as float32.
export const tolerance = { relative: 1e-6, absolute: 1e-12 };

export const writeInputs = (folder) => writePoints(folder, POINTS);

function validate(datasets, { bootstrapCis } = {}) {
  return new Validation({
    datasets,
    spatialRef: "satellite",
    temporalRef: "satellite",
    window: "12h",
    scaling: "cdf_match",
    calculators: [
      new PairwiseIntercomparisonMetrics(),
      new TripleCollocationMetrics({ refname: "satellite", bootstrapCis }),
    ],
  }).calc();
}

export function setUp(folder) {
  const [plain, seasonal, resampled] = [POINTS, POINTS, BOOTSTRAPPED_POINTS].map((count) =>
    readDatasets(folder, count),
  );
  // Without the option, pytesmo counts leap days one way in the climatology and another in the anomaly.
  for (const dataset of Object.values(seasonal))
    dataset.reader = new AnomalyClimAdapter(dataset.reader, { respectLeapYears: true });
  return {
    study: () => validate(plain),
    "on anomalies": () => validate(seasonal),
    "bootstrapped triple": () => validate(resampled, { bootstrapCis: true }),
  };
}

export const answers = recordAnswers;
