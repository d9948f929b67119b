import { type Calculator, PairwiseIntercomparisonMetrics, TripleCollocationMetrics } from "@tesmo/validation";
import { type Shape, about, flag, integer, text } from "./shape.js";
import type { ResolvedStudy, StudyCalculator } from "./study.js";

/** The calculators that a study can name. Each writes a table of that name. */
export type CalculatorName = "pairwise" | "triple";

type Options = Record<string, unknown>;

interface CalculatorKind {
  description: string;
  options: Record<string, Shape>;
  create(options: Options, study: ResolvedStudy): Calculator;
}

const minObs = about("With fewer matched rows, the status is 1. Default 10.", integer({ minimum: 0 }));
const refname = about("The dataset in whose units errors are given. Default scalingRef.", text);

export const CALCULATORS: Record<CalculatorName, CalculatorKind> = {
  pairwise: {
    description: "Correlations, bias and differences of every pair, with confidence intervals.",
    options: {
      minObs,
      calcSpearman: about("Adds rho. Default true.", flag),
      calcKendall: about("Adds tau. Default true.", flag),
      analyticalCis: about("Adds 95% limits by formula. Default true.", flag),
    },
    create: (options) => new PairwiseIntercomparisonMetrics(options),
  },
  triple: {
    description: "Triple collocation: each dataset's random error and signal-to-noise ratio.",
    options: { minObs, refname },
    create: (options, { scalingRef }) => new TripleCollocationMetrics({ refname: scalingRef, ...options }),
  },
};

export function nameAndOptions(entry: StudyCalculator): [CalculatorName, Options] {
  if (typeof entry === "string") return [entry, {}];
  const [[name, options]] = Object.entries(entry);
  return [name as CalculatorName, options ?? {}];
}
