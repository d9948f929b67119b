import { ALL_MONTHS, type TimeFrame, take } from "@tesmo/core-series";
import { scaleSample } from "../scaling/fits.js";
import { Pair } from "../statistics/pair.js";
import { type Sample, completeSamples } from "../statistics/sample.js";
import { covarianceMatrix, tripleCollocation } from "../statistics/triple.js";
import { type Job, type MetricRecord, Status } from "./calculator.js";
import { checkLabels, findColumns, positionPairs } from "./columns.js";
import { type CalculatorOptions, MetadataMetrics } from "./metadata-metrics.js";
import { SPEARMAN, pairField } from "./pair-fields.js";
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
function addSeason(record: MetricRecord, season: string, labels: string[], samples?: Sample[]): void {
  const metrics = samples && tripleCollocation(covarianceMatrix(samples), samples[0].size, 0);
  labels.forEach((label, i) => {
    for (const [field, key] of TRIPLE_FIELDS) record[`${label}_${season}_${field}`] = metrics?.[key][i] ?? NaN;
    record[`${label}_${season}_err_var`] = (metrics?.errStd[i] ?? NaN) ** 2;
  });
  const scaled = samples?.map((sample, i) => (i === 0 ? sample : scaleSample("min_max", sample, samples[0])));
  for (const [a, b] of positionPairs(3)) {
    const prefix = `${labels[a]}_${labels[b]}_${season}`;
    const pair = samples && new Pair(samples[a], samples[b]);
    const scaledPair = scaled?.[a] && scaled[b] && new Pair(scaled[a], scaled[b]);
    for (const field of ["R", "p_R", ...SPEARMAN] as const) record[`${prefix}_${field}`] = pairField(pair, field);
    record[`${prefix}_bias`] = pairField(scaledPair, "BIAS");
    record[`${prefix}_ubrmsd`] = pairField(scaledPair, "urmsd");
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
    const { otherName1 = "k1", otherName2 = "k2", datasetNames } = this.options;
    const record = super.calcMetrics(frame, job);
    const { names, columns } = findColumns(frame, ["ref", otherName1, otherName2], this.constructor.name);
    for (const [season, months] of Object.entries({ ALL: ALL_MONTHS, ...SEASONS })) {
      const rows = rowsInMonths(frame, months);
      const samples = completeSamples(columns.map((values) => take(values, rows)));
      const isEnough = samples[0].size >= this.minObs;
      if (season === "ALL" && !isEnough) record.status = Status.TOO_FEW_ROWS;
      record[`${season}_n_obs`] = samples[0].size;
      addSeason(record, season, datasetNames ?? names, isEnough ? samples : undefined);
    }
    return record;
  }
}
