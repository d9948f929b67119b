import { canonicalUnit } from "../datasets/units-of-measure.js";
import { datasetsOf } from "../results/layout.js";
import type { RunRecord } from "../results/run-record.js";

type Run = Pick<RunRecord, "study" | "units">;

export const isScaled = ({ study }: Run): boolean => (study.scaling ?? "none") !== "none";

/** The unit of a dataset's first column. */
export const datasetUnit = ({ study, units }: Run, name: string): string | undefined =>
  units[`${name}.${study.datasets[name].columns[0]}`];

/** The unit in which a `NAME.column` reached the calculators. */
export const comparedUnit = (run: Run, label: string): string | undefined =>
  isScaled(run) ? datasetUnit(run, run.study.scalingRef) : run.units[label];

/** The unit of a combination's differences, if all its datasets that state one agree. */
export function commonUnit(run: Run, combination: string): { unit?: string; differ: boolean; unknown: boolean } {
  const units = datasetsOf(combination, Object.keys(run.study.datasets)).map((label) => comparedUnit(run, label));
  const known = units.filter((unit) => unit !== undefined);
  const differ = new Set(known.map(canonicalUnit)).size > 1;
  const unknown = known.length < units.length && !isScaled(run);
  return { unit: differ || unknown ? undefined : known[0], differ, unknown };
}

/** The unit that all of the combinations share. */
export function sharedUnit(run: Run, combinations: readonly string[]): string | undefined {
  const units = combinations.map((combination) => commonUnit(run, combination).unit);
  return units.every((unit) => unit && canonicalUnit(unit) === canonicalUnit(units[0]!)) ? units[0] : undefined;
}
