import {
  type DataFrame,
  type Table,
  TesmoError,
  checkArgument,
  checkOptions,
  isNumeric,
  numericColumn,
} from "@tesmo/core-series";
import type { MetricRecord } from "../calculators/calculator.js";
import { PAIR_FIELDS, type PairField, addPairFields } from "../calculators/pair-fields.js";
import { TRIPLE_FIELDS } from "../calculators/triple-metrics.js";
import { RecordTable } from "../framework/record-table.js";
import { Pair } from "../statistics/pair.js";
import { completeSamples } from "../statistics/sample.js";
import { covarianceMatrix, tripleCollocation } from "../statistics/triple.js";
import { readableFrame } from "./readable-frame.js";

/** The options of `.metrics()`. */
export interface MetricsOptions {
  /** Default `R`, `p_R`, `rho`, `BIAS`, `RMSD` and `urmsd`. */
  metrics?: PairField[];
  /** Only the pairs with this column, which is then `x` in each. Default all pairs, in the frame's order. */
  reference?: string;
}

/** The options of `.tripleCollocation()`. */
export interface TripleCollocationOptions {
  /** The three columns. Needed only if the frame has more numeric ones. */
  columns?: string[];
  /** The column in whose units the errors are given. Default the first. */
  reference?: string;
}

const numericNames = ({ names, columns }: Table): string[] => names.filter((_, i) => isNumeric(columns[i]));

function toFrame(records: readonly MetricRecord[], note: string): DataFrame {
  const table = new RecordTable();
  for (const record of records) table.append(record);
  return readableFrame(table.toColumns(), note);
}

export function metricsTable(table: Table, options: MetricsOptions): DataFrame {
  const where = "metrics";
  const names = numericNames(table);
  checkOptions(where, options, { metrics: "a list of names", reference: names });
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
    addPairFields(record, new Pair(first, second), metrics);
    return record;
  });
  return toFrame(records, metrics.includes("BIAS") ? "BIAS is x minus y." : "");
}

export function tripleTable(table: Table, options: TripleCollocationOptions): DataFrame {
  const where = "tripleCollocation";
  checkOptions(where, options, { columns: "a list of names", reference: "text" });
  const { columns: names = numericNames(table), reference = names[0] } = options;
  if (new Set(names).size !== 3 || names.length !== 3) {
    throw new TesmoError("INVALID_DATA", `${where} needs three columns, not ${names.join(", ")}; name them in columns`);
  }
  checkArgument(where, "reference", reference, names);
  const samples = completeSamples(names.map((name) => numericColumn(table, name, where)));
  const n = samples[0].size;
  const metrics = tripleCollocation(covarianceMatrix(samples), n, names.indexOf(reference));
  const records = names.map((dataset, i) => {
    const record: MetricRecord = { dataset, n_obs: n };
    for (const [field, key] of TRIPLE_FIELDS) record[field] = metrics[key][i];
    return record;
  });
  return toFrame(records, `snr is in dB, and err_std in the units of ${reference}.`);
}
