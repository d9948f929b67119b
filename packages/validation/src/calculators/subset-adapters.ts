import { TsDistributor } from "@tesmo/climatology";
import {
  ALL_MONTHS,
  type Table,
  TesmoError,
  type TimeFrame,
  checkArgument,
  checkOptions,
  frameOf,
  keepRows,
  show,
  tableOf,
} from "@tesmo/core-series";
import type { Calculator, Job, MetricRecord } from "./calculator.js";
import { MetadataMetrics } from "./metadata-metrics.js";
import { EXPLAIN, reasonOf } from "./reasons.js";
import { setField } from "./record-fields.js";
import { SEASONS, rowsInMonths } from "./seasons.js";

/** How a subset's fields are named. */
export interface SubsetOptions {
  /** `"tuple"` (the default) gives `DJF__R`, and `"join"` gives `DJF|R`. */
  groupResults?: "tuple" | "join";
}

/** A subset's name, and which of a table's rows it holds, ascending. */
export type Subset = readonly [name: string, rowsOf: (table: Table) => Int32Array];

/** Runs a calculator once for each of some subsets of the rows. */
export class BySubset implements Calculator {
  readonly datasetCount: number;
  readonly requiredDataset?: string;
  private readonly separator: string;

  /** @internal */
  constructor(
    private readonly calculator: Calculator,
    private readonly subsets: readonly Subset[],
    options: SubsetOptions = {},
  ) {
    checkOptions(new.target.name, options, { groupResults: ["tuple", "join"] });
    if (typeof calculator?.calcMetrics !== "function" || subsets.length === 0) {
      throw new TesmoError("INVALID_ARGUMENT", `${new.target.name} takes a calculator and one or more subsets`);
    }
    this.datasetCount = calculator.datasetCount;
    this.requiredDataset = calculator.requiredDataset;
    this.separator = options.groupResults === "join" ? "|" : "__";
  }

  /** The position and the metadata appear once. Every other field, `status` and `n_obs` too, gets its subset's name. */
  calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    const table = tableOf(frame, `${this.constructor.name}: the frame`);
    const results = this.subsets.map(([, rowsOf]) =>
      this.calculator.calcMetrics(frameOf(keepRows(table, rowsOf(table))), job),
    );
    const base = MetadataMetrics.prototype.calcMetrics.call(this.describer(), frame, job);
    // A computed field may have taken a metadata field's name.
    const shared = Object.keys(base).filter(
      (field) => field !== "status" && results.every((fields) => Object.is(fields[field], base[field])),
    );
    const record: MetricRecord = { gpi: job.gpi, lon: job.lon, lat: job.lat };
    for (const field of shared) setField(record, field, base[field]);
    const once = new Set(Object.keys(record));
    results.forEach((fields, i) => {
      const prefix = this.subsets[i][0] + this.separator;
      for (const field in fields) if (!once.has(field)) setField(record, prefix + field, fields[field]);
    });
    return record;
  }

  /** @internal The reasons of all subsets that have one. */
  [EXPLAIN](fields: MetricRecord, within?: string): string | undefined {
    const entries = Object.entries(fields);
    const reasons = this.subsets.flatMap(([name]) => {
      const prefix = name + this.separator;
      const own = entries.filter(([field]) => field.startsWith(prefix));
      const record = Object.fromEntries(own.map(([field, value]) => [field.slice(prefix.length), value]));
      return reasonOf(this.calculator, record, within === undefined ? name : within + this.separator + name) ?? [];
    });
    return reasons.length > 0 ? reasons.join("; ") : undefined;
  }

  /** The calculator whose template says which fields are metadata. */
  private describer(): MetadataMetrics {
    const { calculator } = this;
    if (calculator instanceof BySubset) return calculator.describer();
    return calculator instanceof MetadataMetrics ? (calculator as MetadataMetrics) : new MetadataMetrics();
  }
}

/** Runs any calculator once for each subset's rows, naming its fields `{subset}__{field}`. Subsets may overlap. */
export class SubsetsMetricsAdapter extends BySubset {
  constructor(calculator: Calculator, subsets: Record<string, TsDistributor>, options: SubsetOptions = {}) {
    checkArgument("SubsetsMetricsAdapter", "subsets", subsets, "an object");
    const selectors = Object.entries(subsets).map(([name, subset]): Subset => {
      if (subset instanceof TsDistributor) return [name, ({ time, zone }) => subset.rows(time, zone)];
      throw new TesmoError(
        "INVALID_ARGUMENT",
        `SubsetsMetricsAdapter: ${name} must be a TsDistributor, not ${show(subset)}`,
      );
    });
    super(calculator, selectors, options);
  }
}

export function monthSubset([name, months]: [string, readonly number[]]): Subset {
  checkArgument("monthSubsets", name, months, "a list");
  for (const month of months) checkArgument("monthSubsets", `a month of ${name}`, month, ALL_MONTHS);
  return [name, (table) => rowsInMonths(table, months)];
}

/** {@link SubsetsMetricsAdapter} by months, from 1, in the frame's zone: by default `DJF`, `MAM`, `JJA`, `SON` and `ALL`. */
export class MonthsMetricsAdapter extends BySubset {
  constructor(
    calculator: Calculator,
    options: SubsetOptions & { monthSubsets?: Record<string, readonly number[]> } = {},
  ) {
    checkOptions("MonthsMetricsAdapter", options, { monthSubsets: "an object", groupResults: "anything" });
    const { monthSubsets = { ...SEASONS, ALL: ALL_MONTHS }, groupResults } = options;
    super(calculator, Object.entries(monthSubsets).map(monthSubset), { groupResults });
  }
}
