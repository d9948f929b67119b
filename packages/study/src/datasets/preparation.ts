// From a study's keys to what `stepsOf` takes.
import type { Grid } from "@tesmo/core-series";
import type { Preparation } from "@tesmo/validation";
import { parseTest } from "../definition/row-test.js";
import type { Study, StudyDataset } from "../definition/study.js";
import type { OpenDataset } from "./formats/format.js";

export function anomaliesOf(anomalies: Study["anomalies"] = "none"): Preparation["anomalies"] {
  const { method, baseline, ...options } = typeof anomalies === "string" ? { method: anomalies } : anomalies;
  const [from, to] = baseline?.map((bound) => (bound === null ? null : String(bound))) ?? [];
  return method === "none" ? undefined : { ...options, method, timespan: [from, to] };
}

/** For each point of the reference, the points of a dataset that have it as their nearest. */
function pointsUnder(reference: Grid, grid: Grid, maxDist?: number): Record<number, number[]> {
  const lut: Record<number, number[]> = {};
  grid.calcLut(reference, { maxDist }).forEach((gpi, i) => (lut[gpi] ??= []).push(grid.gpi[i]));
  return lut;
}

/** Stations are judged for their stability on their whole records, so their mean is taken before the period is cut. */
export const upscalesWholeRecords = ({ upscale }: StudyDataset): boolean =>
  typeof upscale === "object" && upscale.temporalStability === true;

/** What a study asks of the rows of a dataset, or of a mask, which has no anomalies. */
export function preparationOf(
  dataset: StudyDataset,
  { grid, absence }: OpenDataset,
  reference: Grid,
  anomalies: Study["anomalies"],
): Preparation {
  const { keep, timeOffset, columns, factor, offset, drop, upscale, maxDist } = dataset;
  const rows = { keep: keep?.map(parseTest), timeOffset, columns, factor, offset, absence };
  if (drop) return { ...rows, drop: drop.map(parseTest) };
  const prepared = { ...rows, anomalies: anomaliesOf(anomalies) };
  if (!upscale) return prepared;
  const stations = { lut: pointsUnder(reference, grid, maxDist), wholeRecords: upscalesWholeRecords(dataset) };
  return { ...prepared, upscale: upscale === true ? stations : { ...upscale, ...stations } };
}
