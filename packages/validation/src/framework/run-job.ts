// One job, from reading to records: read, mask, match, scale, calculate.
import { type Allocator, Workspace, formatDuration, messageOf } from "@tesmo/core-series";
import { type Job, Status } from "../calculators/calculator.js";
import type { SampleTable } from "../calculators/job-entry.js";
import type { Sample } from "../statistics/sample.js";
import type { Member } from "./combinations.js";
import { Failure } from "./failure.js";
import { type JobRecord, blankRecords, calculate } from "./job-records.js";
import { type Matched, completeTimes, matchNearest, matchWith } from "./matching.js";
import type { Plan } from "./plan.js";
import { type PointFindings, readPoint } from "./read-point.js";
import { type Scaler, scaleInJob } from "./scaler.js";

/** The records of a job, and as far as it got, what they came from. */
export interface JobOutcome extends PointFindings {
  records: JobRecord[];
  matched?: Matched;
}

/** The memory of jobs that have ended, for the next ones. */
const idleWorkspaces: Workspace[] = [];

async function readAndMatch(plan: Plan, job: Job, outcome: JobOutcome, memory: Allocator): Promise<Matched> {
  const { temporalRef, matching, members, periods, reach } = plan;
  const tables = await readPoint(plan, job, outcome);
  return typeof matching === "function"
    ? matchWith(matching, tables, members, temporalRef)
    : matchNearest(tables, members, temporalRef, periods ? 0 : reach, memory);
}

function tableOfSamples(time: Float64Array, zone: string, names: string[], samples: Sample[]): Required<SampleTable> {
  return { time, zone, names, samples, columns: samples.map(({ values }) => values) };
}

async function scale(
  scaler: Scaler,
  table: Required<SampleTable>,
  position: number,
  target: Member,
  job: Job,
): Promise<{ time: Float64Array; samples: Sample[] } | Failure> {
  const step = `scaling to ${target.dataset}`;
  try {
    const { time, samples } = await scaleInJob(scaler, table, position, job);
    const failed = samples.findIndex((sample) => !sample?.isFinite);
    if (failed < 0) return { time, samples: samples as Sample[] };
    const cause = `is it constant in the ${table.time.length} matched rows?`;
    const problem = `${table.names[failed]}: ${step} gives values that are not finite`;
    return new Failure(Status.SCALING_FAILED, `${problem}; ${cause}`);
  } catch (error) {
    return Failure.of(Status.SCALING_FAILED, step, error);
  }
}

function noCommonTimes(plan: Plan, matched: Matched, members: readonly Member[], outcome: JobOutcome): Failure {
  const within = `${plan.periods ? "in the periods" : `within ${formatDuration(plan.reach)} of the times`} of ${plan.temporalRef}`;
  const empty = members.filter((member) => !matched.columns.get(member)?.some(Number.isFinite));
  const causes = empty.map(({ dataset, column }) => {
    const lack = dataset === plan.temporalRef ? `${column} has no values` : `no value of ${column} ${within}`;
    return `${dataset}: ${outcome.readings.get(dataset)?.absence ?? lack}`;
  });
  const together = `${members.map(({ label }) => label).join(", ")} never all have a value ${within}`;
  const thinned = members.flatMap(({ dataset }) => {
    const { thin, valued } = outcome.readings.get(dataset)?.notes ?? {};
    return thin ? `${dataset}: minCoverage removes ${thin} of its ${valued} periods with values` : [];
  });
  const reasons = new Set([...(causes.length > 0 ? causes : [together]), ...thinned]);
  return new Failure(Status.NO_COMMON_TIMES, [...reasons].join("; "));
}

/** The outcome of a job that failed as a whole. */
export function failedJob(plan: Plan, job: Job, failure: Failure): JobOutcome {
  const records = plan.combinations.flatMap((combination) => blankRecords(plan, combination, job, failure));
  return { records, readings: new Map(), masks: new Map() };
}

/**
 * Runs a job and gives its outcome to `use`. Whatever goes wrong becomes blank records with a failure. The outcome's
 * matched series and tables are valid only until `use` returns.
 */
export async function runJob<Result>(plan: Plan, job: Job, use: (outcome: JobOutcome) => Result): Promise<Result> {
  const outcome: JobOutcome = { records: [], readings: new Map(), masks: new Map() };
  const memory = idleWorkspaces.pop() ?? new Workspace();
  try {
    const matched = await readAndMatch(plan, job, outcome, memory);
    outcome.matched = matched;
    const common = plan.matching === "combined" ? completeTimes(matched, plan.members, memory) : undefined;
    for (const combination of plan.combinations) {
      const { members, target } = combination;
      const needed = !target || members.includes(target) ? members : [...members, target];
      const complete = common ?? completeTimes(matched, needed, memory);
      let { time } = complete;
      if (time.length === 0) {
        const failure = noCommonTimes(plan, matched, common ? plan.members : needed, outcome);
        outcome.records.push(...blankRecords(plan, combination, job, failure));
        continue;
      }
      let samples = needed.map((member) => complete.samples.get(member)!);
      if (plan.scaler && target) {
        const labels = needed.map(({ dataset, label }) =>
          plan.manager.datasets[dataset].columns.length > 1 ? label : dataset,
        );
        const unscaled = tableOfSamples(time, matched.zone, labels, samples);
        const scaled = await scale(plan.scaler, unscaled, needed.indexOf(target), target, job);
        if (scaled instanceof Failure) {
          if (plan.matching !== "pairwise") throw scaled;
          outcome.records.push(...blankRecords(plan, combination, job, scaled));
          continue;
        }
        ({ time, samples } = scaled);
      }
      const names = members.map(({ dataset }) => dataset);
      const table = tableOfSamples(time, matched.zone, names, samples.slice(0, members.length));
      outcome.records.push(...calculate(plan, combination, table, job, outcome.periods));
    }
  } catch (error) {
    const failure = error instanceof Failure ? error : new Failure(Status.FAILED, messageOf(error), error);
    outcome.records = failedJob(plan, job, failure).records;
  }
  try {
    return use(outcome);
  } finally {
    idleWorkspaces.push(memory.reset());
  }
}
