import { ALL_MONTHS, type TimeFrame, take } from "@tesmo/core-series";
import { scaleSample } from "../scaling/fits.js";
import { Pair } from "../statistics/pair.js";
import { type Sample, completeSamples } from "../statistics/sample.js";
import { collocateSamples } from "../statistics/triple.js";
import { type Job, type MetricRecord, Status } from "./calculator.js";
import { checkLabels, findColumns, positionPairs, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { type CalculatorOptions, MetadataMetrics, recordFor } from "./metadata-metrics.js";
import { PAIR_FIELDS, SPEARMAN, pairField } from "./pair-fields.js";
import { EXPLAIN } from "./reasons.js";
import type { RecordWriter } from "./record-writer.js";
import { SEASONS, rowsInMonths } from "./seasons.js";
import { TRIPLE_FIELDS } from "./triple-metrics.js";

/** The options of {@link HSAFMetrics}. */
export interface HsafOptions extends CalculatorOptions {
  /** Default `"k1"`, the second column. */
  otherName1?: string;
  /** Default `"k2"`, the third. */
  otherName2?: string;
  /** What the fields call the three, the reference first. Default their own names. */
  datasetNames?: string[];
}

/** Without samples, every field is NaN. */
function putSeason(record: RecordWriter, season: string, labels: string[], samples?: Sample[]): void {
  const metrics = samples && collocateSamples(samples, 0);
  labels.forEach((of, i) => {
    const put = (metric: string, value?: number) =>
      record.put({ name: `${of}_${season}_${metric}`, metric, of, season }, value);
    for (const [metric, key] of TRIPLE_FIELDS) put(metric, metrics?.[key][i]);
    put("err_var", metrics && metrics.errStd[i] ** 2);
  });
  const scaled = samples?.map((sample, i) => (i === 0 ? sample : scaleSample("min_max", sample, samples[0])));
  for (const [a, b] of positionPairs(3)) {
    const among = [labels[a], labels[b]];
    const called = (suffix: string) => ({ name: [...among, season, suffix].join("_"), among, season });
    const pair = samples && new Pair(samples[a], samples[b]);
    const scaledPair = scaled?.[a] && scaled[b] && new Pair(scaled[a], scaled[b]);
    for (const field of ["R", "p_R", ...SPEARMAN] as const)
      record.put({ ...PAIR_FIELDS[field].column, ...called(field) }, pairField(pair, field));
    record.put({ ...called("bias"), metric: "BIAS", isRescaled: true }, pairField(scaledPair, "BIAS"));
    record.put({ ...called("ubrmsd"), metric: "urmsd", isRescaled: true }, pairField(scaledPair, "urmsd"));
  }
}

/**
 * The metrics of EUMETSAT's H SAF, for `ALL`, `DJF`, `MAM`, `JJA` and `SON`, each on that season's rows alone:
 * `{S}_n_obs`; `{m}_{S}_snr`, `_beta`, `_err_std` and `_err_var` of each member; and `{a}_{b}_{S}_R`, `_p_R`, `_rho`,
 * `_p_rho`, `_bias` and `_ubrmsd` of each pair, the last two after scaling to the reference's minimum and maximum.
 */
export class HSAFMetrics extends MetadataMetrics<HsafOptions> {
  override readonly datasetCount = 3;

  constructor(options: HsafOptions = {}) {
    super(options, { otherName1: "text", otherName2: "text", datasetNames: "a list of names" });
    checkLabels(new.target.name, options.datasetNames, 3);
  }

  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  override [EXPLAIN](fields: MetricRecord, subset?: string): string | undefined {
    return super[EXPLAIN]({ status: fields.status, n_obs: fields.ALL_n_obs }, subset);
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const { otherName1 = "k1", otherName2 = "k2", datasetNames } = this.options;
    const record = recordFor(job, this.options);
    const { names, columns } = findColumns(table, ["ref", otherName1, otherName2], this.constructor.name);
    for (const [season, months] of Object.entries({ ALL: ALL_MONTHS, ...SEASONS })) {
      const rows = rowsInMonths(table, months);
      const samples = completeSamples(columns.map((values) => take(values, rows)));
      const isEnough = samples[0].size >= this.minObs;
      if (season === "ALL" && !isEnough) record.fields.status = Status.TOO_FEW_ROWS;
      record.put({ name: `${season}_n_obs`, metric: "n_obs", season }, samples[0].size);
      putSeason(record, season, datasetNames ?? names, isEnough ? samples : undefined);
    }
    return record;
  }
}
offerToJobs(HSAFMetrics.prototype, "calcMetrics");
