import { tooFewRows } from "@tesmo/validation";
import { CALCULATORS, nameAndOptions } from "../definition/calculators.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { ComputedTable } from "./declaration.js";

/** A table for each of a study's `calculators`. */
export function calculatorTables(study: ResolvedStudy): ComputedTable[] {
  const context = { ...study, datasetCount: Object.keys(study.datasets).length };
  return study.calculators.map(nameAndOptions).map(([name, options]) => ({
    ...CALCULATORS[name].table,
    name,
    calculator: CALCULATORS[name].create(options, context),
    reason: (fields, subset) => tooFewRows(fields, options as object, subset),
  }));
}
