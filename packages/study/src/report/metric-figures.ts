import { type NamedColumns, endToEnd, extent, numericColumn } from "@tesmo/core-series";
import {
  type Content,
  colourRange,
  combinationNamer,
  html,
  labelColumn,
  metricColumn,
  metricTitle,
  plot,
} from "@tesmo/plot";
import { type ResultColumn, plainColumn, termsOf } from "@tesmo/validation";
import type { TableFindings } from "./findings.js";
import { figure, inTurn, note, panels } from "./page.js";

const MOST_MAPS = 6;
/** The marks of all maps of a page. At about 80 bytes each, they are most of a large report. */
const MARKS_A_PAGE = 45_000;

/** How to draw one metric of a table. */
export interface MetricView {
  rows: NamedColumns;
  metric: ResultColumn;
  unit?: string;
  /** The number of metrics that share the page's marks. */
  among: number;
  /** The values are differences between two runs. */
  isChange?: boolean;
}

/** A heading, the metric's meaning, a map for each combination in common colours, and a box plot of all. */
export async function metricFigures(
  { rows, metric, unit, among, isChange }: MetricView,
  caveat?: Content,
): Promise<Content> {
  const { meaning, kind, label: name } = termsOf(metric);
  const label = `${isChange ? "Change in " : ""}${metricTitle(metric, unit)}`;
  const head = [html`<h3>${isChange && "Change in "}${name}</h3>`, note(meaning), caveat];
  const values = metricColumn(rows, metric, "report");
  const labels = labelColumn(rows, "datasets");
  const filled = [...new Set(labels.filter((_, row) => !Number.isNaN(values[row])))];
  if (filled.length === 0) return [head, html`<p>No point has a value.</p>`];

  const mapped = filled.slice(0, MOST_MAPS);
  const nameOf = combinationNamer(labels);
  const [west, east] = extent(numericColumn(rows, "lon", "report"));
  const options = {
    label,
    diverging: isChange,
    range: colourRange(isChange ? "signed" : kind, values),
    width: mapped.length === 1 || east - west > 120 ? 490 : 300,
    maxMarks: Math.ceil(MARKS_A_PAGE / (among * mapped.length)),
  };
  const maps = await inTurn(mapped, (datasets) =>
    figure(
      plot.map(rows, metric, { ...options, datasets, title: nameOf(datasets) }),
      `Map of ${label}, ${nameOf(datasets)}`,
    ),
  );
  const boxes = await figure(plot.boxPlot(rows, metric, { label, width: 260 }), `Box plot of ${label}`);
  return [
    head,
    panels([maps, boxes]),
    filled.length > mapped.length && note(`${filled.length - mapped.length} further combinations have no map here.`),
  ];
}

/** A table's rows again for each of its datasets, with one metric of that dataset, so that datasets stand side by side. */
export function byDataset({ rows, metrics }: TableFindings, metric: string): Pick<MetricView, "rows" | "metric"> {
  const triples = labelColumn(rows, "datasets");
  const nameOf = combinationNamer(triples);
  const isOnlyTriple = new Set(triples).size <= 1;
  const own = metrics.filter((column) => column.metric === metric);
  const stacked = (shared?: string) => endToEnd(own.map(({ name }) => numericColumn(rows, shared ?? name, "report")));
  const labels = own.flatMap(({ of: dataset = "" }) => {
    const inTriple = new Map(
      [...new Set(triples)].map((triple) => [triple, `${dataset} in ${nameOf(triple).replaceAll(".", " ")}`]),
    );
    return triples.map((triple) => (isOnlyTriple ? dataset : inTriple.get(triple)!));
  });
  const shared = ["lon", "lat", "status"];
  const columns = [labels, ...shared.map(stacked), stacked()];
  return { rows: { names: ["datasets", ...shared, metric], columns }, metric: plainColumn(metric) };
}
