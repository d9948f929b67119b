import { type DataFrame, type Series, checkOptions, columnsOf, numericColumn, upperBound } from "@tesmo/core-series";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { axisTitle, namesLegend } from "../labels.js";
import { emptyPanel, heading } from "../theme.js";
import { checkUnits, numericColumns, sharedUnit } from "./compared-columns.js";
import { type Units, unitOf } from "./time-series.js";

/** The options of {@link cdfs}. */
export interface CdfsOptions extends ChartOptions {
  /** One for all columns, or by column. After matching, a column has the unit of the one that did not change. */
  unit?: Units;
  /** What the values are, for the axis. Default: the column's name if there is one, else `Value`. */
  label?: string;
  /** The frame after scaling, which gets a second panel. */
  matched?: Series | DataFrame;
}

/** Lines that coincide, as they do after matching, still show each other through their dashes. */
const DASHES = [
  [1, 0],
  [6, 4],
  [2, 3],
  [9, 3, 2, 3],
  [12, 4],
];

/** Each column that has a finite value, sorted. */
function sortedColumns(frame: Series | DataFrame, where: string): Map<string, Float64Array> {
  const table = numericColumns(frame, where);
  const sorted = table.names.map(
    (name, i) => [name, numericColumn(table, i, where).filter(Number.isFinite).sort()] as const,
  );
  return new Map(sorted.filter(([, values]) => values.length > 0));
}

/** The corners of a CDF, from 0 at the least value to 1 at the greatest; of a long column, at `most` even ranks. */
function stepsOf(name: string, sorted: Float64Array, most: number) {
  const count = Math.min(sorted.length, most);
  const values = new Set(
    Array.from({ length: count }, (_, i) => sorted[Math.round((i * (sorted.length - 1)) / (count - 1 || 1))]),
  );
  return [
    { name, value: sorted[0], share: 0 },
    ...Array.from(values, (value) => ({ name, value, share: upperBound(sorted, value) / sorted.length })),
  ];
}

function isAlike(before: Float64Array | undefined, after: Float64Array): boolean {
  return before?.[0] === after[0] && before.at(-1) === after.at(-1);
}

/**
 * Each numeric column's empirical distribution function: the share of its finite values that are at or below a value.
 * A long column is drawn at even ranks, with its least and greatest value.
 *
 * @example plot.cdfs(frame, { matched: frame.scale({ method: "cdf_match" }), label: "Soil moisture" })
 */
export function cdfs(frame: Series | DataFrame, options: CdfsOptions = {}): Chart {
  checkOptions("cdfs", options, { ...CHART_RULES, unit: "anything", label: "text", matched: "an object" });
  const { title, unit, matched, width = matched ? 300 : 400, height = 260 } = options;
  const before = sortedColumns(frame, "cdfs");
  checkUnits(unit, columnsOf(frame, "cdfs"), "cdfs");
  const after = matched && sortedColumns(matched, "cdfs: matched");
  if (before.size === 0) return new Chart(emptyPanel("No values to draw.", title));
  const names = [...new Set([...before.keys(), ...(after?.keys() ?? [])])];
  const { label = names.length === 1 ? names[0] : "Value" } = options;
  const legend =
    names.length > 1
      ? {
          ...namesLegend(names, after ? 2 * width : width),
          symbolType: "stroke",
          symbolSize: 500,
          symbolStrokeWidth: 2,
        }
      : null;

  const panel = (columns: Map<string, Float64Array>, axisUnit: string | undefined, stage?: string): Spec => ({
    ...(stage && { title: { text: stage, fontSize: 11.5 } }),
    width,
    height,
    data: {
      values: [...columns].flatMap(([name, sorted]) => stepsOf(name, sorted, Math.max(2, Math.ceil(2 * height)))),
    },
    mark: { type: "line", interpolate: "step-after", order: false, strokeWidth: 1.8 },
    encoding: {
      x: {
        field: "value",
        type: "quantitative",
        title: axisTitle(label, axisUnit, width),
        scale: { zero: false },
        axis: { tickCount: Math.max(2, width / 60) },
      },
      y: { field: "share", type: "quantitative", title: "Cumulative probability", scale: { domain: [0, 1] } },
      color: { field: "name", type: "nominal", scale: { domain: names }, legend },
      strokeDash: { field: "name", type: "nominal", scale: { domain: names, range: DASHES }, legend },
    },
  });
  const units = new Set(names.flatMap((name) => unitOf(unit, name) ?? []));
  const unitsBefore = [...units].join("; ") || undefined;
  if (!after) return new Chart({ ...heading(title), ...panel(before, unitsBefore) });
  const reference = [...after].find(([name, sorted]) => isAlike(before.get(name), sorted))?.[0];
  const second =
    after.size > 0
      ? panel(after, reference === undefined ? sharedUnit(unit, names) : unitOf(unit, reference), "After matching")
      : emptyPanel("No values to draw.", "After matching");
  return new Chart({
    ...heading(title),
    hconcat: [panel(before, unitsBefore, "Before matching"), second],
    spacing: 24,
  });
}
