// Two runs' rows of the same place and combination, side by side.
import { type NamedColumns, numericColumn, take } from "@tesmo/core-series";
import { labelColumn, metricColumn } from "@tesmo/plot";
import { type ResultColumn, termsOf } from "@tesmo/validation";
import { type ResultTable, datasetsOf } from "../results/layout.js";
import { datasetNames } from "../definition/order.js";
import { asShown, observedIn, twinColumns } from "../results/shown-figures.js";
import type { StudyResults } from "../results/study-results.js";
import { IDENTITY, chartedMetrics } from "./findings.js";
import { PointSample } from "./sample.js";

/** The rows that two runs share in one table. */
export interface CommonRows {
  table: string;
  /** `datasets`, `lon` and `lat`, as the first run has them. */
  places: NamedColumns;
  /** For each metric, its values in the first run and in the other. */
  metrics: Map<ResultColumn, [Float64Array, Float64Array]>;
}

/** The other run's datasets by their names in the first. Those that only one has, such as two versions, pair up in order. */
export function counterparts(first: StudyResults, other: StudyResults): Map<string, string> {
  const [own, theirs] = [first, other].map(({ record }) => datasetNames(record.study));
  const unpaired = own.filter((name) => !theirs.includes(name));
  return new Map(theirs.map((name) => [name, own.includes(name) ? name : (unpaired.shift() ?? name)]));
}

function rowsOf({ source, record }: StudyResults, layout: ResultTable, identity: readonly string[]): NamedColumns {
  const sample = new PointSample(layout, [...identity, ...chartedMetrics(layout)], { share: 1 });
  for (const batch of source.batches(layout.name)) sample.add(asShown(record.study, layout, batch));
  return sample.take();
}

/** For each row, the parts of its combination under their common names, and a key that the other run's row shares. */
function keysOf(
  { record }: StudyResults,
  rows: NamedColumns,
  identity: readonly string[],
  rename: (name: string) => string,
) {
  const { datasets } = record.study;
  const combinations = labelColumn(rows, "datasets");
  const commonName = (label: string): string => {
    const name = label.split(".")[0];
    return rename(name) + (datasets[name].columns.length > 1 ? label.slice(name.length) : "");
  };
  const parts = new Map(
    [...new Set(combinations)].map((one) => [one, datasetsOf(one, Object.keys(datasets)).map(commonName)]),
  );
  const observed = new Map([...parts.keys()].map((one) => [one, rename(observedIn(record.study, one).name)]));
  // A gpi is no identity: ISMN's sensors are numbered after they are filtered.
  const facts = identity.map((name) => labelColumn(rows, name));
  const [lon, lat] = ["lon", "lat"].map((name) => numericColumn(rows, name, "report"));
  const seen = new Map<string, number>();
  return combinations.map((combination, row) => {
    const key = [
      parts.get(combination)!.toSorted(),
      lon[row].toFixed(4),
      lat[row].toFixed(4),
      ...facts.map((fact) => fact[row]),
    ].join("\0");
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    return { key: `${key}\0${occurrence}`, first: parts.get(combination)![0], observed: observed.get(combination) };
  });
}

/** A metric's value with the two datasets swapped; NaN where that cannot be told from the value. */
function swapped(metric: ResultColumn, value: number): number {
  const { swapped } = termsOf(metric);
  return swapped === "negated" ? -value : swapped ? NaN : value;
}

function joinTables(
  runs: readonly [StudyResults, StudyResults],
  layouts: readonly [ResultTable, ResultTable],
): CommonRows {
  const names = counterparts(...runs);
  const identity = IDENTITY.filter((fact) => layouts.every(({ columns }) => columns.some(({ name }) => name === fact)));
  const [own, theirs] = runs.map((run, i) => rowsOf(run, layouts[i], identity));
  const ownKeys = keysOf(runs[0], own, identity, (name) => name);
  const theirKeys = keysOf(runs[1], theirs, identity, (name) => names.get(name)!);
  const theirRow = new Map(theirKeys.map(({ key }, row) => [key, row]));
  const ownRows = Int32Array.from(ownKeys.keys()).filter((row) => theirRow.has(ownKeys[row].key));
  const theirRows = ownRows.map((row) => theirRow.get(ownKeys[row].key)!);

  const metrics: CommonRows["metrics"] = new Map();
  const factsOf = ({ metric, among, season }: ResultColumn, of?: string) => JSON.stringify([metric, of, among, season]);
  const ownMetrics = new Map(chartedMetrics(layouts[0]).map((metric) => [factsOf(metric, metric.of), metric]));
  for (const theirMetric of chartedMetrics(layouts[1])) {
    const metric = ownMetrics.get(factsOf(theirMetric, theirMetric.of && names.get(theirMetric.of)));
    if (!metric) continue;
    // Under another name, a dataset may sort to the other side of its pair.
    const side = twinColumns(layouts[0]).some(([name]) => name === metric.name) ? "observed" : "first";
    const turned = (value: number, i: number): number =>
      ownKeys[ownRows[i]][side] === theirKeys[theirRows[i]][side] ? value : swapped(metric, value);
    metrics.set(metric, [
      take(metricColumn(own, metric, "report"), ownRows),
      take(metricColumn(theirs, theirMetric, "report"), theirRows).map(turned),
    ]);
  }
  const placeNames = ["datasets", "lon", "lat"];
  const places = {
    names: placeNames,
    columns: placeNames.map((name) => take(own.columns[own.names.indexOf(name)], ownRows)),
  };
  return { table: layouts[0].name, places, metrics };
}

/** The tables that both runs have, on their common points. */
export function commonRows(first: StudyResults, other: StudyResults): CommonRows[] {
  return first.source.layouts.flatMap((layout) => {
    const twin = other.source.layouts.find(({ name }) => name === layout.name);
    return twin && layout.kind === "point" ? joinTables([first, other], [layout, twin]) : [];
  });
}
