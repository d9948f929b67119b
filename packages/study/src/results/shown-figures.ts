// Where the figures that people are shown are not simply a table's columns: triples that are not valid are left out,
// and an efficiency is the one in which the spatial reference is observed.
import { PAIR_METRICS } from "@tesmo/validation";
import type { ResolvedStudy } from "../definition/study.js";
import { type Batch, type ResultTable, type TableLayout, columnReader, datasetsOf } from "./layout.js";

export const VALID = "valid";

/** The column `valid` of a batch, in a table that judges its triples. It is NaN in the rows of release 0.1.0, which count. */
export const validityReader = (layout: TableLayout): ((batch: Batch) => Float64Array | undefined) =>
  layout.columns.some(({ name, role }) => name === VALID && role === "metric")
    ? columnReader(layout, VALID)
    : () => undefined;

/** For each metric that takes a pair's first dataset as observed, the column that takes the second. */
const REVERSED = new Map<string, string>(
  PAIR_METRICS.flatMap(({ column, swappedColumn }) => (swappedColumn ? [[column, swappedColumn]] : [])),
);

/** A table's columns that take the first dataset as observed, each with its reversed twin. */
export function twinColumns({ columns }: TableLayout): [string, string][] {
  const has = (wanted: string): boolean => columns.some(({ name, role }) => name === wanted && role === "metric");
  return [...REVERSED].filter((twins) => twins.every(has));
}

/** The dataset of a pair that is shown as observed: the spatial reference, or in a pair without it, the first. */
export function observedIn({ datasets, spatialRef }: ResolvedStudy, pair: string): { name: string; isSecond: boolean } {
  const [first, second] = datasetsOf(pair, Object.keys(datasets)).map((label) => label.split(".")[0]);
  return { name: second === spatialRef ? second : first, isSecond: second === spatialRef };
}

/** The column that shows a metric for a combination. */
export const shownColumn = (study: ResolvedStudy, combination: string, metric: string): string =>
  REVERSED.has(metric) && observedIn(study, combination).isSecond ? REVERSED.get(metric)! : metric;

/** A batch as it is drawn: without the figures of triples that are not valid, and with the shown efficiency first. */
export function asShown(study: ResolvedStudy, layout: ResultTable, batch: Batch): Batch {
  const valid = validityReader(layout)(batch);
  const twins = new Map(twinColumns(layout));
  if (!valid && twins.size === 0) return batch;
  const pairs = columnReader<string[]>(layout, "datasets")(batch)!;
  const reversed = new Set([...new Set(pairs)].filter((pair) => observedIn(study, pair).isSecond));
  return layout.columns.map(({ name, role }, i) => {
    if (role !== "metric" || name === VALID) return batch[i];
    const twin = twins.has(name) ? columnReader(layout, twins.get(name)!)(batch) : undefined;
    return (batch[i] as Float64Array).map((value, row) =>
      valid?.[row] === 0 ? NaN : twin && reversed.has(pairs[row]) ? twin[row] : value,
    );
  });
}
