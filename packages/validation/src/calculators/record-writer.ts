import type { ResultColumn } from "../columns/result-column.js";
import type { Bounds } from "../statistics/analytical-intervals.js";
import type { MetricRecord } from "./calculator.js";

/** A record, with what is known of its fields. A user's calculator declares none. */
export interface DeclaredRecord {
  readonly fields: MetricRecord;
  readonly columns?: readonly ResultColumn[];
}

/** Fills a record. Each figure goes in together with its declaration, so the two cannot drift apart. */
export class RecordWriter implements DeclaredRecord {
  readonly columns: ResultColumn[] = [];

  constructor(readonly fields: MetricRecord) {}

  put(column: ResultColumn, value: number | Float64Array = NaN): void {
    this.fields[column.name] = value;
    this.columns.push(column);
  }

  /** Puts an interval as `R_ci_lower` and `R_ci_upper`, or as `snr_ci_lower__A` and so on for one dataset. */
  putLimits(metric: string, bounds: Bounds | undefined, of?: string): void {
    const suffix = of === undefined ? "" : `__${of}`;
    this.put({ name: `${metric}_ci_lower${suffix}`, metric, part: "lower", of }, bounds?.lower);
    this.put({ name: `${metric}_ci_upper${suffix}`, metric, part: "upper", of }, bounds?.upper);
  }
}
