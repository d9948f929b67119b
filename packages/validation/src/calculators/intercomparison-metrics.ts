import { TesmoError, type TimeFrame, checkOptions, show } from "@tesmo/core-series";
import { scaleSample } from "../scaling/fits.js";
import type { PairField } from "../metrics/by-name.js";
import { Pair } from "../statistics/pair.js";
import type { Sample } from "../statistics/sample.js";
import { collocateSamples } from "../statistics/triple.js";
import type { Job, MetricRecord } from "./calculator.js";
import { checkLabels, findSamples, positionPairs, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { type CalculatorOptions, MetadataMetrics, recordFor } from "./metadata-metrics.js";
import { KENDALL, MSE_PARTS, PAIR_FIELDS, SPEARMAN, pairField } from "./pair-fields.js";
import type { RecordWriter } from "./record-writer.js";
import { TRIPLE_FIELDS } from "./triple-metrics.js";

/** The options of {@link IntercomparisonMetrics}. */
export interface IntercomparisonOptions extends CalculatorOptions {
  /** The reference's column. Default `"ref"`, the first. */
  refname?: string;
  /** The other columns. Default `["k1", "k2", "k3"]`, the next three. */
  otherNames?: string[];
  /** What the fields call the columns, the reference first. Default their own names. */
  datasetNames?: string[];
  /** Fills `rho` and `p_rho`, which are NaN otherwise. Default true. */
  calcRho?: boolean;
  /** The same for `tau` and `p_tau`. Default false. */
  calcTau?: boolean;
  /** Also the pairs without the reference. Default false. */
  metricsBetweenNonref?: boolean;
}

const RULES = {
  refname: "text",
  otherNames: "a list of names",
  datasetNames: "a list of names",
  calcRho: "true or false",
  calcTau: "true or false",
  metricsBetweenNonref: "true or false",
} as const;
const FIELDS: PairField[] = ["R", "p_R", ...SPEARMAN, ...KENDALL, "BIAS", "RMSD", "RSS", ...MSE_PARTS, "urmsd"];

function checkOthers(where: string, names: readonly string[], least: number): void {
  if (names.length >= least && new Set(names).size === names.length) return;
  throw new TesmoError(
    "INVALID_OPTION",
    `${where}: otherNames must be ${least} or more different names, not ${show(names)}`,
  );
}

/**
 * The metrics of several datasets against one reference, in one record, as `{metric}_between_{a}_and_{b}`. Unlike in the
 * pairwise calculator, `urmsd` is taken after every column is given the reference's mean and standard deviation.
 */
export class IntercomparisonMetrics extends MetadataMetrics<IntercomparisonOptions> {
  override readonly datasetCount: number;
  private readonly columns: string[];

  constructor(options: IntercomparisonOptions = {}) {
    super(options, RULES);
    this.columns = [options.refname ?? "ref", ...(options.otherNames ?? ["k1", "k2", "k3"])];
    this.datasetCount = this.columns.length;
    checkOthers(new.target.name, this.columns.slice(1), 1);
    checkLabels(new.target.name, options.datasetNames, this.datasetCount);
  }

  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const record = recordFor(job, this.options);
    const { names, samples } = findSamples(table, this.columns, this.constructor.name);
    const isEnough = this.counted(record.fields, samples[0].size);
    this.addMetrics(record, this.options.datasetNames ?? names, isEnough ? samples : undefined);
    return record;
  }

  /** @internal Without samples, every field is NaN. */
  protected addMetrics(record: RecordWriter, labels: string[], samples?: Sample[]): void {
    const { calcRho = true, calcTau, metricsBetweenNonref } = this.options;
    const off: PairField[] = [...(calcRho ? [] : SPEARMAN), ...(calcTau ? [] : KENDALL)];
    const scaled = samples?.map((sample, i) => (i === 0 ? sample : scaleSample("mean_std", sample, samples[0])));
    for (const [a, b] of positionPairs(this.datasetCount).filter(([first]) => first === 0 || metricsBetweenNonref)) {
      const pair = samples && new Pair(samples[a], samples[b]);
      const scaledPair = scaled?.[a] && scaled[b] && new Pair(scaled[a], scaled[b]);
      const among = [labels[a], labels[b]];
      for (const field of FIELDS) {
        const isRescaled = field === "urmsd";
        const source = isRescaled ? scaledPair : off.includes(field) ? undefined : pair;
        const name = `${field}_between_${labels[a]}_and_${labels[b]}`;
        record.put({ ...PAIR_FIELDS[field].column, name, among, isRescaled }, pairField(source, field));
      }
    }
  }
}
offerToJobs(IntercomparisonMetrics.prototype, "calcMetrics");

/** The options of {@link TCMetrics}. Its `otherNames` default to `["k1", "k2"]`. */
export interface TCOptions extends IntercomparisonOptions {
  /** Also the reference's own triple metrics. Default true. */
  tcMetricsForRef?: boolean;
}

/**
 * {@link IntercomparisonMetrics}, and triple collocation of the reference with every two others, as
 * `{snr|err_std|beta}_{member}_between_{ref}_and_{b}_and_{c}`.
 */
export class TCMetrics extends IntercomparisonMetrics {
  private readonly forReference: boolean;

  constructor(options: TCOptions = {}) {
    const rules = {
      ...RULES,
      tcMetricsForRef: "true or false",
      minObs: "anything",
      metadataTemplate: "anything",
    } as const;
    checkOptions(new.target.name, options, rules);
    const { tcMetricsForRef = true, otherNames = ["k1", "k2"], ...rest } = options;
    checkOthers(new.target.name, otherNames, 2);
    super({ ...rest, otherNames });
    this.forReference = tcMetricsForRef;
  }

  /** @internal */
  protected override addMetrics(record: RecordWriter, labels: string[], samples?: Sample[]): void {
    super.addMetrics(record, labels, samples);
    for (const others of positionPairs(this.datasetCount).filter(([first]) => first > 0)) {
      const members = [0, ...others];
      const triple = samples && members.map((i) => samples[i]);
      const metrics = triple && collocateSamples(triple, 0);
      const among = members.map((i) => labels[i]);
      for (const [metric, key] of TRIPLE_FIELDS) {
        among.forEach((of, i) => {
          const name = `${metric}_${of}_between_${among.join("_and_")}`;
          if (i > 0 || this.forReference) record.put({ name, metric, of, among }, metrics?.[key][i]);
        });
      }
    }
  }
}
