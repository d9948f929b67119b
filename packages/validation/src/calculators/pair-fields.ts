// The fields of a pair, in pytesmo's spelling. Every calculator is a selection of these.
import { type ResultColumn, plainColumn } from "../columns/result-column.js";
import { PAIR_METRICS, type PairField } from "../metrics/by-name.js";
import type { PairMetric } from "../metrics/entry.js";
import { type BootstrapSettings, bootstrap, bootstrapMoments } from "../statistics/bootstrap.js";
import { swapped } from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import type { PairMoments } from "../statistics/pair-moments.js";
import { Sample } from "../statistics/sample.js";
import type { RecordWriter } from "./record-writer.js";

interface Field extends Pick<PairMetric, "ofMoments" | "interval"> {
  column: ResultColumn;
  value: (pair: Pair) => number;
}

/** A metric's own field, and those of its p-value and of y against x. */
function fieldsOf({ column, compute, ofMoments, ofPair, interval, test, swappedColumn }: PairMetric): Field[] {
  const value = ofPair ?? ((pair) => (ofMoments ? ofMoments(pair.moments) : compute(pair.x.values, pair.y.values)));
  const fields: Field[] = [{ column: plainColumn(column), value, ofMoments, interval }];
  if (test) fields.push({ column: { name: test.column, metric: column, part: "p" }, value: test.p });
  if (swappedColumn && ofMoments) {
    const reversed = (moments: PairMoments): number => ofMoments(swapped(moments));
    fields.push({ column: plainColumn(swappedColumn), value: (pair) => reversed(pair.moments), ofMoments: reversed });
  }
  return fields;
}

export const PAIR_FIELDS = Object.fromEntries(
  PAIR_METRICS.flatMap(fieldsOf).map((field) => [field.column.name, field]),
) as Record<PairField, Field>;

export const SPEARMAN = ["rho", "p_rho"] as const;
export const KENDALL = ["tau", "p_tau"] as const;
export const MSE_PARTS = ["mse", "mse_corr", "mse_bias", "mse_var"] as const;

/** NaN without a pair, which is how calculators fill their fields when there are too few rows. */
export const pairField = (pair: Pair | undefined, field: PairField): number =>
  pair ? PAIR_FIELDS[field].value(pair) : NaN;

export function putPairFields(record: RecordWriter, pair: Pair | undefined, fields: readonly PairField[]): void {
  for (const field of fields) record.put(PAIR_FIELDS[field].column, pairField(pair, field));
}

/** Puts the intervals of those fields that have a formula, for `independentRows` rows. */
export function putAnalyticalLimits(
  record: RecordWriter,
  pair: Pair | undefined,
  fields: readonly PairField[],
  independentRows: number,
  alpha = 0.05,
): void {
  for (const field of fields) {
    const { interval } = PAIR_FIELDS[field];
    if (interval) record.putLimits(field, pair && interval(pair, independentRows, alpha));
  }
}

/** Puts bootstrapped intervals of all the fields but p-values. With a seed, all come from the same resamples. */
export function putBootstrappedLimits(
  record: RecordWriter,
  pair: Pair | undefined,
  fields: readonly PairField[],
  settings: BootstrapSettings,
): void {
  const cheap = fields.filter((field) => PAIR_FIELDS[field].ofMoments);
  const costly = fields.filter((field) => !cheap.includes(field) && !PAIR_FIELDS[field].column.part);
  const formulas = cheap.map((field) => PAIR_FIELDS[field].ofMoments!);
  const valuesOf = (rows: Pair): number[] => costly.map((field) => pairField(rows, field));
  const ofColumns = ([x, y]: Float64Array[]): number[] => valuesOf(new Pair(new Sample(x), new Sample(y)));
  const bounds = pair && [
    ...bootstrapMoments(pair, formulas, settings),
    ...bootstrap({ samples: [pair.x, pair.y], ofColumns }, valuesOf(pair), settings),
  ];
  [...cheap, ...costly].forEach((field, i) => record.putLimits(field, bounds?.[i]));
}
