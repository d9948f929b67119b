import {
  type NamedColumns,
  checkOptions,
  columnPosition,
  formatNumber,
  isNumeric,
  lowerBound,
  quantileOfSorted,
  withoutNaN,
} from "@tesmo/core-series";
import { type ResultColumn, termsOf } from "@tesmo/validation";
import { CHART_RULES, Chart, type ChartOptions } from "../chart.js";
import { COLOURS, INK, emptyPanel, heading } from "../theme.js";
import { metricTitle } from "./metric-title.js";
import {
  ROW_RULES,
  type ResultRows,
  type Results,
  type RowChoice,
  chooseRows,
  chosenColumn,
  combinationNamer,
  labelColumn,
  metricColumn,
  resultColumns,
  rowsByLabel,
} from "./result-rows.js";

/** The options of {@link boxPlot}. */
export interface BoxPlotOptions extends ChartOptions, RowChoice {
  /**
   * The column that divides the points: `datasets` (the default), `subset`, or metadata. More than 6 different numbers
   * are cut at their quartiles, unless they are codes: whole numbers that repeat, or have a name such as `landCover`.
   */
  by?: string;
  /** The axis title. Default: the metric's name and unit. */
  label?: string;
  /** The unit of the values that were compared. */
  unit?: string;
}

const MOST_GROUPS = 30;
/** A box of up to this many points shows them too. */
const FEW_POINTS = 30;

/** So few different numbers each get a box, whatever they are. */
const FEW_VALUES = 6;
const NAME_OF_CODES = /cover|class|code|type|zone|^lc|(^|_)id$/i;
const NAME_OF_MEASUREMENTS = /elevation|altitude|height|depth|fraction|distance/i;

/** Whole numbers are codes, such as land cover, if their name says so, or else if each has two points on average. */
function areCodes(name: string, distinct: readonly number[], points: number): boolean {
  if (!distinct.every(Number.isInteger)) return false;
  if (NAME_OF_CODES.test(name)) return true;
  return !NAME_OF_MEASUREMENTS.test(name) && distinct.length <= Math.min(MOST_GROUPS, points / 2);
}

/** Whether a column is one that tells the rows of one point apart, and not metadata. */
const isKey = ({ hasSubsets = true }: ResultRows, by: string): boolean =>
  by === "datasets" || (by === "subset" && hasSubsets);

/** Each row's group, and the groups in order. */
function classify(table: NamedColumns, by: string): { labels: readonly string[]; order: string[] } {
  const column = table.columns[columnPosition(table, by, "boxPlot")];
  if (!isNumeric(column)) {
    const order = [...new Set(column)];
    return { labels: column, order: isKey(table, by) ? order : order.sort() };
  }
  const sorted = withoutNaN(column).toSorted();
  const distinct = [...new Set(sorted)];
  const combinations = new Set(labelColumn(table, "datasets")).size;
  if (distinct.length <= FEW_VALUES || areCodes(by, distinct, sorted.length / combinations))
    return { labels: labelColumn(table, by), order: [...distinct.map(String), ""] };
  const edges = [0, 0.25, 0.5, 0.75, 1].map((probability) => quantileOfSorted(sorted, probability));
  const classes = edges.slice(1).map((upper, i) => `${formatNumber(edges[i], 4)} to ${formatNumber(upper, 4)}`);
  const labels = Array.from(column, (value) =>
    Number.isNaN(value) ? "" : classes[Math.max(0, lowerBound(edges, value) - 1)],
  );
  return { labels, order: [...new Set(classes), ""] };
}

function boxesOf(table: NamedColumns, metric: ResultColumn, by: string) {
  const values = metricColumn(table, metric, "boxPlot");
  const combinations = labelColumn(table, "datasets");
  const nameOf = combinationNamer(combinations);
  const { labels, order } =
    by === "datasets" ? { labels: combinations, order: [...new Set(combinations)] } : classify(table, by);
  const groups = rowsByLabel(labels.map((label, row) => (Number.isNaN(values[row]) ? "\0" : label)));
  const filled = order.filter((label) => groups.has(label));
  const largest = new Set(
    filled.toSorted((a, b) => groups.get(b)!.length - groups.get(a)!.length).slice(0, MOST_GROUPS),
  );
  const boxes = filled
    .filter((label) => largest.has(label))
    .flatMap((label) => {
      const rows = groups.get(label)!;
      return Array.from(rowsByLabel(rows.map((row) => combinations[row])), ([combination, positions]) => {
        const sorted = Float64Array.from(positions, (position) => values[rows[position]]).sort();
        const [q05, q25, median, q75, q95] = [0.05, 0.25, 0.5, 0.75, 0.95].map((p) => quantileOfSorted(sorted, p));
        return {
          group: by === "datasets" ? nameOf(label) || "All points" : label || "unknown",
          combination: by === "datasets" ? "" : nameOf(combination),
          q05,
          q25,
          median,
          q75,
          q95,
          count: `n = ${sorted.length}`,
          points: sorted.length <= FEW_POINTS ? [...sorted] : [],
        };
      });
    });
  return { boxes, leftOut: filled.length - largest.size };
}

/**
 * The spread of a metric over the points: median, quartiles, and whiskers from the 5th to the 95th percentile. A box of
 * up to 30 points shows them too. Rows whose status is not 0 are left out, and so are all but the 30 largest groups.
 *
 * @example plot.boxPlot(results, "R", { by: "landCover2010" })
 */
export function boxPlot(results: Results, metric: string, options?: BoxPlotOptions): Chart;
/** @internal */
export function boxPlot(results: NamedColumns, metric: ResultColumn, options?: BoxPlotOptions): Chart;
export function boxPlot(
  results: Results | NamedColumns,
  metric: string | ResultColumn,
  options: BoxPlotOptions = {},
): Chart {
  const column = chosenColumn(metric, "boxPlot");
  checkOptions("boxPlot", options, { ...CHART_RULES, ...ROW_RULES, by: "text", label: "text", unit: "text" });
  const { by = "datasets", title, width = 300, unit } = options;
  const table = chooseRows(resultColumns(results, "boxPlot"), options, "boxPlot", by === "subset");
  const { boxes, leftOut } = boxesOf(table, column, by);
  if (boxes.length === 0) return new Chart(emptyPanel(`No point has a value of ${column.name}.`, title));

  const [groups, combinations] = (["group", "combination"] as const).map((key) => [
    ...new Set(boxes.map((box) => box[key])),
  ]);
  const isGrouped = combinations.length > 1;
  const height = options.height ?? groups.length * (isGrouped ? 15 * combinations.length + 10 : 30);
  const axis = { title: options.label ?? metricTitle(column, unit), tickCount: Math.max(2, width / 60) };
  const scale = { zero: termsOf(column).kind === "signed", padding: 8, nice: false };
  const x = (field: string) => ({ field, type: "quantitative", axis, scale });
  const size = isGrouped ? 11 : 16;
  const colour = isGrouped
    ? {
        field: "combination",
        scale: { domain: combinations },
        legend: { title: null, direction: "vertical", symbolOpacity: 0.7 },
      }
    : { value: COLOURS[0] };
  const points = boxes.flatMap(({ group, combination, points }) =>
    points.map((value) => ({ group, combination, value })),
  );
  return new Chart({
    ...heading(title, leftOut > 0 ? `${leftOut} smaller groups are left out` : undefined),
    width,
    height,
    data: { values: boxes.map((box) => ({ ...box, points: undefined })) },
    encoding: {
      y: {
        field: "group",
        type: "nominal",
        title: isKey(table, by) ? null : by,
        scale: { domain: groups, paddingInner: 0.2, paddingOuter: 0.1 },
        axis: { ticks: false, labelPadding: 6 },
      },
      ...(isGrouped && { yOffset: { field: "combination", scale: { domain: combinations } } }),
    },
    layer: [
      { mark: { type: "rule", color: INK }, encoding: { x: x("q05"), x2: { field: "q95" } } },
      {
        mark: { type: "bar", size, fillOpacity: 0.45 },
        encoding: { x: x("q25"), x2: { field: "q75" }, color: colour },
      },
      { mark: { type: "tick", size: size + 2, thickness: 2, color: INK, opacity: 1 }, encoding: { x: x("median") } },
      { mark: { type: "text", x: width + 5, align: "left", fontSize: 9.5 }, encoding: { text: { field: "count" } } },
      ...(points.length > 0
        ? [
            {
              data: { values: points },
              mark: { type: "circle", size: 22, stroke: INK, strokeWidth: 0.5, opacity: 0.9 },
              encoding: { x: x("value"), color: colour },
            },
          ]
        : []),
    ],
  });
}
