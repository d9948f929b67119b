import { memoized } from "@tesmo/core-series";
import {
  BasicMetrics,
  BasicMetricsPlusMSE,
  type Calculator,
  FTMetrics,
  HSAFMetrics,
  IntercomparisonMetrics,
  PairwiseIntercomparisonMetrics,
  RollingMetrics,
  TCMetrics,
  TripleCollocationMetrics,
  calcMetricsOf,
  measure,
} from "@tesmo/validation";
import { type Shape, about, duration, either, flag, integer, number, text } from "./shape.js";
import type { ResolvedStudy, StudyCalculator } from "./study.js";
import type { TableTraits } from "./table-traits.js";

/** The calculators that a study can name. Each writes a table of that name. */
export type CalculatorName =
  "pairwise" | "triple" | "basic" | "mse" | "freezeThaw" | "intercomparison" | "tc" | "hsaf" | "rolling";

type Options = Record<string, unknown> & { refname?: string; flag?: string };

/** What a calculator is made for. */
export type Context = Pick<ResolvedStudy, "scalingRef" | "seed"> & { datasetCount: number };

interface CalculatorKind {
  description: string;
  options: Record<string, Shape>;
  required?: string[];
  /** What it compares, if scaling and anomalies would spoil that. */
  rawValues?: string;
  table: TableTraits;
  create(options: Options, context: Context): Calculator;
}

const role = (position: number): string => (position === 0 ? "ref" : `k${position}`);
const otherRoles = (count: number): string[] => Array.from({ length: count - 1 }, (_, i) => role(i + 1));

/**
 * A calculator that finds its columns as `ref`, `k1`, `k2`, …, given them in those roles: `first`, if named, and then
 * the rest as sorted. Neither the order of the datasets' names nor a dataset that is called `ref` then decides a role.
 */
function inRoles(first: string | undefined, datasetCount: number, create: (names: string[]) => Calculator): Calculator {
  const calculatorFor = memoized((joined: string) => create(joined.split("+")));
  // Made once now, so that wrong options show before any work.
  create([role(0), ...otherRoles(datasetCount)]);
  return {
    datasetCount,
    requiredDataset: first,
    calcMetrics: calcMetricsOf((table, job) => {
      const names = table.names.toSorted((a, b) => Number(b === first) - Number(a === first));
      const positions = names.map((name) => table.names.indexOf(name));
      const inOrder = <Item>(items: readonly Item[]): Item[] => positions.map((position) => items[position]);
      const [columns, samples] = [inOrder(table.columns), table.samples && inOrder(table.samples)];
      const given = { ...table, names: names.map((_, i) => role(i)), columns, samples };
      return measure(calculatorFor(names.join("+")), given, job);
    }),
  };
}

/** Creates a calculator that takes all datasets at once, and needs at least `fewest`. */
function againstReference(Kind: typeof IntercomparisonMetrics, fewest: number): CalculatorKind["create"] {
  return ({ refname, ...options }, { scalingRef, datasetCount }) =>
    inRoles(refname ?? scalingRef, Math.max(fewest, datasetCount), (datasetNames) => {
      return new Kind({ ...options, otherNames: otherRoles(datasetNames.length), datasetNames });
    });
}

const minObs = about("With fewer matched rows, the status is 1. Default 10.", integer({ minimum: 0 }));
const refname = about("The reference dataset. Default scalingRef.", text);
const calcTau = about("Fills tau. Default false.", flag);
const betweenOptions = {
  minObs,
  refname,
  calcTau,
  calcRho: about("Fills rho. Default true.", flag),
  metricsBetweenNonref: about("Also the pairs without the reference.", flag),
};
const intervalOptions = {
  bootstrapCis: about("Adds limits from 1000 resamples. Default false.", flag),
  bootstrapAlpha: about("One minus their level. Default 0.05.", number({ exclusiveMinimum: 0, exclusiveMaximum: 1 })),
  bootstrapMinObs: about("With bootstrapCis and fewer rows, the status is 2. Default 100.", integer({ minimum: 0 })),
  autocorrelation: about(
    "Corrects the limits for persistence: true, or the lag-1 autocorrelation.",
    either(flag, number({ minimum: 0, exclusiveMaximum: 1 })),
  ),
  seed: about("Overrides the study's seed.", integer()),
};

const OF_PAIRS: TableTraits = { kind: "point", charted: ["R", "BIAS", "RMSD", "urmsd", "rho", "tau", "kge", "nse"] };
/** A row holds the metrics of several combinations. */
const WIDE: TableTraits = { kind: "point", charted: ["R", "snr"] };

export const CALCULATORS: Record<CalculatorName, CalculatorKind> = {
  pairwise: {
    description: "Correlations, bias and differences of every pair, with confidence intervals.",
    table: OF_PAIRS,
    options: {
      minObs,
      calcSpearman: about("Adds rho. Default true.", flag),
      calcKendall: about("Adds tau. Default true.", flag),
      calcEfficiency: about("Adds kge and nse, both ways round. Default false.", flag),
      analyticalCis: about("Adds 95% limits by formula. Default true.", flag),
      ...intervalOptions,
    },
    create: (options, { seed }) => new PairwiseIntercomparisonMetrics({ seed, ...options }),
  },
  triple: {
    description: "Triple collocation: each dataset's random error and signal-to-noise ratio.",
    table: { kind: "point", charted: ["snr", "err_std"], title: "Triple collocation", isByDataset: true },
    options: {
      minObs,
      refname,
      minCorrelation: about(
        "With a weaker correlation, a triple is not valid. Default 0.1.",
        number({ minimum: 0, maximum: 1 }),
      ),
      ...intervalOptions,
    },
    create: (options, { scalingRef, seed }) => new TripleCollocationMetrics({ refname: scalingRef, seed, ...options }),
  },
  basic: {
    description: "R, rho, RMSD and BIAS of every pair.",
    table: OF_PAIRS,
    options: { minObs, calcTau },
    create: (options) => inRoles(undefined, 2, () => new BasicMetrics(options as object)),
  },
  mse: {
    description: "As basic, with the mean squared difference and its parts.",
    table: OF_PAIRS,
    options: { minObs, calcTau },
    create: (options) => inRoles(undefined, 2, () => new BasicMetricsPlusMSE(options as object)),
  },
  freezeThaw: {
    description: "How often a surface state flag and a temperature in °C agree on frost.",
    table: { kind: "point" },
    rawValues: "flags and temperatures",
    options: {
      minObs,
      flag: about("The dataset that holds the surface state.", text),
      frozenFlag: about("Its value for frozen. Default 2.", number()),
    },
    required: ["flag"],
    create: ({ flag: flagged, ...options }) => inRoles(flagged, 2, () => new FTMetrics(options as object)),
  },
  intercomparison: {
    description: "All datasets against one reference, in one row.",
    table: WIDE,
    options: betweenOptions,
    create: againstReference(IntercomparisonMetrics, 2),
  },
  tc: {
    description: "As intercomparison, with triple collocation of the reference and every two others.",
    table: WIDE,
    options: {
      ...betweenOptions,
      tcMetricsForRef: about("Also the reference's own triple metrics. Default true.", flag),
    },
    create: againstReference(TCMetrics, 3),
  },
  hsaf: {
    description: "H SAF's metrics of triples, by season.",
    table: { ...WIDE, goesByCalendar: true },
    options: { minObs, refname },
    create: ({ refname: first, ...options }, { scalingRef }) =>
      inRoles(first ?? scalingRef, 3, (datasetNames) => new HSAFMetrics({ ...options, datasetNames })),
  },
  rolling: {
    description: "R and RMSD in a moving window, with a row for each matched time.",
    table: { kind: "time" },
    options: {
      minObs,
      windowSize: about("The half width if centred, else the width. Default 30d.", duration),
      center: about("Default true.", flag),
      minPeriods: about("A window with fewer rows gives no value. Default 2.", integer({ minimum: 0 })),
    },
    create: (options) => inRoles(undefined, 2, () => new RollingMetrics(options as object)),
  },
};

export function nameAndOptions(entry: StudyCalculator): [CalculatorName, Options] {
  if (typeof entry === "string") return [entry, {}];
  const [[name, options]] = Object.entries(entry);
  return [name as CalculatorName, options ?? {}];
}
