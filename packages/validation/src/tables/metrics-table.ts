import {
  type DataFrame,
  type Table,
  TesmoError,
  checkArgument,
  checkOptions,
  formatNumber,
  isNumeric,
  numericColumn,
} from "@tesmo/core-series";
import type { MetricRecord } from "../calculators/calculator.js";
import {
  PAIR_FIELDS,
  type PairField,
  addAnalyticalBounds,
  addBootstrappedBounds,
  addBounds,
  addPairFields,
} from "../calculators/pair-fields.js";
import { TRIPLE_FIELDS } from "../calculators/triple-metrics.js";
import { RecordTable } from "../framework/record-table.js";
import { BOOTSTRAP_RULES, type BootstrapOptions, bootstrapSettings } from "../metrics/bootstrapped-ci.js";
import { checkAutocorrelation, effectiveSize, persistence } from "../statistics/autocorrelation.js";
import { bootstrapTriple } from "../statistics/bootstrap.js";
import { Pair } from "../statistics/pair.js";
import { completeSamples } from "../statistics/sample.js";
import { covarianceMatrix, tripleCollocation } from "../statistics/triple.js";
import { readableFrame } from "./readable-frame.js";

/** The options of `.metrics()`. */
export interface MetricsOptions extends Pick<BootstrapOptions, "alpha" | "autocorrelation" | "nsamples" | "seed"> {
  /**
   * Adds confidence limits, as `R_ci_lower` and so on: with `true` or `"analytical"`, for the metrics that have a
   * formula; with `"bootstrap"`, for all. Default false, unless `alpha` or `autocorrelation` is given.
   */
  intervals?: boolean | "analytical" | "bootstrap";
  /** Default `R`, `p_R`, `rho`, `BIAS`, `RMSD` and `urmsd`. */
  metrics?: PairField[];
  /** Only the pairs with this column, which is then `x` in each. Default all pairs, in the frame's order. */
  reference?: string;
}

/** The options of `.tripleCollocation()`. */
export interface TripleCollocationOptions extends Pick<
  BootstrapOptions,
  "alpha" | "autocorrelation" | "nsamples" | "seed"
> {
  /** Adds bootstrapped limits, as `snr_ci_lower` and so on. Default false, unless `alpha` or `autocorrelation` is given. */
  intervals?: boolean;
  /** The three columns. Needed only if the frame has more numeric ones. */
  columns?: string[];
  /** The column in whose units the errors are given. Default the first. */
  reference?: string;
}

const { alpha, autocorrelation, nsamples, seed } = BOOTSTRAP_RULES;
const INTERVAL_RULES = { alpha, autocorrelation, nsamples, seed };
/** With fewer rows, bootstrapped limits are NaN. */
const FEWEST_TO_BOOTSTRAP = 100;

function intervalsOf(where: string, options: MetricsOptions): NonNullable<MetricsOptions["intervals"]> {
  checkAutocorrelation(where, options.autocorrelation);
  return options.intervals ?? (options.alpha !== undefined || Boolean(options.autocorrelation));
}

function limitsNote({ alpha = 0.05, autocorrelation }: MetricsOptions): string {
  const rows = autocorrelation ? "are corrected for autocorrelation" : "take the rows as independent";
  return `The ${formatNumber(100 * (1 - alpha))}% limits ${rows}.`;
}

const numericNames = ({ names, columns }: Table): string[] => names.filter((_, i) => isNumeric(columns[i]));

function toFrame(records: readonly MetricRecord[], notes: (string | false)[]): DataFrame {
  const table = new RecordTable();
  for (const record of records) table.append(record);
  return readableFrame(table.toColumns(), notes.filter(Boolean).join(" "));
}

export function metricsTable(table: Table, options: MetricsOptions): DataFrame {
  const where = "metrics";
  const names = numericNames(table);
  checkOptions(where, options, {
    metrics: "a list of names",
    reference: names,
    intervals: [true, false, "analytical", "bootstrap"],
    ...INTERVAL_RULES,
  });
  const intervals = intervalsOf(where, options);
  const { metrics = ["R", "p_R", "rho", "BIAS", "RMSD", "urmsd"], reference } = options;
  for (const metric of metrics) checkArgument(where, "a metric", metric, PAIR_FIELDS);
  if (names.length < 2) {
    throw new TesmoError(
      "INVALID_DATA",
      `metrics needs two numeric columns, but got ${names.length}; use collocate first`,
    );
  }
  const pairs = names.flatMap((x, i) =>
    reference === undefined ? names.slice(i + 1).map((y) => [x, y]) : x === reference ? [] : [[reference, x]],
  );
  const records = pairs.map(([x, y]) => {
    const [first, second] = completeSamples([numericColumn(table, x, where), numericColumn(table, y, where)]);
    const record: MetricRecord = { x, y, n_obs: first.size };
    const pair = new Pair(first, second);
    if (intervals && options.autocorrelation)
      record.n_eff = effectiveSize(first.size, persistence([first, second], options.autocorrelation));
    addPairFields(record, pair, metrics);
    if (intervals === "bootstrap") {
      const settings = bootstrapSettings(where, [first, second], { ...options, minimumDataLength: 0 });
      addBootstrappedBounds(
        record,
        first.size < FEWEST_TO_BOOTSTRAP ? undefined : pair,
        metrics.filter((metric) => !metric.startsWith("p_")),
        settings,
      );
    } else if (intervals) addAnalyticalBounds(record, pair, metrics, Number(record.n_eff ?? first.size), options.alpha);
    return record;
  });
  return toFrame(records, [metrics.includes("BIAS") && "BIAS is x minus y.", intervals && limitsNote(options)]);
}

export function tripleTable(table: Table, options: TripleCollocationOptions): DataFrame {
  const where = "tripleCollocation";
  checkOptions(where, options, {
    columns: "a list of names",
    reference: "text",
    intervals: "true or false",
    ...INTERVAL_RULES,
  });
  const intervals = intervalsOf(where, options);
  const { columns: names = numericNames(table), reference = names[0] } = options;
  if (new Set(names).size !== 3 || names.length !== 3) {
    throw new TesmoError("INVALID_DATA", `${where} needs three columns, not ${names.join(", ")}; name them in columns`);
  }
  checkArgument(where, "reference", reference, names);
  const samples = completeSamples(names.map((name) => numericColumn(table, name, where)));
  const n = samples[0].size;
  const metrics = tripleCollocation(covarianceMatrix(samples), n, names.indexOf(reference));
  const settings = bootstrapSettings(where, samples, { ...options, minimumDataLength: 0 });
  const bounded =
    intervals && n >= FEWEST_TO_BOOTSTRAP
      ? bootstrapTriple(samples, names.indexOf(reference), metrics, settings)
      : undefined;
  const records = names.map((dataset, i) => {
    const record: MetricRecord = { dataset, n_obs: n };
    for (const [field, key] of TRIPLE_FIELDS) record[field] = metrics[key][i];
    for (const [field, key] of intervals ? TRIPLE_FIELDS : [])
      addBounds(record, field, bounded && { lower: bounded[key].lower[i], upper: bounded[key].upper[i] });
    return record;
  });
  return toFrame(records, [
    `snr is in dB, and err_std in the units of ${reference}.`,
    intervals && limitsNote(options),
  ]);
}
