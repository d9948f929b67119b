import { type DataFrame, checkOptions } from "@tesmo/core-series";
import * as metrics from "../metrics/triple-collocation.js";
import type { TripleMetrics } from "../statistics/triple.js";
import { keyedRecord, numericColumnsOf } from "../metrics/numeric-columns.js";
import { columnSets, keyOf } from "./nwise.js";

/** For each triple, such as `a_and_b_and_c`, a number for each of its columns. */
export type ByTriple = Record<string, Record<string, number>>;

function byTriple(
  where: string,
  names: readonly string[],
  triples: number[][],
  valuesOf: (i: number) => number[],
): ByTriple {
  const keys = triples.map((triple) => keyOf(names, triple));
  const byName = triples.map((triple, i) => Object.fromEntries(triple.map((at, k) => [names[at], valuesOf(i)[k]])));
  return keyedRecord(keys, byName, where);
}

/** `metrics.tcolError` of every triple of columns, which must already be in the same units. */
export function tcolError(frame: DataFrame): ByTriple {
  const where = "dfMetrics.tcolError";
  const { names, columns } = numericColumnsOf(frame, 3, where);
  const triples = columnSets(where, names.length, 3, false, []);
  const errors = triples.map(([a, b, c]) => metrics.tcolError(columns[a], columns[b], columns[c]));
  return byTriple(where, names, triples, (i) => [errors[i].x, errors[i].y, errors[i].z]);
}

/**
 * `metrics.tcolMetrics` of every triple that holds the numeric column at position `refInd` (default 0), which is their
 * reference. `refInd: null` takes all triples, each with its first column as the reference.
 */
export function tcolMetrics(frame: DataFrame, options: { refInd?: number | null } = {}): TripleMetrics<ByTriple> {
  const where = "dfMetrics.tcolMetrics";
  const { names, columns } = numericColumnsOf(frame, 3, where);
  const { refInd = 0 } = checkOptions(where, options, { refInd: [...names.keys(), null] });
  const triples = columnSets(where, names.length, 3, false, refInd === null ? [] : [refInd]);
  const results = triples.map(([a, b, c]) =>
    metrics.tcolMetrics(columns[a], columns[b], columns[c], { refInd: [a, b, c].indexOf(refInd ?? a) }),
  );
  const field = (name: keyof TripleMetrics): ByTriple => byTriple(where, names, triples, (i) => results[i][name]);
  return { snr: field("snr"), errStd: field("errStd"), beta: field("beta") };
}

/** An older name of {@link tcolMetrics}. */
export const tcolSnr = tcolMetrics;
