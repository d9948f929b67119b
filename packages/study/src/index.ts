export type {
  StudyCalculator,
  StudyAnomalies,
  PolygonRegion,
  MetadataSource,
  Study,
  StudyDataset,
} from "./definition/study.js";
export { type StudyResults, openResults } from "./results/study-results.js";
export type { SummaryRow } from "./results/summary.js";
export { type RunOptions, runStudy } from "./run/run-study.js";

/** @internal A pool thread's task. */
export const loadWorker = () => import("./run/worker.js");
export type { CalculatorName } from "./definition/calculators.js";
