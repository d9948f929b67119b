import { resolve } from "node:path";
import { TesmoError, show, suggest, toInterval, toMilliseconds } from "@tesmo/core-series";
import { detectFormat } from "@tesmo/io";
import { DefaultScaler } from "@tesmo/validation";
import { type OpenDataset, columnsInUse, openDataset } from "../datasets/open-dataset.js";
import { CALCULATORS, nameAndOptions } from "./calculators.js";
import type { StudySource } from "./load.js";
import type { Mistakes } from "./mistakes.js";
import { parseTest } from "./row-test.js";
import { READER_OPTIONS, STUDY_SHAPE, STUDY_VERSION } from "./schema.js";
import { type KeyPath, checkShape } from "./shape.js";
import type { ResolvedDataset, ResolvedStudy, Study, StudyDataset } from "./study.js";

/** Errors of opening that the study's author, not the file, is to blame for. */
const STUDY_FAULTS = ["FILE_NOT_FOUND", "INVALID_OPTION", "INVALID_ARGUMENT", "UNKNOWN_COLUMN"];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** YAML reads a bare year as a number. */
const asDates = (bounds: (string | number | Date | null)[]): (string | null)[] =>
  bounds.map((bound) => (bound === null ? null : String(bound)));

function checkPeriod(mistakes: Mistakes, path: KeyPath, [start, end]: (string | null)[]): void {
  const interval = mistakes.attempt(path, () => toInterval(start, end, "as dates"));
  if (interval && interval[0] > interval[1]) mistakes.add(path, "ends before it starts");
}

function checkColumns(mistakes: Mistakes, path: KeyPath, dataset: StudyDataset, open: OpenDataset): string[] {
  for (const { column, key } of columnsInUse(dataset)) {
    if (!open.columns.includes(column))
      mistakes.add([...path, ...key], `the data has no column ${show(column)}. ${suggest(column, open.columns)}`);
  }
  if (!dataset.columns && open.defaultColumn === undefined) {
    mistakes.add(path, `needs columns, since the data has several: ${open.columns.join(", ")}`);
  }
  return dataset.columns ?? [open.defaultColumn ?? ""];
}

async function resolveDataset({ folder, mistakes }: StudySource, path: KeyPath, given: StudyDataset) {
  const keep = mistakes.isSound(...path, "keep")
    ? given.keep?.filter((test, i) => mistakes.attempt([...path, "keep", i], () => parseTest(test)))
    : [];
  // The files can still be asked about the keys that are sound.
  const sound = Object.entries({ ...given, keep }).filter(([key]) => key === "keep" || mistakes.isSound(...path, key));
  const dataset = Object.fromEntries(sound) as unknown as StudyDataset;
  if (typeof dataset.path !== "string") return undefined;
  try {
    const located = { ...dataset, path: resolve(folder, dataset.path) };
    const format = (dataset.format ?? (await detectFormat(located.path))) as ResolvedDataset["format"];
    for (const key of Object.keys(dataset).filter((key) => !(key in (READER_OPTIONS[format] ?? {})))) {
      if (Object.values(READER_OPTIONS).some((options) => key in options))
        mistakes.add([...path, key], `does not apply to ${format} data`);
    }
    const open = await openDataset({ ...located, format });
    if (!mistakes.isSound(...path, "columns")) return undefined;
    return { dataset: { ...located, format, columns: checkColumns(mistakes, path, dataset, open) }, open };
  } catch (error) {
    if (!(error instanceof TesmoError && STUDY_FAULTS.includes(error.code))) throw error;
    mistakes.add(error.code === "FILE_NOT_FOUND" ? [...path, "path"] : path, error.message);
  }
}

function checkSettings(mistakes: Mistakes, study: ResolvedStudy, names: string[]): void {
  const { window, period, scaling, calculators } = study;
  const checkName = (path: KeyPath, name: unknown): void => {
    if (typeof name === "string" && !names.includes(name))
      mistakes.add(path, `there is no dataset ${show(name)}. ${suggest(name, names)}`);
  };
  if (mistakes.isSound("window")) mistakes.attempt(["window"], () => toMilliseconds(window, "it"));
  if (period) checkPeriod(mistakes, ["period"], period);
  if (typeof scaling === "object" && mistakes.isSound("scaling")) {
    const { method, ...options } = scaling;
    mistakes.attempt(["scaling"], () => new DefaultScaler(method, options));
  }
  const seen = new Set<string>();
  for (const [i, entry] of Array.isArray(calculators) ? calculators.entries() : []) {
    const path = ["calculators", i];
    if (!mistakes.isSound(...path) || names.length < 2) continue;
    const [name, options] = nameAndOptions(entry);
    if (seen.has(name)) mistakes.add(path, `${name} is listed twice, but has one table`);
    seen.add(name);
    checkName([...path, name, "refname"], options.refname);
    const needed = mistakes.attempt(path, () => CALCULATORS[name].create(options, study))?.datasetCount ?? 0;
    if (needed > names.length) mistakes.add(path, `${name} needs ${needed} datasets, but there are ${names.length}`);
  }
}

/** Checks a study whole, against its files too, and fills in its defaults. All its mistakes throw as one error. */
export async function resolveStudy(
  source: StudySource,
): Promise<{ study: ResolvedStudy; opened: Map<string, OpenDataset> }> {
  const { content, mistakes } = source;
  if (isRecord(content) && Number(content.version) > STUDY_VERSION) {
    mistakes.add(["version"], `is ${show(content.version)}, but this tesmo reads up to ${STUDY_VERSION}; update tesmo`);
    mistakes.throwIfAny();
  }
  checkShape(content, STUDY_SHAPE, [], (path, problem) => mistakes.add(path, problem));
  if (!isRecord(content) || !isRecord(content.datasets)) mistakes.throwIfAny();
  const given = content as Study;
  const names = Object.keys(given.datasets);

  const reference = (key: "spatialRef" | "temporalRef" | "scalingRef", fallback: string): string => {
    const name = given[key];
    if (name === undefined || !mistakes.isSound(key)) return fallback;
    if (!names.includes(name)) mistakes.add([key], `there is no dataset ${show(name)}. ${suggest(name, names)}`);
    return name;
  };
  const spatialRef = reference("spatialRef", names[0]);
  const study: ResolvedStudy = {
    version: STUDY_VERSION,
    window: "1h",
    matching: "combined",
    calculators: names.length > 2 ? ["pairwise", "triple"] : ["pairwise"],
    ...given,
    datasets: {},
    spatialRef,
    temporalRef: reference("temporalRef", spatialRef),
    scalingRef: reference("scalingRef", spatialRef),
    period: given.period && mistakes.isSound("period") ? asDates(given.period) : undefined,
  };

  const opened = new Map<string, OpenDataset>();
  const unreadable: unknown[] = [];
  for (const name of names) {
    const path = ["datasets", name];
    if (!/^[^.+/\\\p{Cc}]+$/u.test(name) || name.includes("__")) {
      mistakes.add(path, "a dataset's name goes into file and column names, so it cannot hold . + / \\ or __");
    }
    if (!isRecord(given.datasets[name])) continue;
    const resolved = await resolveDataset(source, path, given.datasets[name]).catch(
      (error) => void unreadable.push(error),
    );
    if (!resolved) continue;
    study.datasets[name] = resolved.dataset;
    opened.set(name, resolved.open);
  }
  checkSettings(mistakes, study, names);
  mistakes.throwIfAny();
  if (unreadable.length > 0) throw unreadable[0];
  return { study, opened };
}
