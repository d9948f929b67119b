// What a report knows of a run, read in one pass over each table.
import type { NamedColumns, Table } from "@tesmo/core-series";
import { combinationNamer } from "@tesmo/plot";
import { type TableLayout, hasTimes, mainLayout } from "../results/layout.js";
import { isConfidenceLimit, isPValue } from "../results/metric-names.js";
import { rowCount } from "../results/run-record.js";
import { openSeriesFolder } from "../results/series-folder.js";
import type { StudyResults } from "../results/study-results.js";
import type { SummaryRow } from "../results/summary.js";
import { ReasonTally } from "./reasons.js";
import { PointSample, pointBatches } from "./sample.js";

/** One calculator's results. */
export interface TableFindings {
  name: string;
  /** The columns to draw. */
  metrics: string[];
  /** The rows over all times, of every `stride`th point. */
  rows: NamedColumns;
  stride: number;
}

export interface Findings {
  record: StudyResults["record"];
  summary: SummaryRow[];
  nameOf: (combination: string) => string;
  /** The table of pairs if there is one, else the first. */
  main: TableFindings & {
    /** The columns that tell stations apart, and those that may group them. */
    identity: string[];
    metadata: string[];
    /** For the table of points. */
    listed: NamedColumns;
    bySubset: NamedColumns;
    subsetStride: number;
    reasons: ReasonTally;
  };
  others: TableFindings[];
  series: { gpi: number; read: () => Table }[];
}

/** Rows that the charts of one table, and the list of points, may hold. */
const CHARTED_ROWS = 60_000;
const LISTED_ROWS = 1_500;
const MOST_METRICS = 6;

/** The metrics of pairs, triples, stability, intercomparisons and H SAF that people look at first. */
const USUAL = [
  /^(R|BIAS|RMSD|urmsd|rho|tau|kge|nse)$/,
  /^(snr|err_std)__/,
  /^slope_/,
  /^(R|snr)_.*between_/,
  /_ALL_(R|snr)$/,
];
const isCount = (name: string): boolean => /^n_|n_obs/.test(name);

/** The metadata that tells sensors at one position apart. */
export const IDENTITY = ["network", "station", "name", "depthFrom", "instrument"];

/** The metrics that people look at first; of a table without those, its first few. */
export function chartedMetrics({ columns }: TableLayout): string[] {
  if (hasTimes({ columns })) return [];
  const names = columns
    .filter(({ name, role }) => role === "metric" && !isPValue(name) && !isConfidenceLimit(name) && !isCount(name))
    .map(({ name }) => name);
  const usual = names.filter((name) => USUAL.some((pattern) => pattern.test(name)));
  return usual.length > 0 ? usual.slice(0, 2 * MOST_METRICS) : names.slice(0, MOST_METRICS);
}

export async function gatherFindings(results: StudyResults): Promise<Findings> {
  const { record, source, summary } = results;
  const series = await openSeriesFolder(results.out!);
  const allRows = ({ name }: TableLayout): number => rowCount(record.statusCounts, name);
  const overallRows = (layout: TableLayout): number =>
    (hasTimes(layout) ? record.points : allRows(layout)) /
    Math.max(1, new Set(summary.filter(({ table }) => table === layout.name).map(({ subset }) => subset)).size);

  function read(layout: TableLayout, extra: string[] = [], alongside: Pick<PointSample, "add">[] = []): TableFindings {
    const metrics = chartedMetrics(layout);
    const sample = new PointSample(layout, [...metrics, ...extra], { share: CHARTED_ROWS / overallRows(layout) });
    for (const batch of pointBatches(source, layout))
      for (const gatherer of [sample, ...alongside]) gatherer.add(batch);
    return { name: layout.name, metrics, rows: sample.take(), stride: sample.stride };
  }

  const layout = mainLayout(source.layouts);
  const facts = layout.columns.filter(({ role }) => role === "metadata").map(({ name }) => name);
  const identity = IDENTITY.filter((name) => facts.includes(name));
  const metadata = facts.filter((name) => !["station", "name", "depthTo", "instrument"].includes(name));
  const hasSubsets = layout.columns.some(({ name }) => name === "subset");
  const listed = new PointSample(layout, [...identity, "n_obs", ...chartedMetrics(layout)], {
    share: LISTED_ROWS / overallRows(layout),
    also: new Set(series.map(({ gpi }) => gpi)),
  });
  const bySubset = new PointSample(layout, chartedMetrics(layout), {
    share: CHARTED_ROWS / allRows(layout),
    subsets: true,
  });
  const reasons = new ReasonTally(layout);
  const main = read(layout, metadata, [listed, reasons, ...(hasSubsets ? [bySubset] : [])]);
  const others = source.layouts.filter(
    (other) => other !== layout && other.name in record.statusCounts && !hasTimes(other),
  );
  return {
    record,
    summary,
    nameOf: combinationNamer(
      Object.entries(record.study.datasets).flatMap(([name, { columns }]) =>
        columns.map((column) => `${name}.${column}`),
      ),
    ),
    main: {
      ...main,
      identity,
      metadata,
      listed: listed.take(),
      bySubset: bySubset.take(),
      subsetStride: bySubset.stride,
      reasons,
    },
    others: others.map((other) => read(other)),
    series,
  };
}
