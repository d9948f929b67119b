// What the command line needs beyond the public names. It has an entry of its own, so that scripts load none of it.
export * from "./datasets/formats.js";
export * from "./datasets/formats/description.js";
export type { OpenDataset, Position } from "./datasets/formats/format.js";
export { type StudyPeriods, asksForPeriods, checkedCovers } from "./datasets/study-periods.js";
export { lengthSuggestedBy, medianStep, stepOfWholeDays } from "./datasets/time-step.js";
export { type Shape, checkShape, word } from "./definition/shape.js";
export type { Located, ResolvedStudy } from "./definition/study.js";
export { studyYaml } from "./definition/study-yaml.js";
export type { Change } from "./report/comparison.js";
export { jsonSchema } from "./resolve/schema.js";
export {
  type ResultTable,
  columnReader,
  datasetsOf,
  findColumn,
  rowObjects,
  subsetReader,
  wholeTable,
} from "./results/layout.js";
export * from "./results/notes.js";
export { REPORT_FILE, RUN_FILE, VERSION, readRunRecord } from "./results/run-record.js";
export { observedIn, shownColumn, twinColumns } from "./results/shown-figures.js";
export { overallRow } from "./results/summary.js";

// Each of these serves one command, and is loaded by that alone.
export const loadComparison = () => import("./report/comparison.js");
export const loadExport = () => import("./results/export-results.js");
export const loadMerge = () => import("./run/merge.js");
export const loadOnePlace = () => import("./run/one-place.js");
export const loadReport = () => import("./report/report.js");
export const loadServer = () => import("./run/queue/serve.js");
