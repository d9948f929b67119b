import { DefaultScaler, type Period, type Plan, type Scaler, makePlan } from "@tesmo/validation";
import { type OpenDataset, openDataset } from "../datasets/open-dataset.js";
import { PreparedReader } from "../datasets/prepared-reader.js";
import { CALCULATORS, nameAndOptions } from "../definition/calculators.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { TableLayout } from "../results/layout.js";
import { layoutsOf } from "./tables.js";

/** A study ready to compute. Every thread builds the same one from the resolved study. */
export interface Setup {
  readonly study: ResolvedStudy;
  readonly opened: ReadonlyMap<string, OpenDataset>;
  readonly plan: Plan;
  /** One for each calculator, in their order. */
  readonly layouts: readonly TableLayout[];
}

function scalerOf({ scaling = "none" }: ResolvedStudy): Scaler | undefined {
  if (scaling === "none") return undefined;
  const { method, ...options } = typeof scaling === "string" ? { method: scaling } : scaling;
  return new DefaultScaler(method, options);
}

/** Opens the datasets that are not in `opened` yet, and turns the study's keys into a validation. */
export async function setUp(study: ResolvedStudy, opened = new Map<string, OpenDataset>()): Promise<Setup> {
  const datasets = [];
  for (const [name, dataset] of Object.entries(study.datasets)) {
    const open = opened.get(name) ?? (await openDataset(dataset));
    opened.set(name, open);
    const { columns, maxDist, gridsCompatible } = dataset;
    datasets.push([name, { reader: new PreparedReader(open, dataset), columns, maxDist, gridsCompatible }] as const);
  }
  const { spatialRef, temporalRef, scalingRef, window, period, matching, onlyWithReference } = study;
  const plan = makePlan({
    datasets: Object.fromEntries(datasets),
    calculators: study.calculators
      .map(nameAndOptions)
      .map(([name, options]) => CALCULATORS[name].create(options, study)),
    scaling: scalerOf(study),
    period: period as Period | undefined,
    spatialRef,
    temporalRef,
    scalingRef,
    window,
    matching,
    onlyWithReference,
  });
  return { study, opened, plan, layouts: layoutsOf({ study, opened, plan }) };
}
