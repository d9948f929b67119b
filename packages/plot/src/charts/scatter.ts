import { type DataFrame, checkOptions, columnsOf, extent } from "@tesmo/core-series";
import { formatMetric, metrics, plainColumn } from "@tesmo/validation";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { axisTitle, numberEncoding } from "../labels.js";
import { COLOURS, INK, MUTED, emptyPanel, heading } from "../theme.js";
import { checkComparable, commonRows, numericColumns } from "./compared-columns.js";
import { type Units, unitOf, checkUnits, sharedUnit } from "./units.js";

/** The options of {@link scatter}. */
export interface ScatterOptions extends ChartOptions {
  /** The column across. Default: the first numeric one that is not `y`. */
  x?: string;
  /** The column upwards. Default: the first numeric one that is not `x`. */
  y?: string;
  /** One for both columns, or by column. */
  unit?: Units;
}

const MOST_POINTS = 3000;
const CELLS = 70;

/** The range of both axes, with a margin. */
function domainOf(x: Float64Array, y: Float64Array): [number, number] {
  const [low, high] = extent(Float64Array.of(...extent(x), ...extent(y)));
  const margin = 0.04 * (high - low) || 0.1 * Math.abs(low) || 1;
  return [low - margin, high + margin];
}

/** The count of every cell that has a row, however few. */
function densityOf(x: Float64Array, y: Float64Array, [low, high]: [number, number]) {
  const size = (high - low) / CELLS;
  const counts = new Int32Array(CELLS ** 2);
  const cellOf = (value: number): number => Math.min(CELLS - 1, Math.floor((value - low) / size));
  for (let row = 0; row < x.length; row++) counts[CELLS * cellOf(y[row]) + cellOf(x[row])]++;
  return Array.from(counts, (count, cell) => {
    const [left, bottom] = [low + size * (cell % CELLS), low + size * Math.floor(cell / CELLS)];
    return { x: left, y: bottom, right: left + size, top: bottom + size, count };
  }).filter(({ count }) => count > 0);
}

function metricLines(x: Float64Array, y: Float64Array, unit: string | undefined, unitsDiffer: boolean): string[] {
  const line = (name: string, value: number, suffix?: string): string =>
    Number.isNaN(value)
      ? `${name} undefined`
      : `${name} = ${formatMetric(value, plainColumn(name.split(" ")[0]))} ${suffix ?? ""}`.trim();
  const differences = unitsDiffer
    ? ["The units differ:", "no BIAS or RMSD"]
    : [
        line("BIAS (x − y)", metrics.bias(x, y), unit),
        line("RMSD", metrics.rmsd(x, y), unit),
        line("Unbiased RMSD", metrics.ubrmsd(x, y), unit),
      ];
  return [`n = ${x.length}`, line("R", metrics.pearsonR(x, y)), ...differences];
}

/**
 * Two columns against each other on equal axes, with the 1:1 line, and n, R, BIAS (x − y), RMSD and unbiased RMSD of the
 * rows in which both are finite. Over 3,000 rows become counts in cells, where a single row still shows.
 *
 * @example plot.scatter(station.collocate(model, "1h"), { unit: "m³/m³" })
 */
export function scatter(frame: DataFrame, options: ScatterOptions = {}): Chart {
  checkOptions("scatter", options, { ...CHART_RULES, x: "text", y: "text", unit: "anything" });
  const { title, unit, width = options.height ?? 320, height = width } = options;
  const [table, numeric] = [columnsOf(frame, "scatter"), numericColumns(frame, "scatter")];
  checkUnits(unit, table, "scatter");
  checkComparable(numeric, "scatter");
  const xName = options.x ?? numeric.names.find((name) => name !== options.y)!;
  const yName = options.y ?? numeric.names.find((name) => name !== xName)!;
  const [x, y] = commonRows(table, [xName, yName], "scatter");
  if (x.length === 0) return new Chart(emptyPanel("No row has both values.", title));

  const domain = domainOf(x, y);
  const axis = { tickCount: Math.max(2, Math.min(width, height) / 60), labelFlush: false };
  const position = (field: string, name: string, pixels: number): Spec =>
    numberEncoding(field, axisTitle(name, unitOf(unit, name), pixels), { domain, nice: false, zero: false }, axis);
  const encoding = { x: position("x", xName, width), y: position("y", yName, height) };
  const cells = x.length > MOST_POINTS && densityOf(x, y, domain);
  const most = cells ? Math.max(10, ...cells.map(({ count }) => count)) : 0;
  const rows = cells
    ? {
        data: { values: cells },
        mark: { type: "rect", x2Offset: 0.4, y2Offset: -0.4 },
        encoding: {
          ...encoding,
          x2: { field: "right" },
          y2: { field: "top" },
          color: {
            field: "count",
            type: "quantitative",
            // The dark end is the low one, so that a lone row stands out on white.
            scale: { type: "log", scheme: "viridis", domain: [1, most] },
            legend: {
              ...{ title: "Rows in a cell", orient: "none", legendX: width + 14, legendY: 112, direction: "vertical" },
              ...{ gradientLength: Math.max(70, Math.min(150, height - 135)), gradientThickness: 10, format: ",d" },
              values: Array.from({ length: Math.floor(Math.log10(most)) + 1 }, (_, power) => 10 ** power),
            },
          },
        },
      }
    : {
        data: { values: Array.from(x, (value, row) => ({ x: value, y: y[row] })) },
        mark: {
          type: "circle",
          color: COLOURS[0],
          size: x.length > 300 ? 14 : 32,
          opacity: x.length > 300 ? 0.45 : 0.8,
        },
        encoding,
      };
  const [xUnit, yUnit] = [xName, yName].map((name) => unitOf(unit, name));
  const lines = metricLines(x, y, sharedUnit(unit, [xName, yName]), Boolean(xUnit && yUnit && xUnit !== yUnit));
  const once = { values: [{}] };
  return new Chart({
    ...heading(title),
    width,
    height,
    view: { stroke: "#9aa0a6" },
    layer: [
      rows,
      {
        data: { values: domain.map((end) => ({ x: end, y: end })) },
        mark: { type: "line", color: INK, strokeWidth: 1, strokeDash: [5, 3] },
        encoding,
      },
      { data: once, mark: { type: "text", text: "1:1", x: width, y: -7, align: "right", color: MUTED } },
      {
        data: { values: [{ lines }] },
        mark: { type: "text", x: width + 14, y: 2, align: "left", baseline: "top", lineHeight: 18, color: INK },
        encoding: { text: { field: "lines" } },
      },
    ],
  });
}
