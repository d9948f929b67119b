import { upscalesWholeRecords } from "../datasets/preparation.js";
import { unitOf } from "../datasets/units-of-measure.js";
import type { ResolvedStudy } from "../definition/study.js";
import { mapFilesOf } from "../datasets/map-files.js";
import {
  type InputFile,
  RUN_FORMAT,
  type RunPlan,
  type Shard,
  VERSIONS,
  describeInputs,
} from "../results/run-record.js";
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
  const entries = Object.entries(study.datasets).flatMap(([name, dataset]) =>
    dataset.columns.map(
      (column) => [`${name}.${column}`, unitOf(dataset, opened.get(name)!.units[column]) ?? ""] as const,
    ),
  );
  return Object.fromEntries(entries.filter(([, unit]) => unit !== ""));
}

function correctionsOf({ period, datasets }: ResolvedStudy): string[] | undefined {
  const cutsFirst = Object.values(datasets).some((dataset) => dataset.upscale && !upscalesWholeRecords(dataset));
  return cutsFirst && period?.some(Boolean) ? ["period now comes before upscale"] : undefined;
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
    corrections: correctionsOf(setup.study),
  };
}
