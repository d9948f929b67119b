import {
  type Duration,
  type Rules,
  type Table,
  type TimeData,
  checkOptions,
  selectColumns,
  numericColumn,
  tableOf,
  toMilliseconds,
} from "@tesmo/core-series";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { axisTitle, namesLegend, numberEncoding } from "../labels.js";
import { emptyPanel, heading } from "../theme.js";
import { BREAK, rowsToDraw } from "../thinning.js";
import { timeEncoding, wallTimes } from "../time-axis.js";
import { numericColumns } from "./compared-columns.js";
import { type Units, unitOf, checkUnits } from "./units.js";

/** The options of {@link timeSeries}. */
export interface TimeSeriesOptions extends ChartOptions {
  /** What the values are, for the axis. Default: the column's name if there is one, else `Value`. */
  label?: string;
  /** One for all columns, or by column. */
  unit?: Units;
  /** Gives each column a panel of its own. Default: if their units differ. */
  panels?: boolean;
  /** `"points"` leaves the rows unjoined. Default `"line"`. */
  mark?: "line" | "points";
  /** A longer step breaks the line. Default: any absent row of a regular record, or an unusually long step. */
  maxGap?: Duration;
}

const RULES: Rules<TimeSeriesOptions> = {
  ...CHART_RULES,
  label: "text",
  unit: "anything",
  panels: "true or false",
  mark: ["line", "points"],
  maxGap: "a duration",
};

/** The data's columns that have a number to draw. */
export function drawableColumns(data: TimeData, where: string): Table {
  const table = tableOf(data, `${where}: data`);
  const { names, columns } = numericColumns(data, where);
  const drawable = names.filter((_, i) => (columns[i] as Float64Array).some(Number.isFinite));
  return selectColumns(table, drawable, where);
}

/** A column's thinned rows, with `null` in its gaps. A value between two gaps is `alone`, since no line shows it. */
export function lineData(table: Table, name: string, width: number, maxGap?: number) {
  const values = numericColumn(table, name, "plot");
  const rows = rowsToDraw(table.time, values, width, maxGap);
  const wallTime = wallTimes(table.zone);
  return rows.map((row, i) => ({
    name,
    time: wallTime(table.time[row === BREAK ? rows[i - 1] : row]),
    value: row === BREAK ? null : values[row],
    alone: (rows[i - 1] ?? BREAK) === BREAK && (rows[i + 1] ?? BREAK) === BREAK,
  }));
}

/**
 * The numeric columns over time, in the data's zone. A line breaks at a missing value and at a gap. A long record is
 * thinned to the lowest and the highest value of each pixel, so no extreme is lost.
 *
 * @example plot.timeSeries(station.collocate(model, "1h"), { label: "Soil moisture", unit: "m³/m³" })
 */
export function timeSeries(data: TimeData, options: TimeSeriesOptions = {}): Chart {
  checkOptions("timeSeries", options, RULES);
  checkUnits(options.unit, tableOf(data, "timeSeries: data"), "timeSeries");
  const table = drawableColumns(data, "timeSeries");
  const { names, time, zone } = table;
  if (names.length === 0) return new Chart(emptyPanel("No values to draw.", options.title));
  const { title, width = 640, label, unit, mark = "line" } = options;
  const { panels = new Set(names.map((name) => unitOf(unit, name))).size > 1 } = options;
  const maxGap = options.maxGap === undefined ? undefined : toMilliseconds(options.maxGap, "timeSeries: maxGap");
  const x = timeEncoding(time, zone, width);
  const dots = { mark: { type: "circle", size: 9, opacity: 0.9 } };

  const panel = (shown: readonly string[], isLast: boolean): Spec => {
    const values = shown.flatMap((name) => lineData(table, name, width, maxGap));
    const name = shown.length === 1 && (panels || !label) ? shown[0] : (label ?? "Value");
    const line = { mark: { type: "line", order: false, opacity: shown.length > 1 ? 0.85 : 1 } };
    const alone = values.some((row) => row.alone) ? [{ ...dots, transform: [{ filter: "datum.alone" }] }] : [];
    const strokes = { symbolType: "stroke", symbolStrokeWidth: 3, symbolSize: 200 };
    const legend = shown.length > 1 ? { ...namesLegend(shown, width), ...strokes } : null;
    const height = options.height ?? (panels ? 130 : 240);
    // Columns of several units share an axis only if the caller says so.
    const units = [...new Set(shown.flatMap((column) => unitOf(unit, column) || []))].join("; ");
    return {
      width,
      height,
      data: { values },
      encoding: {
        x: isLast ? x : { ...x, title: null },
        y: numberEncoding("value", axisTitle(name, units, height), { zero: false }),
        color: { field: "name", type: "nominal", scale: { domain: names }, legend },
      },
      layer: mark === "points" ? [dots] : [line, ...alone],
    };
  };
  const body = panels
    ? { vconcat: names.map((name, i) => panel([name], i === names.length - 1)), spacing: 10 }
    : panel(names, true);
  return new Chart({ ...heading(title), ...body });
}
