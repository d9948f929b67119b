import { resolve } from "node:path";
import { TesmoError, formatDuration, numericColumn, show, suggest, toMilliseconds } from "@tesmo/core-series";
import { checkPreparation } from "@tesmo/validation";
import { FORMAT_NAMES, formatOf, keysOfFormat, openDataset } from "../datasets/formats.js";
import type { OpenDataset } from "../datasets/formats/format.js";
import { sampleFigure } from "../datasets/sample-figure.js";
import { checkedCovers } from "../datasets/study-periods.js";
import { medianStep } from "../datasets/time-step.js";
import { columnsInUse } from "../definition/columns-in-use.js";
import type { StudySource } from "../definition/load.js";
import type { Mistakes } from "../definition/mistakes.js";
import { parseTest } from "../definition/row-test.js";
import { type KeyPath, isRecord } from "../definition/shape.js";
import type { ResolvedDataset, StudyDataset } from "../definition/study.js";

/** Errors of opening that the study's author, not the file, is to blame for. */
const STUDY_FAULTS = ["FILE_NOT_FOUND", "INVALID_OPTION", "INVALID_ARGUMENT", "UNKNOWN_COLUMN"];

/** The dataset without the keys and tests that are mistaken, so that its files can still be asked about the rest. */
function soundPart(mistakes: Mistakes, path: KeyPath, given: StudyDataset): StudyDataset {
  const sound = Object.fromEntries(
    Object.entries(given).filter(([key]) => mistakes.isSound(...path, key)),
  ) as unknown as StudyDataset;
  for (const key of ["keep", "drop"] as const) {
    sound[key] &&= sound[key].filter((test, i) => mistakes.attempt([...path, key, i], () => parseTest(test)));
  }
  mistakes.attempt([...path, "timeOffset"], () => checkPreparation({ timeOffset: sound.timeOffset }));
  mistakes.attempt([...path, "covers"], () =>
    checkedCovers(isRecord(given.covers) ? (sound.covers ?? "instant") : (given.covers ?? "instant")),
  );
  return sound;
}

function checkColumns(
  mistakes: Mistakes,
  path: KeyPath,
  dataset: StudyDataset,
  given: StudyDataset,
  open: OpenDataset,
): void {
  for (const { column, key: soundKey, test } of columnsInUse(dataset)) {
    // Tests that cannot be read were left out, which moved the others up.
    const key = test ? [soundKey[0], given[soundKey[0] as "keep" | "drop"]!.indexOf(test.source)] : soundKey;
    const { sample, columns: read, keptColumns = read } = open;
    const columns = key[0] === "keep" ? keptColumns : read;
    if (!columns.includes(column))
      mistakes.add([...path, ...key], `the data has no column ${show(column)}. ${suggest(column, columns)}`);
    else if (sample)
      mistakes.attempt([...path, ...key], () => (test ? test.holds(sample) : numericColumn(sample, column, "it")));
  }
}

/** Opens a dataset or mask, and checks its keys against its files. Gives nothing if a mistake stands in the way. */
export async function resolveDataset(
  { folder, mistakes }: StudySource,
  path: KeyPath,
  given: StudyDataset,
): Promise<{ dataset: ResolvedDataset; open: OpenDataset } | undefined> {
  const sound = soundPart(mistakes, path, given);
  if (sound.path === undefined || !mistakes.isSound(...path, "format")) return undefined;
  const located = {
    ...sound,
    path: resolve(folder, sound.path),
    stations: sound.stations && resolve(folder, sound.stations),
  };
  try {
    const format = await formatOf(located);
    const foreign = Object.keys(sound).filter(
      (key) => !(key in keysOfFormat(format)) && FORMAT_NAMES.some((other) => key in keysOfFormat(other)),
    );
    for (const key of foreign) mistakes.add([...path, key], `does not apply to ${format} data`);
    const open = await openDataset({ ...located, format });
    const tested = [...new Set(sound.drop?.map((test) => parseTest(test).columnName))];
    const columns = sound.columns ?? ("drop" in given ? tested : open.defaultColumn && [open.defaultColumn]);
    checkColumns(mistakes, path, sound.columns || !columns || sound.drop ? sound : { ...sound, columns }, given, open);
    if (columns) return { dataset: { ...located, format, columns }, open };
    if (mistakes.isSound(...path, "columns") && path[0] === "datasets")
      mistakes.add(path, `needs columns, since the data has several: ${open.columns.join(", ")}`);
  } catch (error) {
    if (!(error instanceof TesmoError && STUDY_FAULTS.includes(error.code))) throw error;
    // With a mistaken key left out, the reader may complain of its absence.
    if (error.code === "FILE_NOT_FOUND") mistakes.add([...path, "path"], error.message);
    else if (mistakes.isSound(...path)) mistakes.add(path, error.message);
  }
}

/** The study's window, or half the mask's median time step if that is longer, so that a daily mask covers the whole day. */
export async function defaultMaskWindow(open: OpenDataset, window: string | number): Promise<string | number> {
  const { figure: step } = await sampleFigure(open, async (gpi) => medianStep((await open.read(gpi)).time));
  return Math.ceil(step / 2) > toMilliseconds(window, "window") ? formatDuration(Math.ceil(step / 2)) : window;
}
