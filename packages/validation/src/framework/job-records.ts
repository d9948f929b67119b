// The records of one combination in one job: calculated, or blank with a failure.
import { type Table, keepRows } from "@tesmo/core-series";
import { type Calculator, type Job, type MetricRecord, Status } from "../calculators/calculator.js";
import { type SampleTable, measure } from "../calculators/job-entry.js";
import type { DeclaredRecord } from "../calculators/record-writer.js";
import { isStatusField, parseColumn } from "../columns/parse-column.js";
import type { CommonPeriods } from "./common-periods.js";
import { Failure } from "./failure.js";
import type { Combination, Plan } from "./plan.js";

/** One calculator's record for one combination, and for one subset if it has subsets. */
export interface JobRecord extends DeclaredRecord {
  readonly combination: Combination;
  readonly calculator: number;
  readonly subset?: string;
  /** Why the record is blank. */
  readonly failure?: Failure;
  /** The combination's series. */
  readonly table?: Table;
}

/** Makes sure of the fields that every record has, which a user's calculator may leave out. */
function completed(fields: MetricRecord, { gpi, lon, lat }: Job): MetricRecord {
  if ("gpi" in fields && "lon" in fields && "lat" in fields && "status" in fields) return fields;
  return { gpi, lon, lat, ...(!Object.keys(fields).some(isStatusField) && { status: Status.OK }), ...fields };
}

const NO_ROWS = new Float64Array(0);
/** A calculator without subsets runs once, as if on one subset that has no name and leaves out no row. */
const ALL_ROWS = [[]] as const;

/** Whether a field is only named like a status: metadata such as `qc__status`, or a figure of a dataset called `status`. */
function isNamesake(field: string, fields: MetricRecord, { metadata }: Job): boolean {
  if (field === "status") return false;
  if (Object.is(metadata?.[field], fields[field])) return true;
  if (!Number.isNaN(fields[field])) return false;
  const { of, among } = parseColumn(field);
  return of !== undefined || among !== undefined;
}

/** What a calculator gives for no rows of the named datasets, with the status in every status field. */
export function blankRecord(
  calculator: Calculator,
  names: readonly string[],
  job: Job,
  status: number,
): DeclaredRecord {
  const empty = { time: NO_ROWS, zone: "UTC", names, columns: names.map(() => NO_ROWS) };
  let record: DeclaredRecord;
  try {
    const { fields, columns } = measure(calculator, empty, job);
    record = { fields: { ...completed(fields, job) }, columns };
  } catch {
    record = { fields: completed({ ...job.metadata, n_obs: 0 }, job) };
  }
  for (const field in record.fields)
    if (isStatusField(field) && !isNamesake(field, record.fields, job)) record.fields[field] = status;
  return record;
}

export function blankRecords(plan: Plan, combination: Combination, job: Job, failure: Failure): JobRecord[] {
  const names = combination.members.map(({ dataset }) => dataset);
  return combination.calculators.flatMap((calculator) => {
    const blank = { ...blankRecord(plan.calculators[calculator], names, job, failure.status), failure };
    return (plan.subsets?.[calculator] ?? ALL_ROWS).map(([subset]) => ({ ...blank, combination, calculator, subset }));
  });
}

/** A calculator that throws gets a blank record, and the others still run. Subsets take `periods` by their middles. */
export function calculate(
  plan: Plan,
  combination: Combination,
  table: SampleTable,
  job: Job,
  periods?: CommonPeriods,
): JobRecord[] {
  const records: JobRecord[] = [];
  const dated = periods ? { ...table, time: periods.middlesOf(table.time) } : table;
  for (const calculator of combination.calculators) {
    const all = plan.goesByCalendar?.[calculator] ? dated : table;
    for (const [subset, rowsOf] of plan.subsets?.[calculator] ?? ALL_ROWS) {
      try {
        const rows = rowsOf ? keepRows(all, rowsOf(dated)) : all;
        // The samples describe all rows, so a smaller subset goes without them.
        const given = rows === all ? all : { ...rows, samples: undefined };
        const { fields, columns } = measure(plan.calculators[calculator], given, job);
        if (typeof fields !== "object" || fields === null || "then" in fields)
          throw new Error("calcMetrics must return a record at once");
        records.push({ fields: completed(fields, job), columns, combination, calculator, subset, table });
      } catch (error) {
        const failure = Failure.of(Status.CALCULATION_FAILED, `calculators[${calculator}]`, error);
        const blank = blankRecord(plan.calculators[calculator], table.names, job, failure.status);
        records.push({ ...blank, combination, calculator, subset, failure });
      }
    }
  }
  return records;
}
