import { resolve } from "node:path";
import { show, toMilliseconds, warn } from "@tesmo/core-series";
import type { OpenDataset } from "../datasets/formats/format.js";
import { whyNotByName } from "../datasets/station-names.js";
import { periodsOfStudy } from "../datasets/study-periods.js";
import { datasetNames, isListedFirst, sourcesOf } from "../definition/order.js";
import { dateText } from "../definition/subsets.js";
import { checkDatasetName, checkSettings } from "./check-settings.js";
import type { StudySource } from "../definition/load.js";
import { defaultMaskWindow, resolveDataset } from "./resolve-dataset.js";
import { resolveGeography } from "./resolve-geography.js";
import { STUDY_SHAPE, STUDY_VERSION } from "./schema.js";
import { checkShape, isRecord } from "../definition/shape.js";
import type { ResolvedStudy, Study } from "../definition/study.js";

/** YAML reads a dataset's name as a number where it stands as a value, as in `spatialRef: 2024`. */
function takeNumbersAsNames(study: Record<string, unknown>): void {
  const calculators = [study.calculators].flat().flatMap((entry) => (isRecord(entry) ? Object.values(entry) : []));
  for (const holder of [study, ...calculators.filter(isRecord)])
    for (const key of ["spatialRef", "temporalRef", "scalingRef", "refname", "flag"])
      if (Number.isInteger(holder[key])) holder[key] = String(holder[key]);
}

function checkPairing({ mistakes }: StudySource, study: ResolvedStudy, opened: ReadonlyMap<string, OpenDataset>): void {
  const reference = opened.get(study.spatialRef);
  for (const [name, dataset] of sourcesOf(study)) {
    const problem = reference && dataset.matchBy === "name" && whyNotByName(dataset, opened.get(name)!, reference);
    if (problem) mistakes.add([dataset.drop ? "masks" : "datasets", name, "matchBy"], problem);
  }
}

/** The study with its defaults, but without its datasets and masks. */
function withDefaults({ folder, mistakes, isFile }: StudySource, given: Study): ResolvedStudy {
  const order = mistakes.isSound("order") ? given.order : undefined;
  const names = datasetNames({ ...given, order });
  if (!isFile && !order?.datasets && given.spatialRef === undefined && isListedFirst(names[0]))
    warn(
      `JavaScript lists the name ${names[0]} first wherever it is written, so that is the reference. Give spatialRef.`,
    );
  const reference = (key: "spatialRef" | "temporalRef" | "scalingRef", fallback: string): string => {
    checkDatasetName(mistakes, [key], given[key], names);
    return (mistakes.isSound(key) && given[key]) || fallback;
  };
  const spatialRef = reference("spatialRef", names[0]);
  const { scaling } = given;
  const hasStore = mistakes.isSound("scaling") && typeof scaling === "object" && scaling.store !== undefined;
  return {
    version: STUDY_VERSION,
    window: "1h",
    matching: "combined",
    seed: 0,
    calculators: names.length > 2 ? ["pairwise", "triple"] : ["pairwise"],
    ...given,
    ...(hasStore && { scaling: { ...scaling, store: resolve(folder, scaling.store!) } }),
    order,
    datasets: {},
    masks: {},
    spatialRef,
    temporalRef: reference("temporalRef", spatialRef),
    scalingRef: reference("scalingRef", spatialRef),
    period: mistakes.isSound("period") ? given.period?.map(dateText) : undefined,
  };
}

/** Checks a study whole, against its files too, and fills in its defaults. All its mistakes throw as one error. */
export async function resolveStudy(
  source: StudySource,
): Promise<{ study: ResolvedStudy; opened: Map<string, OpenDataset> }> {
  const { content, mistakes } = source;
  if (isRecord(content) && typeof content.version === "number" && content.version > STUDY_VERSION) {
    mistakes.add(["version"], `is ${show(content.version)}, but this tesmo reads up to ${STUDY_VERSION}; update tesmo`);
    mistakes.throwIfAny();
  }
  if (isRecord(content)) takeNumbersAsNames(content);
  checkShape(content, STUDY_SHAPE, [], (path, problem) => mistakes.add(path, problem));
  if (!isRecord(content) || !isRecord(content.datasets)) mistakes.throwIfAny();
  const given = content as Study;
  const study = withDefaults(source, given);

  const opened = new Map<string, OpenDataset>();
  const unreadable: unknown[] = [];
  for (const group of ["datasets", "masks"] as const) {
    for (const [name, dataset] of Object.entries(isRecord(given[group]) ? given[group] : {})) {
      const path = [group, name];
      const resolved =
        isRecord(dataset) &&
        (await resolveDataset(source, path, dataset).catch((error) => void unreadable.push(error)));
      if (!/^[^.+/\\\p{Cc}]+$/u.test(name) || name.includes("__"))
        mistakes.add(path, "a name goes into file and column names, so it cannot hold . + / \\ or __");
      if (group === "masks" && Object.hasOwn(given.datasets, name))
        mistakes.add(path, "a mask needs a name that no dataset has");
      if (!resolved) continue;
      study[group][name] = resolved.dataset;
      opened.set(name, resolved.open);
    }
  }
  for (const [name, { window = 0 }] of Object.entries(study.masks))
    mistakes.attempt(["masks", name, "window"], () => toMilliseconds(window, "it"));
  checkSettings(mistakes, study, given);
  checkPairing(source, study, opened);
  await resolveGeography(source, study);
  mistakes.throwIfAny();
  if (unreadable.length > 0) throw unreadable[0];
  await periodsOfStudy(study, opened, mistakes);
  for (const [name, mask] of Object.entries(study.masks))
    mask.window ??= await defaultMaskWindow(opened.get(name)!, study.window);
  return { study, opened };
}
