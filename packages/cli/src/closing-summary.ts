import { relative } from "node:path";
import { textTable, withColumn } from "@tesmo/core-series";
import { type StudyResults, type SummaryRow } from "@tesmo/study";
import {
  columnReader,
  findColumn,
  invalidInWords,
  observedIn,
  overallRow,
  type ResultTable,
  datasetsOf,
  periodsInWords,
  sensorsInWords,
  shownColumn,
  twinColumns,
  subsetReader,
} from "@tesmo/study/internal";
import { formatMetric, plainColumn } from "@tesmo/validation";
import type { Flag, Flags } from "./command.js";

const HEADLINE = ["n_obs", "R", "rho", "BIAS", "RMSD", "urmsd"];
const MOST_REASONS = 3;

/** The medians of some metrics, a line for each label. */
function medians(
  heading: string,
  metrics: readonly string[],
  labels: string[],
  find: (label: string, metric: string) => SummaryRow | undefined,
  observed?: string[],
): string[] {
  const present = metrics.filter((metric) => labels.some((label) => find(label, metric)));
  if (present.length < 2) return [];
  const columns = present.map((metric) => Float64Array.from(labels, (label) => find(label, metric)?.median ?? NaN));
  const table = { names: [heading, ...present], columns: [labels, ...columns] };
  const whole = observed ? withColumn(table, "observed", observed) : table;
  return ["", ...textTable(whole, (value, name) => formatMetric(value, plainColumn(name)))];
}

function tableLines(table: ResultTable, summary: SummaryRow[], { record: { study } }: StudyResults): string[] {
  const { name, isByDataset, charted = [] } = table;
  const combinations = [...new Set(summary.filter((row) => row.table === name).map(({ datasets }) => datasets))];
  const find = (datasets: string, metric?: string) => overallRow(summary, name, datasets, metric);
  if (!isByDataset) {
    const efficiencies = twinColumns(table).map(([metric]) => metric);
    const observed = efficiencies.length > 0 ? combinations.map((pair) => observedIn(study, pair).name) : undefined;
    const findShown = (datasets: string, metric: string) => find(datasets, shownColumn(study, datasets, metric));
    return medians(`${name}, medians`, [...HEADLINE, ...efficiencies], combinations, findShown, observed);
  }
  const lines = combinations.flatMap((datasets) => {
    const names = datasetsOf(datasets, Object.keys(study.datasets)).map((label) => label.split(".")[0]);
    return medians(`${name}, medians`, charted, names, (of, metric) =>
      find(datasets, findColumn(table, { metric, of })?.name),
    );
  });
  return lines.concat(invalidInWords(summary, name) ?? []);
}

/** The first few different reasons in the first table. */
function someReasons({ source }: StudyResults): string[] {
  const reasons = new Set<string>();
  const [layout] = source.layouts;
  for (const batch of source.batches(layout.name)) {
    const [given, subsets] = [columnReader<string[]>(layout, "reason")(batch), subsetReader(layout)(batch)];
    for (const [row, reason] of given?.entries() ?? [])
      if (reason && (subsets?.[row] ?? "ALL") === "ALL") reasons.add(reason);
    if (reasons.size >= MOST_REASONS) break;
  }
  return [...reasons].slice(0, MOST_REASONS);
}

/** What a person wants to know when a study ends. */
function closingSummary(results: StudyResults): string {
  const { points, pointsWithResult, out = "" } = results;
  const lines = [`${pointsWithResult} of ${points} points have a result.`];
  const { shard } = results.record;
  if (shard) lines[0] = `Shard ${shard.index}/${shard.count}: ${lines[0]} tesmo merge joins the shards.`;
  else if (points === 0) lines.push("The spatial reference has no point; check its depth, networks and the region.");
  if (pointsWithResult < points)
    lines.push(
      "The column reason tells why the others have none, for example:",
      ...someReasons(results).map((reason) => `  ${reason}`),
    );
  const { summary, source, record } = results;
  lines.push(...[sensorsInWords(record) ?? [], record.periods ? periodsInWords(record.periods) : []].flat());
  if (pointsWithResult > 0) lines.push(...source.layouts.flatMap((table) => tableLines(table, summary, results)));
  const folder = relative(".", out);
  const place = folder.startsWith("..") ? out : folder || ".";
  lines.push("", `BIAS is the first dataset minus the second. Results are in ${place}`);
  return lines.join("\n");
}

/** The same for a program. */
function jsonSummary(results: StudyResults): string {
  const { out, points, pointsWithResult, statusCounts, warnings, tables, summary } = results;
  const { periods, sensors } = results.record;
  return JSON.stringify({ out, points, pointsWithResult, statusCounts, warnings, tables, periods, sensors, summary });
}

/** The flags of a command that writes a results folder. */
export const RESULT_FLAGS: Record<string, Flag> = {
  out: { value: "DIR", help: "The folder for the results." },
  force: { help: "Replaces an earlier run's files in DIR, but none that you changed or added." },
  "no-report": { help: "Skips report.html and the series that it shows." },
  json: { help: "Prints the summary as JSON." },
};

/**
 * Prints the summary, and gives the exit status. A shard may be all sea, or empty, without failing. A run that has lost
 * points to the machine has failed, though it wrote its tables.
 */
export function printResults(results: StudyResults, flags: Flags): number {
  console.log(flags.json ? jsonSummary(results) : closingSummary(results));
  if (results.record.retry?.lostToMachine) return 1;
  return results.pointsWithResult > 0 || results.record.shard ? 0 : 1;
}
