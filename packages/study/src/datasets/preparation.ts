// From a study's keys to what `stepsOf` takes.
import type { Grid } from "@tesmo/core-series";
import { parseCovers, periodsOfRows } from "@tesmo/timeseries-ops";
import { type PeriodChoice, type PeriodPreparation, type Preparation, periodsAt } from "@tesmo/validation";
import { entriesOf } from "../definition/order.js";
import { parseTest } from "../definition/row-test.js";
import type { ResolvedStudy, Study, StudyDataset } from "../definition/study.js";
import { dateText } from "../definition/subsets.js";
import type { OpenDataset } from "./formats/format.js";
import { byName } from "./station-names.js";
import { type StudyPeriods, asksForPeriods, checkedCovers } from "./study-periods.js";

export function anomaliesOf(anomalies: Study["anomalies"] = "none"): Preparation["anomalies"] {
  const { method, baseline, ...options } = typeof anomalies === "string" ? { method: anomalies } : anomalies;
  if (method === "none") return undefined;
  if (baseline === "common") return { ...options, method, hasCommonBaseline: true };
  const [from, to] = baseline?.map(dateText) ?? [];
  return { ...options, method, timespan: [from, to] };
}

/** For each point of the reference, the points of a dataset that have it as their nearest. */
function pointsUnder(reference: Grid, grid: Grid, maxDist?: number): Record<number, number[]> {
  const lut: Record<number, number[]> = {};
  grid.calcLut(reference, { maxDist }).forEach((gpi, i) => (lut[gpi] ??= []).push(grid.pointAt(i).gpi));
  return lut;
}

/** Stations are judged for their stability on their whole records, so their mean is taken before the period is cut. */
export const upscalesWholeRecords = ({ upscale }: StudyDataset): boolean =>
  typeof upscale === "object" && upscale.temporalStability === true;

/** Where a step mixes a dataset's rows, the masks must remove them first. Elsewhere it is enough to drop matched times. */
export const masksEveryDataset = (study: ResolvedStudy): boolean =>
  Object.keys(study.masks).length > 0 && ((study.anomalies ?? "none") !== "none" || asksForPeriods(study));

export function periodChoiceOf({ resample, from }: StudyPeriods): PeriodChoice {
  return resample ? { length: parseCovers(resample, "resample").length, zone: resample.zone } : { giver: from! };
}

function periodPreparation(name: string, open: OpenDataset, periods: StudyPeriods): PeriodPreparation {
  const { covers, aggregate: methods } = periods.datasets.find((dataset) => dataset.name === name)!;
  const cover = checkedCovers(covers);
  const ofRows: PeriodPreparation["ofRows"] = ({ time, zone }, gpi) =>
    cover
      ? { ...periodsOfRows(time, zone, cover), zone: cover.zone ?? zone }
      : { ...periodsAt(open.bounds!(gpi), time), zone };
  return { methods, isGiver: name === periods.from, ofRows: covers === "instant" ? undefined : ofRows };
}

/** What a study asks of the rows of a dataset or mask. */
export function preparationOf(
  study: ResolvedStudy,
  name: string,
  dataset: StudyDataset,
  opened: ReadonlyMap<string, OpenDataset>,
  periods?: StudyPeriods,
): Preparation {
  const [open, reference] = [opened.get(name)!, opened.get(study.spatialRef)!];
  const { timeOffset, columns, factor, offset, drop, upscale, maxDist, matchBy } = dataset;
  const keep = open.keptColumns ? undefined : dataset.keep?.map(parseTest);
  const locate = matchBy === "name" ? byName(open, reference) : undefined;
  const rows = { locate, keep, timeOffset, columns, factor, offset, absence: open.absence };
  if (drop) return { ...rows, drop: drop.map(parseTest) };
  const prepared = {
    ...rows,
    masks: masksEveryDataset(study) ? entriesOf(study, "masks").map(([mask]) => mask) : [],
    periods: periods && { ...periodPreparation(name, open, periods), minCoverage: study.minCoverage },
    anomalies: anomaliesOf(study.anomalies),
  };
  if (!upscale) return prepared;
  const lut = pointsUnder(reference.grid, open.grid, maxDist);
  const stations = { lut, wholeRecords: upscalesWholeRecords(dataset) };
  return { ...prepared, upscale: upscale === true ? stations : { ...upscale, ...stations } };
}
