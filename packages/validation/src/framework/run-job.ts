// One job, from reading to records: read, mask, match, scale, calculate.
import { type Allocator, type Table, Workspace, formatDuration, messageOf, selectColumns } from "@tesmo/core-series";
import { type Job, Status } from "../calculators/calculator.js";
import type { SampleTable } from "../calculators/job-entry.js";
import type { Sample } from "../statistics/sample.js";
import type { Member } from "./combinations.js";
import type { Reading, Source } from "./dataset.js";
import { Failure } from "./failure.js";
import { type JobRecord, blankRecords, calculate } from "./job-records.js";
import { type Matched, applyMask, completeTimes, matchNearest, matchWith } from "./matching.js";
import type { Plan } from "./plan.js";
import { type Scaler, scaleInJob } from "./scaler.js";

/** The records of a job, and as far as it got, what they came from. */
export interface JobOutcome {
  records: JobRecord[];
  readonly readings: Map<string, Reading>;
  /** For each mask, the times that it was asked about, and those for which it had no row in reach. */
  readonly maskCover: Map<string, { times: number; unreached: number }>;
  matched?: Matched;
}

/** The memory of jobs that have ended, for the next ones. */
const idleWorkspaces: Workspace[] = [];

const absences = (readings: Iterable<[string, Reading]>): string =>
  [...readings].flatMap(([name, { absence }]) => (absence ? `${name}: ${absence}` : [])).join("; ");

async function read({ manager }: Plan, source: Source, job: Job): Promise<Reading> {
  try {
    return await source.readFor(job, manager.reference);
  } catch (error) {
    throw Failure.of(Status.READ_FAILED, source.name, error);
  }
}

const listedColumns = ({ name, dataset }: Source, table: Table): Table => selectColumns(table, dataset.columns, name);

async function readAndMatch(plan: Plan, job: Job, outcome: JobOutcome, memory: Allocator): Promise<Matched> {
  const { manager, temporalRef, matching } = plan;
  const { readings } = outcome;
  const tables = new Map<string, Table>();
  const reference = await read(plan, manager.reference, job);
  readings.set(manager.refName, reference);
  if (!reference.table) throw new Failure(Status.NO_DATA, absences(readings));
  for (const source of manager.others) readings.set(source.name, await read(plan, source, job));
  const masks: (Table | null)[] = [];
  for (const { source } of plan.masks) masks.push((await read(plan, source, job)).table);
  if (!manager.others.some(({ name }) => readings.get(name)?.table))
    throw new Failure(Status.NO_DATA, absences(readings));

  for (const source of manager.sources) {
    const table = readings.get(source.name)?.table;
    if (table) tables.set(source.name, listedColumns(source, table));
  }
  const flags = masks.map((mask, i) => mask && listedColumns(plan.masks[i].source, mask));
  if (matching === "combined" && tables.size < readings.size)
    throw new Failure(Status.NO_COMMON_TIMES, absences(readings));
  let times = tables.get(temporalRef);
  if (!times) throw new Failure(Status.MATCHING_FAILED, absences(readings));

  for (const [i, { source, reach }] of plan.masks.entries()) {
    const mask = flags[i];
    const { length } = times.time;
    const masked: { table: Table; unreached: number } = mask
      ? applyMask(times, mask, reach, source.name)
      : { table: times, unreached: length };
    outcome.maskCover.set(source.name, { times: length, unreached: masked.unreached });
    times = masked.table;
    if (times.time.length === 0) throw new Failure(Status.TOO_FEW_ROWS, `${source.name}: the mask leaves no time`);
  }
  tables.set(temporalRef, times);
  return typeof matching === "function"
    ? matchWith(matching, tables, plan.members, temporalRef)
    : matchNearest(tables, plan.members, temporalRef, plan.reach, memory);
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
): Promise<{ time: Float64Array; samples: Sample[] }> {
  const step = `scaling to ${target.dataset}`;
  try {
    const { time, samples } = await scaleInJob(scaler, table, position, job);
    const failed = samples.findIndex((sample) => !sample?.isFinite);
    if (failed < 0) return { time, samples: samples as Sample[] };
    const cause = `is it constant in the ${table.time.length} matched rows?`;
    const problem = `${table.names[failed]}: ${step} gives values that are not finite`;
    throw new Failure(Status.SCALING_FAILED, `${problem}; ${cause}`);
  } catch (error) {
    throw Failure.of(Status.SCALING_FAILED, step, error);
  }
}

function noCommonTimes(plan: Plan, matched: Matched, members: readonly Member[], outcome: JobOutcome): Failure {
  const within = `within ${formatDuration(plan.reach)} of the times of ${plan.temporalRef}`;
  const empty = members.filter((member) => !matched.columns.get(member)?.some(Number.isFinite));
  const causes = empty.map(({ dataset, column }) => {
    const lack = dataset === plan.temporalRef ? `${column} has no values` : `no value of ${column} ${within}`;
    return `${dataset}: ${outcome.readings.get(dataset)?.absence ?? lack}`;
  });
  const together = `${members.map(({ label }) => label).join(", ")} never all have a value ${within}`;
  return new Failure(Status.NO_COMMON_TIMES, [...new Set(causes)].join("; ") || together);
}

/** The outcome of a job that failed as a whole. */
export function failedJob(plan: Plan, job: Job, failure: Failure): JobOutcome {
  const records = plan.combinations.flatMap((combination) => blankRecords(plan, combination, job, failure));
  return { records, readings: new Map(), maskCover: new Map() };
}

/**
 * Runs a job and gives its outcome to `use`. Whatever goes wrong becomes blank records with a failure. The outcome's
 * matched series and tables are valid only until `use` returns.
 */
export async function runJob<Result>(plan: Plan, job: Job, use: (outcome: JobOutcome) => Result): Promise<Result> {
  const outcome: JobOutcome = { records: [], readings: new Map(), maskCover: new Map() };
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
        ({ time, samples } = await scale(plan.scaler, unscaled, needed.indexOf(target), target, job));
      }
      const names = members.map(({ dataset }) => dataset);
      const table = tableOfSamples(time, matched.zone, names, samples.slice(0, members.length));
      outcome.records.push(...calculate(plan, combination, table, job));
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
