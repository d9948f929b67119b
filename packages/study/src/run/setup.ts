import {
  type Dataset,
  DefaultScaler,
  type Period,
  type Plan,
  type Preparation,
  type Scaler,
  makePlan,
} from "@tesmo/validation";
import { openDataset } from "../datasets/formats.js";
import type { OpenDataset } from "../datasets/formats/format.js";
import { type MetadataMap, openMetadataMap } from "../datasets/point-metadata.js";
import { periodChoiceOf, preparationOf } from "../datasets/preparation.js";
import { type StudyPeriods, periodsOfStudy } from "../datasets/study-periods.js";
import { Mistakes } from "../definition/mistakes.js";
import { entriesOf, sourcesOf } from "../definition/order.js";
import type { ResolvedStudy } from "../definition/study.js";
import { subsetsOf } from "../definition/subsets.js";
import type { ComputedTable } from "../results/declaration.js";
import type { ResultTable } from "../results/layout.js";
import { columnsOfTable, tablesOf } from "../results/tables.js";

/** A study ready to compute. Every thread builds the same one from the resolved study. */
export interface Setup {
  readonly study: ResolvedStudy;
  /** The datasets and the masks, by name. */
  readonly opened: ReadonlyMap<string, OpenDataset>;
  /** The maps of `metadata`, by name. */
  readonly maps: ReadonlyMap<string, MetadataMap>;
  readonly periods?: StudyPeriods;
  readonly plan: Plan;
  /** In the order of the plan's calculators. */
  readonly tables: readonly (ComputedTable & ResultTable)[];
}

function scalerOf({ scaling = "none" }: ResolvedStudy): Scaler | undefined {
  if (scaling === "none") return undefined;
  const { method, ...options } = typeof scaling === "string" ? { method: scaling } : scaling;
  // Each block has a scaler of its own for the store.
  const ofTheFit = Object.entries(options).filter(([key]) => key !== "store" && key !== "fit");
  return new DefaultScaler(method, Object.fromEntries(ofTheFit));
}

function planOf(
  study: ResolvedStudy,
  opened: Setup["opened"],
  tables: readonly ComputedTable[],
  periods?: StudyPeriods,
): Plan {
  const { spatialRef, temporalRef, scalingRef, window, matching, onlyWithReference } = study;
  const datasets: Record<string, Dataset> = {};
  const maskingDatasets: Record<string, Dataset & { window?: string | number }> = {};
  const preparations = new Map<string, Preparation>();
  for (const [name, dataset] of sourcesOf(study)) {
    const source = { reader: opened.get(name)!, maxDist: dataset.maxDist, gridsCompatible: dataset.gridsCompatible };
    if (dataset.drop) maskingDatasets[name] = { ...source, columns: ["drop"], window: dataset.window };
    else datasets[name] = { ...source, columns: dataset.columns };
    preparations.set(name, preparationOf(study, name, dataset, opened, periods));
  }
  const period = study.period as Period | undefined;
  const settings = { spatialRef, temporalRef, scalingRef, window, matching, onlyWithReference, period };
  const calculators = tables.map(({ calculator }) => calculator);
  const options = { ...settings, datasets, maskingDatasets, calculators, scaling: scalerOf(study) };
  const subsets = subsetsOf(study);
  return {
    ...makePlan(options, preparations),
    periods: periods && periodChoiceOf(periods),
    goesByCalendar: tables.map(({ goesByCalendar }) => goesByCalendar),
    subsets: tables.map(({ isOfWholePeriod }) => (isOfWholePeriod || subsets.length === 0 ? undefined : subsets)),
  };
}

/** Opens the datasets that are not in `opened` yet, and turns the study's keys into a validation. */
export async function setUp(
  study: ResolvedStudy,
  opened = new Map<string, OpenDataset>(),
  mistakes = new Mistakes("The study"),
): Promise<Setup> {
  for (const [name, dataset] of sourcesOf(study)) {
    if (!opened.has(name)) opened.set(name, await openDataset(dataset));
  }
  const declared = tablesOf(study).filter((table) => "calculator" in table);
  const periods = await periodsOfStudy(study, opened, mistakes);
  const plan = planOf(study, opened, declared, periods);
  const maps = new Map<string, MetadataMap>();
  for (const [name, source] of entriesOf(study, "metadata")) maps.set(name, await openMetadataMap(source));
  const mapped = Array.from(maps, ([name, { type }]) => [name, type] as const);
  // The maps' columns come first, and win over the stations' own.
  const metadataTypes = new Map([
    ...mapped,
    ...Object.entries(opened.get(study.spatialRef)?.metadataTypes ?? {}),
    ...mapped,
  ]);
  const tables = declared.map((table, position) => {
    const taken = plan.combinations.filter(({ calculators }) => calculators.includes(position));
    const combinations = taken.map(({ members }) => members);
    return { ...table, columns: columnsOfTable(study, table, combinations, metadataTypes) };
  });
  return { study, opened, maps, periods, plan, tables };
}
