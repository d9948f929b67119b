import {
  type DataFrame,
  type Table,
  TesmoError,
  checkArgument,
  checkOptions,
  formatNumber,
  isNumeric,
  numericColumn,
  warn,
} from "@tesmo/core-series";
import { PAIR_FIELDS, putAnalyticalLimits, putBootstrappedLimits, putPairFields } from "../calculators/pair-fields.js";
import { RecordWriter } from "../calculators/record-writer.js";
import { TRIPLE_FIELDS } from "../calculators/triple-metrics.js";
import { plainColumn } from "../columns/result-column.js";
import { RecordTable } from "../framework/record-table.js";
import { BOOTSTRAP_RULES, type BootstrapOptions, bootstrapSettings } from "../metrics/bootstrapped-ci.js";
import type { PairField } from "../metrics/by-name.js";
import { checkAutocorrelation, effectiveSize, persistence } from "../statistics/autocorrelation.js";
import { bootstrapTriple, boundsAt } from "../statistics/bootstrap.js";
import { Pair } from "../statistics/pair.js";
import { completeSamples } from "../statistics/sample.js";
import { collocateSamples } from "../statistics/triple.js";
import {
  VALIDITY_RULES,
  type ValidityOptions,
  brokenRules,
  checkMinCorrelation,
} from "../statistics/triple-validity.js";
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
export interface TripleCollocationOptions
  extends Pick<BootstrapOptions, "alpha" | "autocorrelation" | "nsamples" | "seed">, ValidityOptions {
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

function toFrame(records: readonly RecordWriter[], notes: (string | false)[]): DataFrame {
  const table = new RecordTable();
  for (const { fields } of records) table.append(fields);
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
  for (const metric of metrics) checkArgument(where, "a metric", metric, Object.keys(PAIR_FIELDS));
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
    const record = new RecordWriter({ x, y, n_obs: first.size });
    const pair = new Pair(first, second);
    const independentRows = effectiveSize(first.size, persistence([first, second], options.autocorrelation));
    if (intervals && options.autocorrelation) record.fields.n_eff = independentRows;
    putPairFields(record, pair, metrics);
    if (intervals === "bootstrap") {
      const settings = bootstrapSettings(where, [first, second], { ...options, minimumDataLength: 0 });
      putBootstrappedLimits(record, first.size < FEWEST_TO_BOOTSTRAP ? undefined : pair, metrics, settings);
    } else if (intervals) putAnalyticalLimits(record, pair, metrics, independentRows, options.alpha);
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
    ...VALIDITY_RULES,
    ...INTERVAL_RULES,
  });
  checkMinCorrelation(where, options);
  const intervals = intervalsOf(where, options);
  const { columns: names = numericNames(table), reference = names[0] } = options;
  if (new Set(names).size !== 3 || names.length !== 3) {
    throw new TesmoError("INVALID_DATA", `${where} needs three columns, not ${names.join(", ")}; name them in columns`);
  }
  checkArgument(where, "reference", reference, names);
  const samples = completeSamples(names.map((name) => numericColumn(table, name, where)));
  const n = samples[0].size;
  const metrics = collocateSamples(samples, names.indexOf(reference));
  const settings = bootstrapSettings(where, samples, { ...options, minimumDataLength: 0 });
  const bounded =
    intervals && n >= FEWEST_TO_BOOTSTRAP
      ? bootstrapTriple(samples, names.indexOf(reference), metrics, settings)
      : undefined;
  const broken = brokenRules(samples, options, names);
  if (broken.length > 0) warn(`${where}: the triple ${names.join(", ")} is not valid: ${broken.join("; ")}`);
  const records = names.map((dataset, i) => {
    const record = new RecordWriter({ dataset, n_obs: n });
    for (const [metric, key] of TRIPLE_FIELDS) record.put(plainColumn(metric), metrics[key][i]);
    for (const [metric, key] of intervals ? TRIPLE_FIELDS : [])
      record.putLimits(metric, bounded && boundsAt(bounded[key], i));
    return record;
  });
  return toFrame(records, [
    `snr is in dB, and err_std in the units of ${reference}.`,
    intervals && limitsNote(options),
  ]);
}
