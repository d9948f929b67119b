// The mistakes that a study's shape cannot show: keys that contradict each other, and values that only their users can judge.
import { statSync } from "node:fs";
import { show, suggest, toInterval, toMilliseconds } from "@tesmo/core-series";
import { parseCovers } from "@tesmo/timeseries-ops";
import { DefaultScaler, checkPreparation } from "@tesmo/validation";
import { anomaliesOf } from "../datasets/preparation.js";
import { CALCULATORS, nameAndOptions } from "../definition/calculators.js";
import type { Mistakes } from "../definition/mistakes.js";
import type { KeyPath } from "../definition/shape.js";
import type { ResolvedStudy, Study } from "../definition/study.js";
import { subsetsOf } from "../definition/subsets.js";

export function checkDatasetName(mistakes: Mistakes, path: KeyPath, name: unknown, names: string[]): void {
  if (typeof name === "string" && !names.includes(name))
    mistakes.add(path, `there is no dataset ${show(name)}. ${suggest(name, names)}`);
}

function checkCalculators(mistakes: Mistakes, study: ResolvedStudy, names: string[]): void {
  const seen = new Set<string>();
  for (const [i, entry] of Array.isArray(study.calculators) ? study.calculators.entries() : []) {
    const path = ["calculators", i];
    if (!mistakes.isSound(...path) || names.length < 2) continue;
    const [name, options] = nameAndOptions(entry);
    if (seen.has(name)) mistakes.add(path, `${name} is listed twice, but has one table`);
    seen.add(name);
    for (const key of ["refname", "flag"]) checkDatasetName(mistakes, [...path, name, key], options[key], names);
    for (const key of CALCULATORS[name].required ?? [])
      if (!(key in options)) mistakes.add(path, `${name} needs the option ${key}`);
    const context = { scalingRef: study.scalingRef, seed: 0, datasetCount: names.length };
    const needed = mistakes.attempt(path, () => CALCULATORS[name].create(options, context))?.datasetCount ?? 0;
    if (needed > names.length) mistakes.add(path, `${name} needs ${needed} datasets, but there are ${names.length}`);
    const { rawValues } = CALCULATORS[name];
    if (rawValues && [study.scaling, study.anomalies].some((step = "none") => step !== "none"))
      mistakes.add(path, `${name} compares ${rawValues} as they are, so it cannot go with scaling or anomalies`);
  }
}

function checkAnomalies(mistakes: Mistakes, { anomalies }: Study): void {
  if (typeof anomalies !== "object" || !mistakes.isSound("anomalies")) return;
  mistakes.attempt(["anomalies"], () => checkPreparation({ anomalies: anomaliesOf(anomalies) }));
  for (const key of Object.keys(anomalies)) {
    if (key !== "method" && ["windowSize", "minObs"].includes(key) !== (anomalies.method === "moving"))
      mistakes.add(["anomalies", key], `does not apply to the method ${anomalies.method}`);
  }
}

function checkStore(mistakes: Mistakes, method: string, store: string): void {
  const path = ["scaling", "store"];
  if (method !== "cdf_match" && method !== "cdf_beta_match") mistakes.add(path, `goes with cdf_match, not ${method}`);
  if (statSync(store, { throwIfNoEntry: false })?.isDirectory() === false)
    mistakes.add(path, `${store} is not a folder`);
}

export function checkSettings(mistakes: Mistakes, study: ResolvedStudy, given: Study): void {
  const { window, period, scaling, spatialRef } = study;
  const ifSound = (key: string, check: () => unknown): unknown =>
    mistakes.isSound(key) && mistakes.attempt([key], check);
  ifSound("window", () => toMilliseconds(window, "it"));
  ifSound("resample", () => study.resample === undefined || parseCovers(study.resample, "it"));
  const interval = period && mistakes.attempt(["period"], () => toInterval(period[0], period[1], "as dates"));
  if (interval && interval[0] > interval[1]) mistakes.add(["period"], "ends before it starts");
  if (typeof scaling === "object") {
    ifSound("scaling", () => {
      const { method, store, fit, ...options } = scaling;
      if (store !== undefined) checkStore(mistakes, method, store);
      else if (fit !== undefined) mistakes.add(["scaling", "fit"], "needs store, the folder of knots");
      return new DefaultScaler(method, options);
    });
  }
  if (mistakes.isSound("period") && mistakes.isSound("subsets"))
    ifSound(study.subsets ? "subsets" : "stability", () => subsetsOf(study));

  for (const [name, dataset] of Object.entries(given.datasets)) {
    if (!dataset?.upscale) continue;
    const path = ["datasets", name, "upscale"];
    if (name === spatialRef)
      mistakes.add(path, "the spatial reference cannot be upscaled; make the coarser dataset spatialRef");
    if (dataset.gridsCompatible) mistakes.add(path, "cannot go with gridsCompatible");
    if ((dataset.columns?.length ?? 1) > 1) mistakes.add(path, "takes one column");
  }
  checkAnomalies(mistakes, study);
  checkCalculators(mistakes, study, Object.keys(given.datasets));
}
