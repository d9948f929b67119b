import { type DataFrame, type Series, checkOptions, columnsOf, numericColumn } from "@tesmo/core-series";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { axisTitle, namesLegend, numberEncoding } from "../labels.js";
import { emptyPanel, heading } from "../theme.js";
import { numericColumns } from "./compared-columns.js";
import { type Units, unitOf, checkUnits, sharedUnit } from "./units.js";

/** The options of {@link cdfs}. */
export interface CdfsOptions extends ChartOptions {
  /** One for all columns, or by column, with a panel for each unit. After matching, a column has the unit of the one that did not change. */
  unit?: Units;
  /** What the values are, for the axis. Default: the column's name if there is one, else `Value`. */
  label?: string;
  /** The frame after scaling, which gets a last panel. */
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

const MOST_STEPS = 200;

/** The corners of a CDF. A long column is drawn through even ranks, as steps under a pixel would blur the dashes. */
function cornersOf(name: string, sorted: Float64Array) {
  const { length } = sorted;
  const corner = (rank: number, share: number) => ({ name, value: sorted[rank], share });
  if (length <= MOST_STEPS)
    return [...sorted.keys()].flatMap((i) => [corner(i, i / length), corner(i, (i + 1) / length)]);
  const ranks = Array.from({ length: MOST_STEPS + 1 }, (_, i) => Math.round((i * (length - 1)) / MOST_STEPS));
  // Extra ranks near both ends keep the line flat on its way out to an outlier, where one long segment would slope.
  for (let rank = 1; rank < length / MOST_STEPS; rank *= 2) ranks.push(rank, length - 1 - rank);
  return [corner(0, 0), ...ranks.sort((a, b) => a - b).map((rank) => corner(rank, (rank + 1) / length))];
}

function isUnchanged(before: Float64Array | undefined, after: Float64Array): boolean {
  return before?.length === after.length && before.every((value, i) => value === after[i]);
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

  const scale = { zero: false, nice: false, padding: 10 };
  const axis = { tickCount: Math.max(2, width / 60), labelFlush: false };
  const panel = (columns: Map<string, Float64Array>, axisUnit: string | undefined, stage?: string): Spec => ({
    ...(stage && { title: { text: stage, fontSize: 11.5 } }),
    width,
    height,
    data: {
      values: [...columns].flatMap(([name, sorted]) => cornersOf(name, sorted)),
    },
    mark: { type: "line", order: false, strokeWidth: 1.8 },
    encoding: {
      x: numberEncoding("value", axisTitle(label, axisUnit, width), scale, axis),
      y: numberEncoding("share", "Cumulative probability", { domain: [0, 1] }),
      color: { field: "name", type: "nominal", scale: { domain: names }, legend },
      strokeDash: { field: "name", type: "nominal", scale: { domain: names, range: DASHES }, legend },
    },
  });
  const panels = [...new Set([...before.keys()].map((name) => unitOf(unit, name)))].map((axisUnit) => {
    const columns = new Map([...before].filter(([name]) => unitOf(unit, name) === axisUnit));
    return panel(columns, axisUnit, after && "Before matching");
  });
  if (after?.size === 0) panels.push(emptyPanel("No values to draw.", "After matching"));
  else if (after) {
    const reference = [...after].find(([name, sorted]) => isUnchanged(before.get(name), sorted))?.[0];
    const axisUnit = reference === undefined ? sharedUnit(unit, names) : unitOf(unit, reference);
    panels.push(panel(after, axisUnit, "After matching"));
  }
  return new Chart({ ...heading(title), ...(panels.length === 1 ? panels[0] : { hconcat: panels, spacing: 24 }) });
}
