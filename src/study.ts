import "./methods.js";

export { runStudy } from "@tesmo/study";
export type { RunOptions, Study, StudyDataset, StudyResults, SummaryRow } from "@tesmo/study";
