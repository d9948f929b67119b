import { writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { type NamedColumns, quantileOfSorted, take } from "@tesmo/core-series";
import { writeAtomically } from "@tesmo/files";
import { combinationNamer, html, labelColumn, rowsByLabel } from "@tesmo/plot";
import { type ResultColumn, termsOf } from "@tesmo/validation";
import { canonicalUnit } from "../datasets/units-of-measure.js";
import { differences } from "../definition/differences.js";
import type { StudyResults } from "../results/study-results.js";
import { type CommonRows, commonRows, counterparts } from "./common-points.js";
import { metricFigures } from "./metric-figures.js";
import { type Section, inTurn, note, page, table, warning } from "./page.js";
import { commonUnit, sharedUnit } from "./units.js";

/** One metric of one combination, over the points at which both runs have it. */
export interface Change {
  datasets: string;
  metric: ResultColumn;
  points: number;
  /** The medians in each run. */
  first: number;
  other: number;
  /** The median and quartiles of the first run's value minus the other's. */
  difference: number;
  q25: number;
  q75: number;
}

function changesOf({ places, metrics }: CommonRows): Change[] {
  const labels = labelColumn(places, "datasets");
  const nameOf = combinationNamer(labels);
  return [...rowsByLabel(labels)].flatMap(([combination, all]) =>
    [...metrics].flatMap(([metric, sides]) => {
      const rows = Int32Array.from(all).filter((row) => !Number.isNaN(sides[0][row] + sides[1][row]));
      if (rows.length === 0) return [];
      const [own, theirs] = sides.map((side) => take(side, rows));
      const changes = own.map((value, i) => value - theirs[i]).sort();
      const [first, other] = [own, theirs].map((values) => quantileOfSorted(values.sort(), 0.5));
      const [q25, difference, q75] = [0.25, 0.5, 0.75].map((probability) => quantileOfSorted(changes, probability));
      return { datasets: nameOf(combination), metric, points: rows.length, first, other, difference, q25, q75 };
    }),
  );
}

async function differenceSection(
  { table: name, places, metrics }: CommonRows,
  among: number,
  unit?: string,
): Promise<Section | undefined> {
  if (places.columns[0].length === 0) return undefined;
  const body = await inTurn(metrics, ([metric, [own, theirs]]) => {
    const rows: NamedColumns = {
      names: [...places.names, metric.name],
      columns: [...places.columns, own.map((value, i) => value - theirs[i])],
    };
    return metricFigures({ rows, metric, unit, among, isChange: true });
  });
  return { id: `charts-${name}`, title: `Differences: ${name}`, body };
}

const unitOfRun = ({ record, summary }: StudyResults): string | undefined =>
  sharedUnit(record, [...new Set(summary.map(({ datasets }) => datasets))]);

/** Draws two runs against each other on their common points, and gives the figures of its table. */
export async function writeComparison(first: StudyResults, other: StudyResults, path: string): Promise<Change[]> {
  const folders = [first, other].map(({ out }) => out!);
  const [a, b] = basename(folders[0]) === basename(folders[1]) ? folders : folders.map((folder) => basename(folder));
  const common = commonRows(first, other);
  const changes = common.flatMap(changesOf);
  const units = [first, other].map(unitOfRun);
  const isOneUnit = units.every((unit) => unit && canonicalUnit(unit) === canonicalUnit(units[0]!));
  const isMixed = ({ record, summary }: StudyResults) =>
    summary.some(({ datasets }) => commonUnit(record, datasets).differ);
  const unitsDiffer = [first, other].some(isMixed) || (units.every(Boolean) && !isOneUnit);
  const isVoid = (metric: ResultColumn): boolean => unitsDiffer && termsOf(metric).unit === "data";
  const among = common.reduce((total, { metrics }) => total + 2 * metrics.size, 0);
  const renamed = [...counterparts(first, other)].filter(([theirs, own]) => theirs !== own);
  const rows = changes.map(({ datasets, metric, points, first, other, difference, q25, q75 }) => [
    datasets,
    metric.name,
    { value: points },
    ...[first, other, difference, q25, q75].map((value) => ({ value, metric, isVoid: isVoid(metric) })),
  ]);
  const medians = [
    renamed.map(([theirs, own]) => html`<p>${theirs} of ${b} stands against ${own} of ${a}.</p>`),
    changes.length === 0
      ? warning("The runs have no point and combination in common at which both have a result.")
      : table("changes", ["Datasets", "Metric", "Points", a, b, "Difference", "25%", "75%"], rows, true),
    note(
      "Medians over the points at which both runs have the metric. The difference is taken at each point, and its median and quartiles are shown.",
    ),
    unitsDiffer &&
      warning("† The units differ within or between the runs, so these may mean nothing, and are not drawn."),
    !isOneUnit &&
      !unitsDiffer &&
      note(
        "The runs are not known to share one unit. Differences in BIAS, RMSD and error SD mean something only where they do.",
      ),
  ];
  const settings = differences(first.record.study, other.record.study).map(({ key, values }) => [
    key,
    ...values.map((value) => value ?? "not set"),
  ]);
  const drawable = (all: CommonRows) => ({
    ...all,
    metrics: new Map([...all.metrics].filter(([one]) => !isVoid(one))),
  });
  const text = page(
    `${a} against ${b}`,
    `Each difference is ${a} minus ${b}. The runs have ${first.points} and ${other.points} points.`,
    [
      { id: "medians", title: "Medians on the common points", body: medians },
      ...(await inTurn(common, (rows) => differenceSection(drawable(rows), among, isOneUnit ? units[0] : undefined))),
      {
        id: "settings",
        title: "Settings that differ",
        body: settings.length > 0 ? table("differing", ["Key", a, b], settings) : html`<p>None.</p>`,
      },
    ],
  );
  await writeAtomically(path, (temporary) => writeFile(temporary, text));
  return changes;
}
