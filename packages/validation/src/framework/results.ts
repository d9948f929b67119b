import { type DataFrame, type NamedColumns, TesmoError, plainFrame, show } from "@tesmo/core-series";
import type { Calculator, MetricRecord } from "../calculators/calculator.js";
import { reasonOf } from "../calculators/reasons.js";
import { setField } from "../calculators/record-fields.js";
import { isStatusField } from "../columns/parse-column.js";
import type { JobRecord } from "./job-records.js";
import type { Plan } from "./plan.js";
import { RecordTable } from "./record-table.js";

/**
 * The fields of all calculators for one job and one combination. A blank record also has a `reason`, in words. With
 * `handleErrors: "ignore"`, so has every record with a status other than 0.
 */
export interface ResultRecord {
  /** The combination, as `NAME.column`, sorted by name. `BIAS` is the first minus the second. */
  datasets: string[];
  gpi: number;
  lon: number;
  lat: number;
  [field: string]: MetricRecord[string] | string[];
}

/** The fields with `datasets` first, in place of any field of that name. */
const withDatasets = <Label>(fields: MetricRecord, datasets: Label) =>
  Object.assign({ datasets, ...fields }, { datasets });

/** A record lists a field such as `2024` before all others. This puts it behind the position and status, with the metadata. */
function withNumberedAsMetadata({ names, columns }: NamedColumns): NamedColumns {
  const numbered = names.indexOf("datasets");
  if (numbered <= 0) return { names, columns };
  const end = Math.max(names.indexOf("lat"), names.indexOf("status")) + 1;
  const moved = <Item>(items: readonly Item[]): Item[] => [
    ...items.slice(numbered, end),
    ...items.slice(0, numbered),
    ...items.slice(end),
  ];
  return { names: moved(names), columns: moved(columns) };
}

/** What a validation gives: a table of typed columns for each calculator. */
export class ValidationResults {
  private readonly tables: RecordTable[];
  private jobCount = 0;

  /** @internal */
  constructor(
    private readonly plan: Plan,
    private readonly explainsStatuses = false,
  ) {
    this.tables = plan.calculators.map(() => new RecordTable());
  }

  /** @internal */
  add(records: readonly JobRecord[]): void {
    for (const { calculator, fields, failure } of records) {
      // A `reason` that the calculator wrote itself, or copied from the metadata, stays.
      const isExplained = this.explainsStatuses && !Object.hasOwn(fields, "reason");
      const reason =
        failure?.message ?? (isExplained ? reasonOf(this.plan.calculators[calculator], fields) : undefined);
      this.tables[calculator].append(reason === undefined ? fields : { ...fields, reason });
    }
    this.jobCount++;
  }

  /**
   * A record for each job and combination, in that order. Calculators of one size share it: the earlier wins a clash of
   * fields, except that a status is the first that is not 0.
   */
  toRecords(): ResultRecord[] {
    const nextRow = this.tables.map(() => 0);
    const merge = (merged: MetricRecord, later: MetricRecord): MetricRecord => {
      for (const field in later) {
        if (!Object.hasOwn(merged, field) || (merged[field] === 0 && isStatusField(field)))
          setField(merged, field, later[field]);
      }
      return merged;
    };
    return Array.from({ length: this.jobCount }, () =>
      this.plan.combinations.map(({ members, calculators }) => {
        const records = calculators.map((calculator) => this.tables[calculator].record(nextRow[calculator]++));
        const datasets = members.map(({ label }) => label);
        return withDatasets(records.reduce(merge), datasets) as ResultRecord;
      }),
    ).flat();
  }

  /**
   * One calculator's results, given by itself or by its position (default the first): `datasets`, joined by `+`, and
   * its fields. Arrays, such as rolling metrics, give a row for each entry.
   */
  toDataFrame(calculator: Calculator | number = 0): DataFrame {
    const position = typeof calculator === "number" ? calculator : this.plan.calculators.indexOf(calculator);
    const table = this.tables[position] as RecordTable | undefined;
    if (!table)
      throw new TesmoError("INVALID_ARGUMENT", `toDataFrame: ${show(calculator)} is not one of the calculators`);
    const labels = this.plan.combinations
      .filter(({ calculators }) => calculators.includes(position))
      .map(({ members }) => members.map(({ label }) => label).join("+"));
    const labelled = new RecordTable();
    for (let row = 0; row < table.length; row++)
      labelled.append(withDatasets(table.record(row), labels[row % labels.length]));
    return plainFrame(withNumberedAsMetadata(labelled.toColumns()));
  }

  /** {@link toDataFrame} of each calculator, in their order. */
  toDataFrames(): DataFrame[] {
    return this.tables.map((_, position) => this.toDataFrame(position));
  }
}
