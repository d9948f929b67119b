import { type DataFrame, checkOptions, columnsOf, numericColumn, variance } from "@tesmo/core-series";
import { metrics } from "@tesmo/validation";
import { CHART_RULES, Chart, type ChartOptions } from "../chart.js";
import { axisTitle, namesLegend } from "../labels.js";
import { COLOURS, INK, emptyPanel, heading } from "../theme.js";
import { checkComparable, commonRows, numericColumns } from "./compared-columns.js";
import { taylorGrid } from "./taylor-grid.js";

/** The options of {@link taylorDiagram}. The disc stays round: it is the largest that fits `width` and `height`. */
export interface TaylorDiagramOptions extends ChartOptions {
  /** The column that the others are compared with. Default: the first numeric one. */
  reference?: string;
  /** Divides all by the reference's standard deviation. Default false. */
  normalise?: boolean;
  /** That of all columns. */
  unit?: string;
}

const WHERE = "taylorDiagram";
const STAR = "M0,-1.3L.3,-.4L1.24,-.4L.48,.15L.76,1.05L0,.5L-.76,1.05L-.48,.15L-1.24,-.4L-.3,-.4Z";
const SHAPES = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "triangle-right"];

/**
 * Taylor's diagram (2001). A column's distance from the origin is its standard deviation (divisor n), the cosine of its
 * angle is its correlation with the reference, and so its distance from the reference is the centred RMSD. A negative
 * correlation makes it a half disc. Only the rows in which all columns are finite count; an empty column is left out.
 *
 * @example plot.taylorDiagram(frame, { reference: "station", normalise: true })
 */
export function taylorDiagram(frame: DataFrame, options: TaylorDiagramOptions = {}): Chart {
  checkOptions(WHERE, options, { ...CHART_RULES, reference: "text", normalise: "true or false", unit: "text" });
  const table = numericColumns(frame, WHERE);
  checkComparable(table, WHERE);
  const { title, reference = table.names[0], normalise = false } = options;
  numericColumn(columnsOf(frame, WHERE), reference, WHERE);
  const others = table.names.filter(
    (name) => name !== reference && numericColumn(table, name, WHERE).some(Number.isFinite),
  );
  const columns = commonRows(table, [reference, ...others], WHERE);
  const rows = columns[0].length;
  if (others.length === 0 || rows < 2) return new Chart(emptyPanel("Fewer than two rows have all values.", title));
  const deviations = columns.map((column) => Math.sqrt(variance(column, 0)));
  if (!(deviations[0] > 0)) return new Chart(emptyPanel("The reference is constant.", title));

  const names = [`${reference} (reference)`, ...others];
  const points = columns.map((column, i) => {
    const deviation = deviations[i] / (normalise ? deviations[0] : 1);
    // A constant column has no correlation, and needs none at the origin.
    const r = i === 0 ? 1 : metrics.pearsonR(columns[0], column) || 0;
    return { name: names[i], x: deviation * r, y: deviation * Math.sqrt(Math.max(0, 1 - r * r)) };
  });
  const radii = points.some(({ x }) => x < 0) ? 2 : 1;
  const pixels = Math.min((options.width ?? Infinity) / radii, options.height ?? Infinity);
  const height = Number.isFinite(pixels) ? pixels : radii === 2 ? 280 : 340;
  const { reach, ticks, layers } = taylorGrid(points, radii === 2, height);
  const unit = normalise ? undefined : options.unit;
  const deviationTitle = axisTitle(normalise ? "Normalised standard deviation" : "Standard deviation", unit, height);
  const position = (field: string, least: number, axis: object | null) => ({
    field,
    type: "quantitative",
    scale: { domain: [least, reach], nice: false },
    axis: axis && { title: deviationTitle, grid: false, labelFlush: false, format: ".4~r", ...axis },
  });
  const mirrored = radii === 2 ? ticks.slice(1).map((tick) => -tick) : [];
  const legend = { ...namesLegend(names, radii * height), symbolOpacity: 1, symbolSize: 90 };
  const byName = (first: string, rest: readonly string[]) => ({
    field: "name",
    scale: { domain: names, range: [first, ...others.map((_, i) => rest[i % rest.length])] },
    legend,
  });
  const empty = table.names.length - names.length;
  return new Chart({
    ...heading(title, [
      `n = ${rows}. Dashed arcs: centred RMSD${unit ? ` (${unit})` : ""}`,
      ...(empty > 0 ? [`Columns left out for having no value: ${empty}`] : []),
    ]),
    width: radii * height,
    height,
    encoding: {
      x: position("x", radii === 2 ? -reach : 0, {
        values: [...mirrored.reverse(), ...ticks],
        labelExpr: "replace(datum.label, '−', '')",
        labelPadding: 5,
      }),
      y: position("y", 0, radii === 2 ? null : { values: ticks }),
    },
    layer: [
      ...layers,
      {
        data: { values: points },
        mark: { type: "point", filled: true, size: 110, opacity: 1, stroke: "white", strokeWidth: 0.6 },
        encoding: { color: byName(INK, COLOURS), shape: byName(STAR, SHAPES) },
      },
    ],
  });
}
