// Records of one place that are already in memory, prepared and matched exactly as a study would.
import { type Table, dropMissing } from "@tesmo/core-series";
import { type JobOutcome, runJob } from "@tesmo/validation";
import type { OpenDataset } from "../datasets/formats/format.js";
import type { StudyPeriods } from "../datasets/study-periods.js";
import { Mistakes } from "../definition/mistakes.js";
import { datasetNames } from "../definition/order.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { Tally } from "../results/tally.js";
import { type Spelling, periodWarnings } from "./period-warnings.js";
import { declaredPeriodsOf } from "./run-plan.js";
import { setUp } from "./setup.js";
import { tallyJob } from "./tally-job.js";

export interface MatchedPlace {
  /** A column for each dataset, in the study's order, and only complete rows. Absent if there are none. */
  table?: Table;
  /** Why there are none. */
  reason?: string;
  periods?: StudyPeriods;
  /** Those about periods. */
  warnings: string[];
}

/** Matches the datasets of a study, each of which has one column and the one point 0. No metric is computed. */
export async function matchOnePlace(
  study: ResolvedStudy,
  opened: Map<string, OpenDataset>,
  spell: Spelling,
): Promise<MatchedPlace> {
  const setup = await setUp(study, opened, new Mistakes("The comparison"));
  const { periods } = setup;
  const plan = { ...setup.plan, calculators: [{ datasetCount: 2, calcMetrics: () => ({}) }] };
  const names = datasetNames(study);
  const tally: Tally = {};
  function rowsOf(outcome: JobOutcome): Pick<MatchedPlace, "table" | "reason"> {
    tallyJob(tally, plan, outcome);
    const { matched, records } = outcome;
    if (records[0].failure) return { reason: records[0].failure.message };
    // The job's own arrays are reused once it has ended.
    const columns = names.map((name) =>
      matched!.columns.get(plan.members.find(({ dataset }) => dataset === name)!)!.slice(),
    );
    return { table: dropMissing({ time: matched!.time.slice(), zone: matched!.zone, names, columns }, "any") };
  }
  const rows = await runJob(plan, { gpi: 0, lon: 0, lat: 0 }, rowsOf);
  const warnings = periodWarnings({ study, periods, declaredPeriods: declaredPeriodsOf(setup) }, tally, spell);
  return { ...rows, periods, warnings };
}
