// What the catalogue knows of a metric.
import type { Numbers } from "@tesmo/core-series";
import type { IntervalFormula } from "../statistics/analytical-intervals.js";
import type { Pair } from "../statistics/pair.js";
import type { PairMoments } from "../statistics/pair-moments.js";

/** How to name, explain, colour and sum up a metric. */
export interface MetricTerms {
  label: string;
  meaning: string;
  /** A `score` is perfect at 1, and a `signed` value has 0 as its middle. An `error` is better low, and the rest high. */
  kind: "score" | "signed" | "error" | "amount" | "count";
  /** A fixed unit, or that of the values which were compared, or its square. Absent for a pure number. */
  unit?: "dB" | "data" | "data squared";
  /** Smaller values are what rounding leaves of 0, as of a bias after scaling, and are shown as 0. */
  noise?: number;
  /** Its mean over points is taken in Fisher's z. */
  isCorrelation?: boolean;
  /** What becomes of the value if x and y change places. Default: it stays. */
  swapped?: "negated" | "different";
}

/** A metric of two series. */
export interface PairMetric<Name extends string = string, Column extends string = string> extends MetricTerms {
  /** What functions such as `withBootstrappedCi` call it. The first is the usual name. */
  names: Name[];
  /** What `.metrics()` and the calculators call it. */
  column: Column;
  /** The public function. */
  compute: (x: Numbers, y: Numbers) => number;
  /** The same value from the moments alone, which makes a bootstrap about fifty times as fast. */
  ofMoments?: (moments: PairMoments) => number;
  /** The same value from the ranks that a pair keeps. */
  ofPair?: (pair: Pair) => number;
  /** Without a formula, the metric has only bootstrapped intervals. */
  interval?: IntervalFormula;
  /** The column of its p-value, and how that is found. */
  test?: { column: Column; p: (pair: Pair) => number };
  /** A further column, which holds the metric of y against x. It needs `ofMoments`. */
  swappedColumn?: Column;
}

/** An entry for the catalogue, whose names become part of the types `Metric` and `PairField`. */
export const pairMetric = <Name extends string, Column extends string>(entry: PairMetric<Name, Column>) => entry;

/** The terms of a metric that is perfect at 1. */
export const score = (label: string, meaning: string): MetricTerms => ({ label, meaning, kind: "score" });

/** The terms of a metric that is better low. */
export const error = (label: string, meaning: string, unit?: MetricTerms["unit"]): MetricTerms => ({
  label,
  meaning: `${meaning} Lower is better.`,
  kind: "error",
  unit,
});
