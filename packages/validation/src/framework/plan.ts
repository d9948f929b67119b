import { type Duration, TesmoError, checkArgument, checkOptions, show, toMilliseconds } from "@tesmo/core-series";
import type { Calculator } from "../calculators/calculator.js";
import type { Subset } from "../calculators/subset-adapters.js";
import type { ScalingMethod } from "../scaling/fits.js";
import { type Member, combinationsOf, membersOf } from "./combinations.js";
import type { PeriodChoice } from "./common-periods.js";
import { DataManager, type Preparations } from "./data-manager.js";
import { type Dataset, type Period, Source, sourceNamed } from "./dataset.js";
import type { Matcher } from "./matching.js";
import { DefaultScaler, type Scaler } from "./scaler.js";

/** The settings of a {@link Validation}. */
export interface ValidationOptions {
  /** By name, or a `DataManager`, which brings its own period and spatial reference. */
  datasets: Record<string, Dataset> | DataManager;
  /** The dataset whose points are the jobs. */
  spatialRef?: string;
  /** Each gets every combination of as many different datasets as it takes, sorted by name. */
  calculators: readonly Calculator[];
  /** The dataset onto whose times the others are matched; the sparsest is best. Default `spatialRef`. */
  temporalRef?: string;
  /** The dataset into whose units the others are scaled. Default `spatialRef`. */
  scalingRef?: string;
  /** The half width within which the nearest row is taken. Default `"1h"`. */
  window?: Duration;
  /**
   * `"combined"` (the default) keeps the times at which every listed column has a value, so all combinations share their
   * rows. `"pairwise"`, or a function of one's own, lets each keep the times at which its own columns have.
   */
  matching?: "combined" | "pairwise" | Matcher;
  period?: Period;
  /** A time is dropped if a listed column of any of these is neither 0 nor NaN in its nearest row. */
  maskingDatasets?: Record<string, Dataset & { window?: Duration }>;
  /** A method's name or a scaler, applied to each combination on its own rows. Default none. */
  scaling?: ScalingMethod | Scaler | null;
  /** Only the combinations that include the spatial reference. Default false. */
  onlyWithReference?: boolean;
  /** `"raise"` (the default) rejects at the first failure; `"ignore"` gives blank records with a status and a reason. */
  handleErrors?: "raise" | "ignore";
}

/** Columns of different datasets, and who takes them. */
export interface Combination {
  readonly members: readonly Member[];
  /** Positions among the calculators. */
  readonly calculators: readonly number[];
  /** What it is scaled to, which is not among its members if it lacks the scaling reference. Absent without scaling. */
  readonly target?: Member;
}

/** A validation's settings, checked and worked out once for all jobs. */
export interface Plan {
  readonly manager: DataManager;
  readonly masks: readonly { source: Source; reach: number }[];
  /** The masks remove rows of every dataset, before its further steps. Otherwise they drop times of `temporalRef`. */
  readonly masksEveryDataset: boolean;
  /** With common periods, rows are paired by period. */
  readonly periods?: PeriodChoice;
  readonly temporalRef: string;
  readonly reach: number;
  readonly matching: NonNullable<ValidationOptions["matching"]>;
  readonly scaler?: Scaler;
  readonly calculators: readonly Calculator[];
  /** For each calculator that has subsets, those. Each gets a record of its own. */
  readonly subsets?: readonly (readonly Subset[] | undefined)[];
  /** For each calculator, whether it divides its rows by the calendar, and so gets periods by their middles. */
  readonly goesByCalendar?: readonly (boolean | undefined)[];
  readonly members: readonly Member[];
  readonly combinations: readonly Combination[];
}

const where = "Validation";

function managerOf({ datasets, spatialRef, period }: ValidationOptions, preparations: Preparations): DataManager {
  if (!(datasets instanceof DataManager))
    return new DataManager(datasets, spatialRef as string, { period }, preparations);
  if (period === undefined && (spatialRef ?? datasets.refName) === datasets.refName) return datasets;
  throw new TesmoError("INVALID_OPTION", `${where}: a DataManager brings its own period and spatial reference`);
}

function scalerOf(scaling: ValidationOptions["scaling"]): Scaler | undefined {
  if (typeof scaling === "string") return new DefaultScaler(scaling);
  if (scaling == null || typeof scaling.scale === "function") return scaling ?? undefined;
  throw new TesmoError("INVALID_OPTION", `${where}: scaling must be a method's name or have a scale method`);
}

function checkCalculators(calculators: readonly Calculator[], datasetCount: number): void {
  if (!calculators?.length) throw new TesmoError("INVALID_OPTION", `${where} needs one or more calculators`);
  calculators.forEach((calculator, i) => {
    const name = `calculators[${i}]`;
    if (typeof calculator?.calcMetrics !== "function") {
      const advice = typeof calculator === "function" ? "; if it is a class, call it with new" : "";
      throw new TesmoError(
        "INVALID_OPTION",
        `${where}: ${name} is ${show(calculator)} without a calcMetrics method${advice}`,
      );
    }
    checkArgument(where, `${name}.datasetCount`, calculator.datasetCount, "an integer from 1");
    if (calculator.datasetCount > datasetCount) {
      const counts = `${calculator.datasetCount} datasets, but there are ${datasetCount}`;
      throw new TesmoError("INVALID_OPTION", `${where}: ${name}, ${show(calculator)}, takes ${counts}`);
    }
  });
}

export function makePlan(options: ValidationOptions, preparations: Preparations = new Map()): Plan {
  checkOptions(where, options, {
    datasets: "an object",
    spatialRef: "text",
    calculators: "a list",
    temporalRef: "text",
    scalingRef: "text",
    window: "a duration",
    matching: typeof options?.matching === "function" ? "a function" : ["combined", "pairwise"],
    period: "a list",
    maskingDatasets: "an object",
    scaling: "anything",
    onlyWithReference: "true or false",
    handleErrors: ["raise", "ignore"],
  });
  const manager = managerOf(options, preparations);
  const { datasets, refName, sources } = manager;
  const { calculators, temporalRef = refName, scalingRef = refName, window = "1h", matching = "combined" } = options;
  sourceNamed(sources, temporalRef, `${where}: temporalRef`);
  sourceNamed(sources, scalingRef, `${where}: scalingRef`);
  checkCalculators(calculators, sources.length);
  const scaler = scalerOf(options.scaling);
  const reach = toMilliseconds(window, `${where}: window`);
  const masksEveryDataset = sources.some(({ preparation }) => preparation.masks?.length);
  const masks = Object.entries(options.maskingDatasets ?? {}).map(([name, { window: own = window, ...dataset }]) => ({
    source: new Source(
      name,
      dataset,
      masksEveryDataset ? [-Infinity, Infinity] : manager.period,
      preparations.get(name),
    ),
    reach: toMilliseconds(own, `${where}: the window of mask ${show(name)}`),
  }));

  for (const source of [...manager.others, ...masks.map((mask) => mask.source)])
    if (!source.dataset.gridsCompatible && !source.preparation.upscale) void source.grid; // Throws if it has none.

  const members = membersOf(datasets);
  const firstTarget = members.find(
    (member) => member.dataset === scalingRef && member.column === datasets[scalingRef].columns[0],
  );
  const sizes = calculators.map(({ datasetCount }) => datasetCount);
  const combinations = combinationsOf(members, sizes).flatMap((chosen): Combination[] => {
    const memberOf = (name: string): Member | undefined => chosen.find(({ dataset }) => dataset === name);
    const takes = ({ datasetCount, requiredDataset: required }: Calculator): boolean =>
      datasetCount === chosen.length &&
      (required === undefined || !Object.hasOwn(datasets, required) || !!memberOf(required));
    const takers = calculators.flatMap((calculator, i) => (takes(calculator) ? i : []));
    if (takers.length === 0 || (options.onlyWithReference && !memberOf(refName))) return [];
    return [{ members: chosen, calculators: takers, target: scaler && (memberOf(scalingRef) ?? firstTarget) }];
  });
  const settings = { masksEveryDataset, temporalRef, reach, matching };
  return { ...settings, manager, masks, scaler, calculators: [...calculators], members, combinations };
}
