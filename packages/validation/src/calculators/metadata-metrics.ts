import { type Rules, type TimeFrame, checkOptions } from "@tesmo/core-series";
import { type Calculator, type Job, type MetricRecord, Status } from "./calculator.js";
import { EXPLAIN, MIN_OBS, tooFewRows } from "./reasons.js";
import { setField } from "./record-fields.js";
import { RecordWriter } from "./record-writer.js";

/** The options of every calculator. */
export interface CalculatorOptions {
  /** With fewer complete rows than this, the status is 1 and every metric NaN. Default 10. */
  minObs?: number;
  /** The metadata fields to copy from the job, each with its value for a job that lacks it. Default: all the job has. */
  metadataTemplate?: Record<string, number | string>;
}

/** Begins a job's record with its position, a `status` of 0 and its metadata. */
export function recordFor({ gpi, lon, lat, metadata }: Job, { metadataTemplate }: CalculatorOptions): RecordWriter {
  const fields: MetricRecord = { gpi, lon, lat, status: Status.OK };
  for (const [name, fallback] of Object.entries(metadataTemplate ?? metadata ?? {})) {
    const given = metadata && Object.hasOwn(metadata, name) ? metadata[name] : undefined;
    if (!Object.hasOwn(fields, name)) setField(fields, name, given ?? fallback);
  }
  return new RecordWriter(fields);
}

/**
 * The base of the calculators, which by itself gives `gpi`, `lon`, `lat`, the metadata and a `status` of 0. A subclass
 * adds to the record of `super.calcMetrics`.
 */
export class MetadataMetrics<Options extends CalculatorOptions = CalculatorOptions> implements Calculator {
  readonly datasetCount: number = 2;
  protected readonly options: Options;
  protected readonly minObs: number;

  /** `otherName` is kept in `options` for a subclass; this class looks up no column. */
  constructor(options?: Options & { otherName?: string });
  /** @internal */
  constructor(options: Options, ownRules: Rules<Omit<Options, keyof CalculatorOptions>>);
  constructor(options = {} as Options, ownRules: object = { otherName: "text" }) {
    const rules = { minObs: "an integer from 0", metadataTemplate: "an object", ...ownRules } as Rules<Options>;
    this.options = { ...checkOptions(new.target.name, options, rules) };
    this.minObs = options.minObs ?? MIN_OBS;
  }

  calcMetrics(_frame: TimeFrame, { gpi, lon, lat, metadata }: Job): MetricRecord {
    return recordFor({ gpi, lon, lat, metadata }, this.options).fields;
  }

  /** @internal A subclass may give a status for a cause of its own, so the count is looked at too. */
  [EXPLAIN](fields: MetricRecord, subset?: string): string | undefined {
    const isShort = fields.status === Status.TOO_FEW_ROWS && Number(fields.n_obs) < this.minObs;
    return isShort ? tooFewRows(fields, { minObs: this.minObs }, subset) : undefined;
  }

  /** Puts the row count and its status into a record, and tells whether there are enough rows for metrics. */
  protected counted(record: MetricRecord, rows: number): boolean {
    record.n_obs = rows;
    if (rows < this.minObs) record.status = Status.TOO_FEW_ROWS;
    return rows >= this.minObs;
  }
}
