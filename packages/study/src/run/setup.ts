import { type Duration, type Grid, sliceInterval } from "@tesmo/core-series";
import {
  BySubset,
  type Calculator,
  DataManager,
  type Dataset,
  DefaultScaler,
  type Period,
  type Plan,
  type Scaler,
  Source,
  StabilityMetrics,
  makePlan,
  upscaleStations,
} from "@tesmo/validation";
import { type OpenDataset, openDataset } from "../datasets/open-dataset.js";
import { PreparedReader, maskReader } from "../datasets/prepared-reader.js";
import { CALCULATORS, nameAndOptions } from "../definition/calculators.js";
import type { ResolvedStudy } from "../definition/study.js";
import { subsetsOf } from "../definition/subsets.js";
import { type MetadataMap, openMetadataMap } from "../geography/point-metadata.js";
import type { TableLayout } from "../results/layout.js";
import { layoutsOf } from "./tables.js";

/** One of a study's tables, and what fills it. */
export interface TablePlan {
  name: string;
  calculator: Calculator;
  /** As the study gave them. */
  options: Record<string, unknown>;
  /** The names of the subsets that it has a row for; none in a table without subsets. */
  subsets: string[];
}

/** A study ready to compute. Every thread builds the same one from the resolved study. */
export interface Setup {
  readonly study: ResolvedStudy;
  /** The datasets and the masks, by name. */
  readonly opened: ReadonlyMap<string, OpenDataset>;
  /** The maps of `metadata`, by name. */
  readonly maps: ReadonlyMap<string, MetadataMap>;
  readonly plan: Plan;
  /** Like `layouts`, in the order of the plan's calculators. */
  readonly tables: readonly TablePlan[];
  readonly layouts: readonly TableLayout[];
}

function scalerOf({ scaling = "none" }: ResolvedStudy): Scaler | undefined {
  if (scaling === "none") return undefined;
  const { method, ...options } = typeof scaling === "string" ? { method: scaling } : { ...scaling };
  // Each unit has a scaler of its own for the store.
  delete (options as { store?: string }).store;
  return new DefaultScaler(method, options);
}

function tablesOf(study: ResolvedStudy): TablePlan[] {
  const subsets = subsetsOf(study);
  const context = { ...study, datasetCount: Object.keys(study.datasets).length };
  const tables = study.calculators.map(nameAndOptions).map(([name, options]): TablePlan => {
    const calculator = CALCULATORS[name].create(options, context);
    return {
      name,
      options,
      calculator: subsets.length > 0 ? new BySubset(calculator, subsets) : calculator,
      subsets: subsets.map(([subset]) => subset),
    };
  });
  if (!study.stability) return tables;
  const minObs = tables.find(({ name }) => name === "pairwise")?.options.minObs as number | undefined;
  return [...tables, { name: "stability", options: {}, calculator: new StabilityMetrics({ minObs }), subsets: [] }];
}

/** For each point of the reference, the points of a dataset that have it as their nearest. */
function pointsUnder(reference: Grid, grid: Grid, maxDist?: number): Map<number, number[]> {
  const lut = new Map<number, number[]>();
  grid.calcLut(reference, { maxDist }).forEach((gpi, i) => {
    if (!lut.has(gpi)) lut.set(gpi, []);
    lut.get(gpi)!.push(grid.gpi[i]);
  });
  return lut;
}

function managerOf(study: ResolvedStudy, opened: Setup["opened"]): DataManager {
  const entries = Object.entries(study.datasets).map(([name, dataset]) => {
    const { columns, maxDist, gridsCompatible } = dataset;
    return [
      name,
      { reader: new PreparedReader(opened.get(name)!, dataset, study.anomalies), columns, maxDist, gridsCompatible },
    ] as const;
  });
  const manager = new DataManager(Object.fromEntries(entries), study.spatialRef, {
    period: study.period as Period | undefined,
  });
  for (const [name, dataset] of entries) {
    const { upscale } = study.datasets[name];
    if (!upscale) continue;
    // Stations are judged and averaged on their whole records, and only then cut to the period.
    const source = new Source(name, dataset, [-Infinity, Infinity]);
    const lut = pointsUnder(manager.reference.grid, source.grid, dataset.maxDist);
    manager.upscalers.set(name, async (gpi) => {
      const reading = await upscaleStations(source, lut.get(gpi), upscale === true ? {} : upscale);
      const table = reading.table && sliceInterval(reading.table, ...manager.period);
      return table?.time.length === 0
        ? { ...reading, table: null, absence: "no row in the period" }
        : { ...reading, table };
    });
  }
  return manager;
}

/** Opens the datasets that are not in `opened` yet, and turns the study's keys into a validation. */
export async function setUp(study: ResolvedStudy, opened = new Map<string, OpenDataset>()): Promise<Setup> {
  for (const [name, dataset] of Object.entries({ ...study.datasets, ...study.masks })) {
    if (!opened.has(name)) opened.set(name, await openDataset(dataset));
  }
  const masks = Object.entries(study.masks).map(([name, mask]): [string, Dataset & { window?: Duration }] => {
    const { maxDist, gridsCompatible, window } = mask;
    return [name, { reader: maskReader(opened.get(name)!, mask), columns: ["drop"], maxDist, gridsCompatible, window }];
  });
  const tables = tablesOf(study);
  const { temporalRef, scalingRef, window, matching, onlyWithReference } = study;
  const plan = makePlan({
    datasets: managerOf(study, opened),
    maskingDatasets: Object.fromEntries(masks),
    calculators: tables.map(({ calculator }) => calculator),
    scaling: scalerOf(study),
    temporalRef,
    scalingRef,
    window,
    matching,
    onlyWithReference,
  });
  const maps = new Map<string, MetadataMap>();
  for (const [name, source] of Object.entries(study.metadata ?? {})) maps.set(name, await openMetadataMap(source));
  const setup = { study, opened, maps, plan, tables };
  return { ...setup, layouts: layoutsOf(setup) };
}
