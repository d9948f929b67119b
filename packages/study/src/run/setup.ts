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
import { preparationOf } from "../datasets/preparation.js";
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
  readonly plan: Plan;
  /** In the order of the plan's calculators. */
  readonly tables: readonly (ComputedTable & ResultTable)[];
}

function scalerOf({ scaling = "none" }: ResolvedStudy): Scaler | undefined {
  if (scaling === "none") return undefined;
  const { method, ...options } = typeof scaling === "string" ? { method: scaling } : { ...scaling };
  // Each block has a scaler of its own for the store.
  delete (options as { store?: string }).store;
  return new DefaultScaler(method, options);
}

function planOf(study: ResolvedStudy, opened: Setup["opened"], tables: readonly ComputedTable[]): Plan {
  const { spatialRef, temporalRef, scalingRef, window, matching, onlyWithReference, anomalies } = study;
  const datasets: Record<string, Dataset> = {};
  const maskingDatasets: Record<string, Dataset & { window?: string | number }> = {};
  const preparations = new Map<string, Preparation>();
  for (const [name, dataset] of Object.entries({ ...study.datasets, ...study.masks })) {
    const source = { reader: opened.get(name)!, maxDist: dataset.maxDist, gridsCompatible: dataset.gridsCompatible };
    if (dataset.drop) maskingDatasets[name] = { ...source, columns: ["drop"], window: dataset.window };
    else datasets[name] = { ...source, columns: dataset.columns };
    preparations.set(name, preparationOf(dataset, source.reader, opened.get(spatialRef)!.grid, anomalies));
  }
  const period = study.period as Period | undefined;
  const settings = { spatialRef, temporalRef, scalingRef, window, matching, onlyWithReference, period };
  const calculators = tables.map(({ calculator }) => calculator);
  const options = { ...settings, datasets, maskingDatasets, calculators, scaling: scalerOf(study) };
  const subsets = subsetsOf(study);
  return {
    ...makePlan(options, preparations),
    subsets: tables.map(({ isOfWholePeriod }) => (isOfWholePeriod || subsets.length === 0 ? undefined : subsets)),
  };
}

/** Opens the datasets that are not in `opened` yet, and turns the study's keys into a validation. */
export async function setUp(study: ResolvedStudy, opened = new Map<string, OpenDataset>()): Promise<Setup> {
  for (const [name, dataset] of Object.entries({ ...study.datasets, ...study.masks })) {
    if (!opened.has(name)) opened.set(name, await openDataset(dataset));
  }
  const declared = tablesOf(study).filter((table) => "calculator" in table);
  const plan = planOf(study, opened, declared);
  const maps = new Map<string, MetadataMap>();
  for (const [name, source] of Object.entries(study.metadata ?? {})) maps.set(name, await openMetadataMap(source));
  const mapped = Object.fromEntries(Array.from(maps, ([name, { type }]) => [name, type]));
  // The maps' columns come first, and win over the stations' own.
  const metadataTypes = { ...mapped, ...opened.get(study.spatialRef)?.metadataTypes, ...mapped };
  const tables = declared.map((table, position) => {
    const taken = plan.combinations.filter(({ calculators }) => calculators.includes(position));
    const combinations = taken.map(({ members }) => members);
    return { ...table, columns: columnsOfTable(study, table, combinations, metadataTypes) };
  });
  return { study, opened, maps, plan, tables };
}
