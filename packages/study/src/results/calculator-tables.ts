import { Status } from "@tesmo/validation";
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
    reason({ status, n_obs }, subset = "ALL") {
      const rows = `${Number(n_obs)} matched rows${subset === "ALL" ? "" : ` in ${subset}`}`;
      const [option, fallback] = status === Status.TOO_FEW_ROWS ? ["minObs", 10] : ["bootstrapMinObs", 100];
      return `${rows}, fewer than ${option} ${Number(options[option] ?? fallback)}`;
    },
  }));
}
