import { masksEveryDataset, upscalesWholeRecords } from "../datasets/preparation.js";
import { misnamedWarning, sensorCounts } from "../datasets/station-names.js";
import { unitOf } from "../datasets/units-of-measure.js";
import { entriesOf, sourcesOf } from "../definition/order.js";
import type { RunFacts } from "../results/run-facts.js";
import type { ResolvedStudy } from "../definition/study.js";
import { mapFilesOf } from "../datasets/map-files.js";
import { type InputFile, RUN_FORMAT, type RunPlan, type Shard, VERSIONS } from "../results/run-record.js";
import { describeInputs } from "../results/input-files.js";
import { storedLayout, tablesOf } from "../results/tables.js";
import type { Setup } from "./setup.js";
import { storeFolderOf } from "./stored-knots.js";
import { type Cells, blockSizeOf } from "./blocks.js";

const MOST_SKIPPED = 20;

/** A study's files as they are now. What a run writes is no input, even inside a dataset's folder. */
export function inputsOf(study: ResolvedStudy): InputFile[] {
  const paths = Object.values({ ...study.datasets, ...study.masks }).flatMap(({ path, stations }) =>
    [path, stations ?? []].flat(),
  );
  return describeInputs([...paths, ...mapFilesOf(study)], storeFolderOf(study));
}

function unitsOfMeasure({ study, opened }: Setup): Record<string, string> {
  const entries = Object.entries(study.datasets).flatMap(([name, dataset]) => {
    const stored = new Map(Object.entries(opened.get(name)!.units));
    return dataset.columns.map((column) => [`${name}.${column}`, unitOf(dataset, stored.get(column)) ?? ""] as const);
  });
  return Object.fromEntries(entries.filter(([, unit]) => unit !== ""));
}

/** Stored runs are compared by these sentences, so none may ever be reworded. */
function correctionsOf({ study, opened }: Setup): string[] | undefined {
  const { period, datasets, scaling = "none", matching, order } = study;
  const cutsFirst = Object.values(datasets).some((dataset) => dataset.upscale && !upscalesWholeRecords(dataset));
  const corrections = [
    cutsFirst && period?.some(Boolean) && "period now comes before upscale",
    masksEveryDataset(study) && "masks now come before anomalies",
    scaling !== "none" && matching === "pairwise" && "a scaling that fails now fails only its own combination",
    order && "names that are numbers now keep their place",
    ...new Set([...opened.values()].flatMap(({ corrections = [] }) => corrections)),
  ].filter((correction) => typeof correction === "string");
  return corrections.length > 0 ? corrections : undefined;
}

/** The datasets whose files say that their values stand for periods. */
export function declaredPeriodsOf({ study, opened }: Setup): RunFacts["declaredPeriods"] {
  const declared = entriesOf(study, "datasets").flatMap(([name, { columns }]) => {
    const { bounds, timeMethods } = opened.get(name)!;
    const methods = columns.map((column) => timeMethods?.get(column)).filter((method) => method !== "point");
    const facts = { name, hasBounds: bounds !== undefined && methods.length > 0, statistic: methods.find(Boolean) };
    return facts.hasBounds || facts.statistic ? facts : [];
  });
  return declared.length > 0 ? declared : undefined;
}

function factsOf(setup: Setup, cells: Cells): RunFacts {
  const { study, opened, periods } = setup;
  const reference = opened.get(study.spatialRef)!;
  const cautions = sourcesOf(study).flatMap(([name, dataset]) =>
    misnamedWarning(name, dataset, opened.get(name)!, reference, cells),
  );
  const readerWarnings = [...opened.values()].flatMap(({ warnings = [] }) => warnings);
  return {
    periods,
    declaredPeriods: declaredPeriodsOf(setup),
    sensors: sensorCounts(reference, cells),
    cautions: cautions.length > 0 ? cautions : undefined,
    readerWarnings: readerWarnings.length > 0 ? readerWarnings : undefined,
  };
}

export function planRun(setup: Setup, cells: Cells, shard?: Shard): RunPlan {
  return {
    formatVersion: RUN_FORMAT,
    versions: VERSIONS,
    study: setup.study,
    shard,
    unitSize: blockSizeOf(setup, cells),
    skipped: [...setup.opened].flatMap(([name, { skipped = [] }]) =>
      skipped.slice(0, MOST_SKIPPED).map(({ reason }) => `${name}: left out, since ${reason}`),
    ),
    units: unitsOfMeasure(setup),
    tables: [...setup.tables, ...tablesOf(setup.study).filter((table) => "derive" in table)].map(storedLayout),
    inputs: inputsOf(setup.study),
    corrections: correctionsOf(setup),
    ...factsOf(setup, cells),
  };
}
