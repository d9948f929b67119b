import "./methods.js";

export { openResults, runStudy } from "@tesmo/study";
export type {
  CalculatorName,
  MetadataSource,
  PolygonRegion,
  RunOptions,
  Study,
  StudyAnomalies,
  StudyCalculator,
  StudyDataset,
  StudyResults,
  SummaryRow,
} from "@tesmo/study";
