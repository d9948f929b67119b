import { calcAnomaly, calcClimatology } from "@tesmo/climatology";
import {
  type DataFrame,
  type Rules,
  type Series,
  type Table,
  TesmoError,
  type TimeData,
  checkOptions,
  columnsOf,
  contentsOf,
  isDanfo,
  isSeries,
  isTimeData,
  numericColumn,
  plainSeries,
  seriesWith,
  show,
  tableOf,
} from "@tesmo/core-series";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { cssColour } from "../colours.js";
import { axisTitle, namesLegend, wrapped } from "../labels.js";
import { emptyPanel, heading } from "../theme.js";
import { BREAK, rowsToDraw } from "../thinning.js";
import { timeEncoding, wallTimes } from "../time-axis.js";
import { drawableColumns } from "./time-series.js";
import { type Units, unitOf, checkUnits } from "./units.js";

/** The options of {@link plotClimAnom}. Sizes are in points. A colour is CSS, or matplotlib's `"k"` or grey `"0.3"`. */
export interface ClimAnomOptions extends ChartOptions {
  /**
   * A frame with the data's column names, or one series for all, indexed as `calcClimatology` does by default: by month,
   * or by day with 1 March as 61. Default: each column's own.
   */
  clim?: Series | DataFrame | null;
  /** One for all columns, or by column. */
  unit?: Units;
  /** The diameter of a value's marker; 0 hides them. Default 0.75. */
  markersize?: number;
  /** The markers' face. Default `"0.3"`. */
  mfc?: string;
  /** The markers' edge. Default `"0.3"`. */
  mec?: string;
  /** Default `"0.0"`, black. */
  climColor?: string;
  /** Default 0.5. */
  climLinewidth?: number;
  /** Default `"-"`. */
  climLinestyle?: "-" | "--" | "-." | ":" | "solid" | "dashed" | "dashdot" | "dotted" | "none" | "";
  /** Default `"#799ADA"`. */
  posAnomColor?: string;
  /** Default `"#FD8086"`. */
  negAnomColor?: string;
  /** Of the shading's outline. Default 0.2. */
  anomLinewidth?: number;
  /** Heads each panel with its column's name, which otherwise stands on the axis. Default true. */
  addTitles?: boolean;
}

const [SOLID, DASHED, DASH_DOT, DOTTED] = [[], [6, 3], [6, 2, 1, 2], [1, 2]];
const DASHES = {
  ...{ "-": SOLID, "--": DASHED, "-.": DASH_DOT, ":": DOTTED },
  ...{ solid: SOLID, dashed: DASHED, dashdot: DASH_DOT, dotted: DOTTED, none: null, "": null },
};

const RULES: Rules<ClimAnomOptions> = {
  ...CHART_RULES,
  clim: "anything",
  unit: "anything",
  markersize: "a number from 0",
  mfc: "text",
  mec: "text",
  climColor: "text",
  climLinewidth: "a number from 0",
  climLinestyle: Object.keys(DASHES),
  posAnomColor: "text",
  negAnomColor: "text",
  anomLinewidth: "a number from 0",
  addTitles: "true or false",
};

const WHERE = "plotClimAnom";
const PIXELS_A_POINT = 4 / 3;

function givenClimatology(clim: Series | DataFrame, name: string, isOnlyColumn: boolean): Series {
  if (!isDanfo(clim) || isTimeData(clim))
    throw new TesmoError("INVALID_OPTION", `${WHERE}: clim must come from calcClimatology, not be ${show(clim)}`);
  if (isSeries(clim)) return clim;
  const table = columnsOf(clim, WHERE);
  const isNormals = isOnlyColumn && !table.names.includes(name) && table.names.includes("climatology");
  return plainSeries(
    name,
    numericColumn(table, isNormals ? "climatology" : name, `${WHERE}: clim`),
    contentsOf(clim).index,
  );
}

/** The thinned rows, with `null` in gaps and a row without a value wherever the values cross the climatology. */
function shadingData(table: Table, name: string, clim: ClimAnomOptions["clim"], width: number) {
  const values = numericColumn(table, name, WHERE).map((value) => (Number.isFinite(value) ? value : NaN));
  const series = seriesWith({ ...table, names: [name] }, values);
  const climatology = clim == null ? calcClimatology(series) : givenClimatology(clim, name, table.names.length === 1);
  const found = tableOf(calcAnomaly(series, { climatology, respectLeapYears: false, returnClim: true }));
  const [anomalies, normals] = [0, 1].map((column) => numericColumn(found, column, WHERE));
  const wallTime = wallTimes(table.zone);
  const shaded = (time: number, normal: number, anomaly: number) =>
    Number.isNaN(anomaly)
      ? { time, normal: null, above: null, below: null }
      : { time, normal, above: normal + Math.max(0, anomaly), below: normal + Math.min(0, anomaly) };
  return rowsToDraw(table.time, values, width).flatMap((row, i, rows): object[] => {
    const last = rows[i - 1] ?? BREAK;
    if (row === BREAK) return [shaded(wallTime(table.time[last]), NaN, NaN)];
    const point = { ...shaded(wallTime(table.time[row]), normals[row], anomalies[row]), value: values[row] };
    if (last === BREAK || !(anomalies[last] * anomalies[row] < 0)) return [point];
    const share = anomalies[last] / (anomalies[last] - anomalies[row]);
    const between = (column: Float64Array): number => column[last] + share * (column[row] - column[last]);
    return [shaded(wallTime(Math.round(between(table.time))), between(normals), 0), point];
  });
}

/** The layers of a panel, and its legend's symbols. */
function marksOf(options: ClimAnomOptions) {
  const { markersize = 0.75, climLinewidth = 0.5, climLinestyle = "-", anomLinewidth = 0.2 } = options;
  const [face, edge, line, positive, negative] = (
    [
      ["mfc", "0.3"],
      ["mec", "0.3"],
      ["climColor", "0.0"],
      ["posAnomColor", "#799ADA"],
      ["negAnomColor", "#FD8086"],
    ] as const
  ).map(([option, usual]) => cssColour(options[option] ?? usual, `${WHERE}: ${option}`));
  const shading = (label: string, colour: string, field: string) => ({
    ...{ label, colour, symbol: "square", field },
    mark: { type: "area", order: false, stroke: colour, strokeWidth: PIXELS_A_POINT * anomLinewidth },
  });
  const markers = {
    ...{ label: "Values", colour: face === "none" ? edge : face, symbol: "circle", field: "value" },
    mark: { type: "circle", size: (PIXELS_A_POINT * markersize) ** 2, fill: face, stroke: edge, strokeWidth: 0.7 },
  };
  const strokeDash = DASHES[climLinestyle];
  const climatology = {
    ...{ label: "Climatology", colour: line, symbol: "M-1.5,-.15h3v.3h-3z", field: "normal" },
    mark: { type: "line", order: false, stroke: line, strokeWidth: PIXELS_A_POINT * climLinewidth, strokeDash },
  };
  return [
    shading("Positive anomaly", positive, "above"),
    shading("Negative anomaly", negative, "below"),
    ...(markersize > 0 ? [markers] : []),
    ...(strokeDash ? [climatology] : []),
  ];
}

/**
 * A panel for each numeric column: its values, its climatology, and the anomalies between them shaded by sign. Gaps stay
 * empty, and a long record is thinned as in `timeSeries`.
 *
 * @example plot.plotClimAnom(station, { unit: "m³/m³" })
 */
export function plotClimAnom(data: TimeData, options: ClimAnomOptions = {}): Chart {
  const { title, width = 640, height = 170, clim, unit, addTitles = true } = checkOptions(WHERE, options, RULES);
  const marks = marksOf(options);
  const table = drawableColumns(data, WHERE);
  checkUnits(unit, tableOf(data), WHERE);
  if (table.names.length === 0) return new Chart(emptyPanel("No values to draw.", title));
  const x = timeEncoding(table.time, table.zone, width);
  const domain = marks.map(({ label }) => label);
  const legend = { ...namesLegend(domain, width), symbolOpacity: 1, symbolStrokeWidth: 0 };
  const key = {
    data: { values: domain.map((label) => ({ label })) },
    mark: { type: "point", filled: true, size: 0 },
    encoding: {
      color: { field: "label", scale: { domain, range: marks.map(({ colour }) => colour) }, legend },
      shape: { field: "label", scale: { domain, range: marks.map(({ symbol }) => symbol) }, legend },
    },
  };
  const panels = table.names.map((name, i): Spec => {
    const isLast = i === table.names.length - 1;
    const yTitle = axisTitle(addTitles ? "Value" : name, unitOf(unit, name), height);
    const layers = marks.map(({ mark, field }) => ({
      mark: { ...mark, opacity: 1, strokeJoin: "round", ...(mark.type === "area" && { fill: mark.stroke }) },
      encoding: {
        x: isLast ? x : { ...x, title: null },
        y: { field, type: "quantitative", title: yTitle, scale: { zero: false }, stack: null },
        ...(mark.type === "area" && { y2: { field: "normal" } }),
      },
    }));
    return {
      ...(addTitles && { title: { text: wrapped(name, 0.85 * width), fontSize: 11.5 } }),
      width,
      height,
      data: { values: shadingData(table, name, clim, width) },
      layer: isLast ? [...layers, key] : layers,
    };
  });
  return new Chart({ ...heading(title), vconcat: panels, spacing: 14 });
}
