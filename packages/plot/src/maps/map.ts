import { type NamedColumns, TesmoError, checkOptions, numericColumn, rowsWhere, show, take } from "@tesmo/core-series";
import { type MetricTerms, type ResultColumn, termsOf } from "@tesmo/validation";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { metricTitle } from "../results/metric-title.js";
import { numberEncoding } from "../labels.js";
import {
  ROW_RULES,
  type Results,
  type RowChoice,
  chooseRows,
  chosenColumn,
  combinationNamer,
  labelColumn,
  metricColumn,
  resultColumns,
  rowsByLabel,
} from "../results/result-rows.js";
import { INK, emptyPanel, heading } from "../theme.js";
import { type MapMark, cellMedians, cellSize } from "./cells.js";
import { colourRange, colourScale } from "./colour-scale.js";
import { landIn } from "./land.js";
import { type Viewport, eastOf, viewportOf } from "./viewport.js";

/** The options of {@link map}. */
export interface MapOptions extends ChartOptions, RowChoice {
  /** The legend's title. Default: the metric's name and unit. */
  label?: string;
  /** The unit of the values that were compared. */
  unit?: string;
  /** The values at the ends of the colours. Default: by the metric and its values. */
  range?: readonly [number, number];
  /** Two hues about zero, as for a difference. Default: for `BIAS`, `snr` and slopes. */
  diverging?: boolean;
  /** A panel with more points shows the medians of at most this many cells. Default 10,000. */
  maxMarks?: number;
}

const RULES = {
  ...CHART_RULES,
  ...ROW_RULES,
  label: "text",
  unit: "text",
  range: "a list",
  diverging: "true or false",
  maxMarks: "an integer from 1",
} as const;

/** Pixels by which cells overlap, so that no seam shows between them. */
const OVERLAP = 0.6;

function landLayer(viewport: Viewport, isFilled: boolean): Spec {
  const land = { type: "Feature", geometry: { type: "Polygon", coordinates: landIn(viewport) } };
  return {
    data: { values: land.geometry.coordinates.length > 0 ? [land] : [] },
    projection: { type: "identity", scale: 1, translate: [0, 0] },
    mark: {
      type: "geoshape",
      filled: isFilled,
      fill: isFilled ? "#ecebe6" : null,
      stroke: isFilled ? "#8a9199" : "#444444",
      strokeWidth: 0.6,
      strokeJoin: "round",
      clip: true,
    },
  };
}

function axesOf({ west, east, south, north, width, height }: Viewport): Spec {
  const labelExpr = "format(datum.value - 360 * (datum.value > 180) + 360 * (datum.value < -180), '~r')";
  const axis = (pixels: number) => ({ grid: false, tickCount: Math.max(3, pixels / 70), labelExpr, labelFlush: false });
  return {
    x: numberEncoding("lon", "Longitude (°E)", { domain: [west, east], nice: false, zero: false }, axis(width)),
    y: numberEncoding("lat", "Latitude (°N)", { domain: [south, north], nice: false, zero: false }, axis(height)),
  };
}

function marksLayer(marks: MapMark[], viewport: Viewport, color: Spec): Spec {
  const size = Math.max(6, Math.min(80, (0.3 * viewport.width * viewport.height) / marks.length));
  const isCells = marks[0].east !== undefined;
  return {
    data: { values: marks },
    // Pale points need an outline on pale land.
    mark: isCells
      ? { type: "rect", clip: true, x2Offset: OVERLAP, y2Offset: -OVERLAP }
      : { type: "circle", size, opacity: 1, stroke: size > 30 ? INK : null, strokeWidth: 0.6 },
    encoding: { ...axesOf(viewport), ...(isCells && { x2: { field: "east" }, y2: { field: "north" } }), color },
  };
}

function colourKind(column: ResultColumn, diverging?: boolean): MetricTerms["kind"] {
  const { kind } = termsOf(column);
  if (diverging) return "signed";
  return diverging === false && kind === "signed" ? "amount" : kind;
}

function checkedRange(range: MapOptions["range"]): MapOptions["range"] {
  if (!range || (range.length === 2 && range.every(Number.isFinite) && range[0] < range[1])) return range;
  throw new TesmoError("INVALID_OPTION", `map: range must be [low, high], not ${show(range)}`);
}

/**
 * A metric at the points' `lon` and `lat`, over Natural Earth's coastlines, zoomed to the points, also across the date
 * line. Each combination gets a panel, all in the same colours. Rows whose status is not 0 are left out.
 *
 * @example plot.map(results, "R", { datasets: "ASCAT.sm+ISMN.soil_moisture" })
 */
export function map(results: Results, metric: string, options?: MapOptions): Chart;
/** @internal */
export function map(results: NamedColumns, metric: ResultColumn, options?: MapOptions): Chart;
export function map(results: Results | NamedColumns, metric: string | ResultColumn, options: MapOptions = {}): Chart {
  const column = chosenColumn(metric, "map");
  checkOptions("map", options, RULES);
  const { title, unit, label = metricTitle(column, unit), maxMarks = 10_000 } = options;
  const table = chooseRows(resultColumns(results, "map"), options, "map");
  const values = metricColumn(table, column, "map");
  const nothing = new Chart(emptyPanel(`No point has a value of ${column.name}.`, title));
  if (values.every(Number.isNaN)) return nothing;
  const [lon, lat] = ["lon", "lat"].map((name) => numericColumn(table, name, "map"));
  const placed = rowsWhere(lon.length, (row) => Number.isFinite(lon[row]) && Math.abs(lat[row]) <= 90);
  const combinations = labelColumn(table, "datasets");
  const groups = [...rowsByLabel(combinations)]
    .map(([name, rows]) => ({
      name,
      rows: Int32Array.from(rows.filter((row) => Number.isFinite(values[row] + lon[row] + lat[row]))),
    }))
    .filter(({ rows }) => rows.length > 0);
  if (groups.length === 0 || placed.length === 0) return nothing;

  const viewport = viewportOf(
    take(lon, placed),
    take(lat, placed),
    options.width ?? (groups.length > 1 ? 300 : 520),
    options.height,
  );
  const kind = colourKind(column, options.diverging);
  const color = {
    field: "value",
    type: "quantitative",
    scale: colourScale(kind, checkedRange(options.range) ?? colourRange(kind, values)),
    legend: { title: label, gradientLength: Math.min(280, viewport.width), gradientThickness: 10, tickCount: 5 },
  };
  const nameOf = combinationNamer(combinations);
  const panels = groups.map(({ name, rows }): Spec => {
    const [x, y, z] = [
      take(lon, rows).map((degrees) => eastOf(viewport.west, degrees)),
      take(lat, rows),
      take(values, rows),
    ];
    const size =
      rows.length > maxMarks && cellSize(x, y, (2 * (viewport.east - viewport.west)) / viewport.width, maxMarks);
    const marks = size ? cellMedians(x, y, z, size) : Array.from(z, (value, i) => ({ lon: x[i], lat: y[i], value }));
    return {
      ...heading(
        groups.length > 1 ? nameOf(name) : title,
        size ? `Medians of ${rows.length} points in ${size}° cells` : undefined,
      ),
      width: viewport.width,
      height: viewport.height,
      view: { stroke: "#9aa0a6" },
      // Cells would hide the coast.
      layer: size
        ? [marksLayer(marks, viewport, color), landLayer(viewport, false)]
        : [landLayer(viewport, true), marksLayer(marks, viewport, color)],
    };
  });
  return new Chart(panels.length === 1 ? panels[0] : { ...heading(title), columns: 3, concat: panels });
}
