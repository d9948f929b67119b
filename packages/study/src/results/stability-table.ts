import { StabilityMetrics, reasonOf } from "@tesmo/validation";
import { nameAndOptions } from "../definition/calculators.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { ComputedTable } from "./declaration.js";

/** The trends of each pair's yearly metrics, in a study with `stability`. A year needs as many rows as `pairwise` does. */
export function stabilityTable({ stability, calculators }: ResolvedStudy): ComputedTable | [] {
  if (!stability) return [];
  const { pairwise } = Object.fromEntries(calculators.map(nameAndOptions));
  const calculator = new StabilityMetrics({ minObs: pairwise?.minObs as number | undefined });
  return {
    name: "stability",
    kind: "point",
    title: "Stability",
    isOfWholePeriod: true,
    goesByCalendar: true,
    calculator,
    reason: (fields) => reasonOf(calculator, fields) ?? "",
  };
}
