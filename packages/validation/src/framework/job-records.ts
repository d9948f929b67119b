// The records of one combination in one job: calculated, or blank with a failure.
import { type Table, frameOf } from "@tesmo/core-series";
import { type Calculator, type Job, type MetricRecord, Status, isStatusField } from "../calculators/calculator.js";
import type { JobSamples } from "../statistics/job-samples.js";
import { Failure } from "./failure.js";
import { frameFor } from "./lending.js";
import type { Combination, Plan } from "./plan.js";

/** One calculator's record for one combination. */
export interface JobRecord {
  readonly combination: Combination;
  readonly calculator: number;
  readonly fields: MetricRecord;
  /** Why the record is blank. */
  readonly failure?: Failure;
  /** The series that the calculator was given. */
  readonly table?: Table;
}

/** Makes sure of the fields that every record has, which a user's calculator may leave out. */
function completed(fields: MetricRecord, { gpi, lon, lat }: Job): MetricRecord {
  if ("gpi" in fields && "lon" in fields && "lat" in fields && "status" in fields) return fields;
  return { gpi, lon, lat, ...(!Object.keys(fields).some(isStatusField) && { status: Status.OK }), ...fields };
}

const NO_ROWS = new Float64Array(0);

/** What a calculator gives for no rows, with the status in every status field. */
function blank(calculator: Calculator, { slots }: Combination, job: Job, status: number): MetricRecord {
  const table = {
    time: NO_ROWS,
    zone: "UTC",
    names: slots.map(({ dataset }) => dataset),
    columns: slots.map(() => NO_ROWS),
  };
  let fields: MetricRecord;
  try {
    fields = { ...completed(calculator.calcMetrics(frameOf(table), job), job) };
  } catch {
    fields = completed({ ...job.metadata, n_obs: 0 }, job);
  }
  for (const field of Object.keys(fields).filter(isStatusField)) fields[field] = status;
  return fields;
}

export function blankRecords(plan: Plan, combination: Combination, job: Job, failure: Failure): JobRecord[] {
  return combination.calculators.map((calculator) => {
    const fields = blank(plan.calculators[calculator], combination, job, failure.status);
    return { combination, calculator, fields, failure };
  });
}

/** A calculator that throws gets a blank record, and the others still run. */
export function calculate(
  plan: Plan,
  combination: Combination,
  table: Table,
  job: Job,
  samples: JobSamples,
): JobRecord[] {
  return combination.calculators.map((position) => {
    const calculator = plan.calculators[position];
    try {
      const fields = calculator.calcMetrics(frameFor(calculator, table, samples), job);
      if (typeof fields !== "object" || fields === null || "then" in fields)
        throw new Error("calcMetrics must return a record at once");
      return { combination, calculator: position, fields: completed(fields, job), table };
    } catch (error) {
      const failure = Failure.of(Status.CALCULATION_FAILED, `calculators[${position}]`, error);
      return {
        combination,
        calculator: position,
        fields: blank(calculator, combination, job, failure.status),
        failure,
      };
    }
  });
}
