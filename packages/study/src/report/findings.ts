// What a report knows of a run, read in one pass over each table.
import type { NamedColumns, Table } from "@tesmo/core-series";
import { combinationNamer } from "@tesmo/plot";
import { type ResultColumn, membersOf, termsOf } from "@tesmo/validation";
import { type KnownColumn, type ResultTable, hasSubsets, mainLayout } from "../results/layout.js";
import { rowCount } from "../results/run-record.js";
import { openSeriesFolder } from "../results/series-folder.js";
import { asShown } from "../results/shown-figures.js";
import type { StudyResults } from "../results/study-results.js";
import type { SummaryRow } from "../results/summary.js";
import { ReasonTally } from "./reasons.js";
import { PointSample, pointBatches } from "./sample.js";

/** One calculator's results. */
export interface TableFindings extends ResultTable {
  /** The columns to draw. */
  metrics: KnownColumn[];
  /** The rows over all times, of every `stride`th point. */
  rows: NamedColumns;
  stride: number;
}

export interface Findings {
  record: StudyResults["record"];
  summary: SummaryRow[];
  nameOf: (combination: string) => string;
  tables: readonly ResultTable[];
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

/** The metadata that tells sensors at one position apart. */
export const IDENTITY = ["network", "station", "name", "depthFrom", "instrument"];

/** The metrics that people look at first; of a table without those, its first few. */
export function chartedMetrics({ kind, columns, charted = [] }: ResultTable): KnownColumn[] {
  if (kind !== "point") return [];
  const values = columns.filter(
    (column) => column.role === "metric" && !column.part && termsOf(column).kind !== "count",
  );
  const usual = values.filter(({ metric, season = "ALL" }) => charted.includes(metric) && season === "ALL");
  return usual.length > 0 ? usual.slice(0, 2 * MOST_METRICS) : values.slice(0, MOST_METRICS);
}

/** What the column behind a row of the summary holds. */
export const columnBehind = ({ tables }: Findings, { table, metric }: SummaryRow): ResultColumn =>
  tables.find(({ name }) => name === table)!.columns.find(({ name }) => name === metric)!;

export async function gatherFindings(results: StudyResults): Promise<Findings> {
  const { record, source, summary } = results;
  const series = await openSeriesFolder(results.out!);
  const allRows = ({ name }: ResultTable): number => rowCount(record.statusCounts, name);
  const overallRows = (layout: ResultTable): number =>
    (layout.kind === "time" ? record.points : allRows(layout)) /
    Math.max(1, new Set(summary.filter(({ table }) => table === layout.name).map(({ subset }) => subset)).size);

  function read(layout: ResultTable, extra: string[] = [], alongside: Pick<PointSample, "add">[] = []): TableFindings {
    const metrics = chartedMetrics(layout);
    const sample = new PointSample(layout, [...metrics, ...extra], { share: CHARTED_ROWS / overallRows(layout) });
    for (const stored of pointBatches(source, layout)) {
      const batch = asShown(record.study, layout, stored);
      for (const gatherer of [sample, ...alongside]) gatherer.add(batch);
    }
    return { ...layout, metrics, rows: sample.take(), stride: sample.stride };
  }

  const layout = mainLayout(source.layouts);
  const facts = layout.columns.filter(({ role }) => role === "metadata").map(({ name }) => name);
  const identity = IDENTITY.filter((name) => facts.includes(name));
  const metadata = facts.filter((name) => !["station", "name", "depthTo", "instrument"].includes(name));
  const listed = new PointSample(layout, [...identity, "n_obs", ...chartedMetrics(layout)], {
    share: LISTED_ROWS / overallRows(layout),
    also: new Set(series.map(({ gpi }) => gpi)),
  });
  const bySubset = new PointSample(layout, chartedMetrics(layout), {
    share: CHARTED_ROWS / allRows(layout),
    subsets: true,
  });
  const reasons = new ReasonTally(layout);
  const main = read(layout, metadata, [listed, reasons, ...(hasSubsets(layout) ? [bySubset] : [])]);
  const others = source.layouts.filter((other) => other !== layout && other.kind === "point");
  return {
    record,
    summary,
    tables: source.layouts,
    nameOf: combinationNamer(membersOf(record.study.datasets).map(({ label }) => label)),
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
