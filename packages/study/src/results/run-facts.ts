import type { StudyPeriods } from "../datasets/study-periods.js";

/** What a study's files tell before it computes, as far as its notes and warnings need that. Release 0.1.0 stored none of it. */
export interface RunFacts {
  /** The common periods, if the study asks for any. */
  periods?: StudyPeriods;
  /** The datasets whose files say that their values stand for periods: by time bounds, or by this statistic over time. */
  declaredPeriods?: { name: string; hasBounds: boolean; statistic?: string }[];
  /** How many sensors the spatial reference has, and at how many stations, if any station has several. */
  sensors?: { sensors: number; stations: number };
  /** The warnings that need no computing. */
  cautions?: string[];
  /** What the readers warned of while the datasets were opened. */
  readerWarnings?: string[];
}
