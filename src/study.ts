import "./methods.js";

export { openResults, runStudy } from "@tesmo/study";
export type { RunOptions, Study, StudyDataset, StudyResults, SummaryRow } from "@tesmo/study";
