// Which periods a study compares, and how each dataset comes onto them: its keys, with the defaults from its files.
import { formatDuration, toMilliseconds } from "@tesmo/core-series";
import {
  type AggregateMethod,
  type Covers,
  checkNotLonger,
  medianLength,
  parseCovers,
  usualLength,
} from "@tesmo/timeseries-ops";
import type { Mistakes } from "../definition/mistakes.js";
import { entriesOf } from "../definition/order.js";
import type { ResolvedDataset, ResolvedStudy } from "../definition/study.js";
import type { OpenDataset } from "./formats/format.js";
import { sampleFigure } from "./sample-figure.js";

/** A study's common periods, as `run.json` tells them. */
export interface StudyPeriods {
  /** The periods are all those of one length, or else those of the rows of the dataset `from`. */
  resample?: { length: string; zone: string };
  from?: string;
  /** In the order of the study, with a method for each column. */
  datasets: { name: string; covers: Covers; aggregate: AggregateMethod[] }[];
}

/** Checks a dataset's `covers`. Gives nothing for the two words that name no length. */
export const checkedCovers = (covers: Covers, what = "it") =>
  covers === "instant" || covers === "bounds" ? undefined : parseCovers(covers, what, ["instant", "bounds"]);

export const asksForPeriods = ({ resample, datasets }: ResolvedStudy): boolean =>
  resample !== undefined || Object.values(datasets).some(({ covers = "instant" }) => covers !== "instant");

const CELL_METHODS = new Map<string | undefined, AggregateMethod>([
  ["mean", "mean"],
  ["sum", "sum"],
  ["minimum", "min"],
  ["maximum", "max"],
]);

const FEWEST_PERIODS_IN_WINDOW = 3;

/** The median length of a file's bounds; NaN if it has none, or none that last. */
async function lengthOfBounds(open: OpenDataset): Promise<number> {
  if (!open.bounds) return NaN;
  const { figure, failure } = await sampleFigure(open, (gpi) => medianLength(open.bounds!(gpi)));
  if (failure) throw failure as Error;
  return figure;
}

/** What a dataset's rows stand for, and their median length, which is 0 for instants. Text says why that cannot be told. */
async function rowsOf(
  dataset: ResolvedDataset,
  open: OpenDataset,
): Promise<{ covers: Covers; length: number } | string> {
  const { covers, timeOffset, columns, path } = dataset;
  const instants = { covers: "instant", length: 0 };
  if (timeOffset && (covers ?? "instant") !== "instant")
    return "cannot go with timeOffset, which makes the rows instants";
  if (timeOffset || covers === "instant") return instants;
  if (covers !== undefined && covers !== "bounds")
    return { covers, length: usualLength(checkedCovers(covers)!.length) };
  const points = columns.filter((column) => open.timeMethods?.get(column) === "point");
  if (covers === undefined && points.length === columns.length) return instants;
  const length = await lengthOfBounds(open);
  if (!(length > 0))
    return covers ? `${path} has no bounds on its times; give the length of its periods, such as day` : instants;
  if (covers || points.length === 0) return { covers: "bounds", length };
  return `is needed, since cell_methods makes instants of ${points.join(", ")}, but not of the other columns`;
}

function checkWindow({ anomalies }: ResolvedStudy, length: number, mistakes: Mistakes): void {
  const { method, windowSize = 35 } = typeof anomalies === "object" ? anomalies : { method: anomalies };
  if (method !== "moving" || toMilliseconds(windowSize, "windowSize") >= FEWEST_PERIODS_IN_WINDOW * length) return;
  const [window, least] = [toMilliseconds(windowSize, ""), FEWEST_PERIODS_IN_WINDOW * length].map(formatDuration);
  const problem = `a moving window of ${window} is shorter than three periods, so its anomalies would be next to nothing`;
  mistakes.add(["anomalies"], `${problem}. Give a windowSize of ${least} or more, or use climatology`);
}

function resampleOf({ resample }: ResolvedStudy): StudyPeriods["resample"] {
  if (resample === undefined) return undefined;
  const { length, zone = "UTC" } = typeof resample === "string" ? { length: resample } : resample;
  return { length, zone };
}

/** The periods of a study whose keys are each sound; nothing if it asks for none. What does not fit its files is noted. */
export async function periodsOfStudy(
  study: ResolvedStudy,
  opened: ReadonlyMap<string, OpenDataset>,
  mistakes: Mistakes,
): Promise<StudyPeriods | undefined> {
  if (!asksForPeriods(study)) return undefined;
  const datasets = [];
  for (const [name, dataset] of entriesOf(study, "datasets")) {
    const open = opened.get(name)!;
    const rows = await rowsOf(dataset, open);
    const stated = dataset.columns.map(
      (column) => dataset.aggregate ?? CELL_METHODS.get(open.timeMethods?.get(column)),
    );
    if (typeof rows === "string") mistakes.add(["datasets", name, "covers"], rows);
    else datasets.push({ name, ...rows, stated });
  }
  mistakes.throwIfAny();

  const resample = resampleOf(study);
  const longest = Math.max(...datasets.map(({ length }) => length));
  const equals = datasets.filter(({ length }) => length === longest);
  const giver = resample ? undefined : (equals.find(({ name }) => name === study.temporalRef) ?? equals[0]);
  const length = resample ? usualLength(parseCovers(resample, "resample").length) : longest;
  for (const own of datasets) mistakes.attempt(["resample"], () => checkNotLonger(own.name, own.length, length));
  checkWindow(study, length, mistakes);
  mistakes.throwIfAny();
  return {
    resample,
    from: giver?.name,
    datasets: datasets.map(({ name, covers, stated }) => ({
      name,
      covers,
      aggregate: stated.map((method) => method ?? giver?.stated[0] ?? "mean"),
    })),
  };
}
