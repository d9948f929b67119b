import { mean, quantileOfSorted } from "@tesmo/core-series";
import { termsOf } from "@tesmo/validation";
import type { DerivedTable } from "./declaration.js";
import { type KnownColumn, type ResultTable, type TableSource, columnReader, subsetReader, toBatch } from "./layout.js";
import { type RunRecord, rowCount } from "./run-record.js";
import { VALID, validityReader } from "./shown-figures.js";

/** One metric of one combination and subset, over the rows of status 0 in which it has a value. Of triples, only valid ones count. */
export interface SummaryRow {
  table: string;
  datasets: string;
  /** Empty in a study without subsets. */
  subset: string;
  metric: string;
  count: number;
  /** For a correlation, taken in Fisher's z with the weights n − 3. */
  mean: number;
  median: number;
  q25: number;
  q75: number;
}

/** Whether a row is of all times, and not of one subset. */
export const isOverall = ({ subset }: SummaryRow): boolean => subset === "" || subset === "ALL";

/** The summary of one column for one combination, over all times. */
export const overallRow = (summary: readonly SummaryRow[], table: string, datasets: string, metric?: string) =>
  summary.find((row) => row.table === table && row.datasets === datasets && row.metric === metric && isOverall(row));

const KEYS = ["table", "datasets", "subset", "metric"] as const;
const FIGURES = ["count", "mean", "median", "q25", "q75"] as const;

export const SUMMARY: DerivedTable = {
  name: "summary",
  kind: "derived",
  columns: [
    ...KEYS.map((name) => ({ name, type: "text", role: "key" }) as const),
    ...FIGURES.map((name) => ({ name, type: "number", role: "metric" }) as const),
  ],
  derive(computed, statusCounts) {
    const rows = summarise(computed, statusCounts).map((row) => [...KEYS, ...FIGURES].map((name) => row[name]));
    return toBatch(SUMMARY, rows);
  },
};

/** Quartiles need all values of a metric at once, so a large table is gone through again for each few metrics. */
const VALUES_AT_ONCE = 1_000_000;

/** The values of one metric in one group of rows. */
class Gathered {
  private values = new Float64Array(64);
  private count = 0;
  private weightedZ = 0;
  private weight = 0;

  constructor(private readonly isCorrelation = false) {}

  add(value: number, rows: number): void {
    if (this.count === this.values.length) {
      const grown = new Float64Array(2 * this.count);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.count++] = value;
    if (!this.isCorrelation || !(rows > 3)) return;
    // A perfect correlation has an infinite z, which would decide the mean alone.
    this.weightedZ += (rows - 3) * Math.atanh(Math.max(-1 + 1e-15, Math.min(value, 1 - 1e-15)));
    this.weight += rows - 3;
  }

  figures(): Pick<SummaryRow, (typeof FIGURES)[number]> {
    const sorted = this.values.subarray(0, this.count).sort();
    const [q25, median, q75] = [0.25, 0.5, 0.75].map((probability) => quantileOfSorted(sorted, probability));
    return {
      count: this.count,
      mean: this.isCorrelation ? Math.tanh(this.weightedZ / this.weight) : mean(sorted),
      median,
      q25,
      q75,
    };
  }
}

function summariseMetrics(
  source: TableSource,
  layout: ResultTable,
  metrics: readonly KnownColumn[],
): Map<string, SummaryRow[]> {
  const groups = new Map<string, { datasets: string; subset: string; gathered: Gathered[] }>();
  const [datasetsOf, subsetsOf] = [columnReader<string[]>(layout, "datasets"), subsetReader(layout)];
  const valuesOf = metrics.map(({ name }) => columnReader(layout, name));
  const countOf = ({ season }: KnownColumn) =>
    layout.columns.find((column) => column.metric === "n_obs" && column.season === season)!;
  const countsOf = metrics.map((metric) => columnReader(layout, countOf(metric).name));
  for (const batch of source.batches(layout.name)) {
    const subsets = subsetsOf(batch);
    const statuses = columnReader(layout, "status")(batch);
    const valid = validityReader(layout)(batch);
    const values = valuesOf.map((read) => read(batch)!);
    const counts = countsOf.map((read) => read(batch));
    datasetsOf(batch)!.forEach((datasets, row) => {
      const subset = subsets?.[row] ?? "";
      const key = subsets ? `${datasets}\n${subset}` : datasets;
      if (!groups.has(key))
        groups.set(key, {
          datasets,
          subset,
          gathered: metrics.map((metric) => new Gathered(termsOf(metric).isCorrelation)),
        });
      if (statuses?.[row]) return;
      const { gathered } = groups.get(key)!;
      const isValid = valid?.[row] !== 0;
      for (let i = 0; i < metrics.length; i++) {
        const value = metrics[i].name === VALID ? Number(isValid) : isValid ? values[i][row] : NaN;
        if (Number.isFinite(value)) gathered[i].add(value, counts[i]?.[row] ?? 4);
      }
    });
  }
  const rowsOf = ({ datasets, subset, gathered }: NonNullable<ReturnType<typeof groups.get>>): SummaryRow[] =>
    metrics.map(({ name: metric }, i) => ({ table: layout.name, datasets, subset, metric, ...gathered[i].figures() }));
  return new Map([...groups].map(([key, group]) => [key, rowsOf(group)]));
}

/** The summary of every metric but the p-values. `statusCounts` tells each table's length. */
function summarise(source: TableSource, statusCounts: RunRecord["statusCounts"]): SummaryRow[] {
  return source.layouts.flatMap((layout) => {
    // A row for each time is a series, not a result to pool over points.
    if (layout.kind !== "point") return [];
    const metrics = layout.columns.filter(
      ({ name, role, part }) => (role === "metric" || name === "n_obs") && part !== "p",
    );
    const atOnce = Math.max(1, Math.floor(VALUES_AT_ONCE / Math.max(1, rowCount(statusCounts, layout.name))));
    const byGroup = new Map<string, SummaryRow[]>();
    for (let from = 0; from < metrics.length; from += atOnce) {
      for (const [key, rows] of summariseMetrics(source, layout, metrics.slice(from, from + atOnce))) {
        byGroup.set(key, [...(byGroup.get(key) ?? []), ...rows]);
      }
    }
    return [...byGroup.values()].flat();
  });
}
