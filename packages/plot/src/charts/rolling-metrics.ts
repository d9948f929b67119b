import {
  type Duration,
  TesmoError,
  type TimeFrame,
  checkOptions,
  formatDuration,
  numericColumn,
  tableOf,
  toMilliseconds,
} from "@tesmo/core-series";
import { metrics } from "@tesmo/validation";
import { plainColumn, termsOf } from "@tesmo/validation";
import { CHART_RULES, Chart, type ChartOptions, type Spec } from "../chart.js";
import { axisTitle, numberEncoding, wrapped } from "../labels.js";
import { COLOURS, emptyPanel, heading } from "../theme.js";
import { timeEncoding } from "../time-axis.js";
import { checkComparable, numericColumns } from "./compared-columns.js";
import { lineData } from "./time-series.js";

/** The options of {@link rollingMetrics}. */
export interface RollingMetricsOptions extends ChartOptions {
  /** As in `metrics.rollingPrRmsd`: how far a window reaches back and, if centred, also ahead. Default `"30d"`. */
  window?: Duration;
  /** A window with fewer complete rows leaves a gap. Default 2. */
  minPeriods?: number;
  /** Default true. */
  center?: boolean;
  /** That of both columns, and so of the RMSD. */
  unit?: string;
}

const WHERE = "rollingMetrics";

/**
 * Pearson's R and the RMSD of a frame's two numeric columns in a moving window, as two panels over time.
 *
 * @example plot.rollingMetrics(station.collocate(model, "1h"), { window: "45d", minPeriods: 20 })
 */
export function rollingMetrics(frame: TimeFrame, options: RollingMetricsOptions = {}): Chart {
  checkOptions(WHERE, options, {
    ...CHART_RULES,
    window: "a duration",
    minPeriods: "an integer from 0",
    center: "true or false",
    unit: "text",
  });
  const { title, width = 640, height = 130, window = "30d", minPeriods = 2, center = true, unit } = options;
  const reach = formatDuration(toMilliseconds(window, `${WHERE}: window`));
  const { time, zone } = tableOf(frame, `${WHERE}: frame`);
  const pair = numericColumns(frame, WHERE);
  checkComparable(pair, WHERE);
  if (pair.names.length > 2)
    throw new TesmoError(
      "INVALID_ARGUMENT",
      `${WHERE} takes two numeric columns, not ${pair.names.length}; select two`,
    );
  const [first, second] = [0, 1].map((column) => numericColumn(pair, column, WHERE));
  const { r, rmsd } = metrics.rollingPrRmsd(time, first, second, window, center, minPeriods);
  if (!rmsd.some(Number.isFinite)) return new Chart(emptyPanel("No window has enough complete rows.", title));

  const table = { time, zone, names: ["R", "RMSD"], columns: [r, rmsd] };
  const x = timeEncoding(time, zone, width);
  const panel = (metric: string, i: number): Spec => {
    const values = lineData(table, metric, width);
    const isR = metric === "R";
    const scale = isR ? { domain: [r.some((value) => value < 0) ? -1 : 0, 1] } : { zero: true };
    const yTitle = axisTitle(termsOf(plainColumn(metric)).label, isR ? undefined : unit, height);
    return {
      width,
      height,
      data: { values },
      encoding: { x: isR ? { ...x, title: null } : x, y: numberEncoding("value", yTitle, scale) },
      layer: [
        { mark: { type: "line", order: false, color: COLOURS[i] } },
        { mark: { type: "circle", size: 9, color: COLOURS[i] }, transform: [{ filter: "datum.alone" }] },
      ],
    };
  };
  const note = `${pair.names.join(" vs ")}, ${center ? `within ${reach} either side` : `over the last ${reach}`}`;
  return new Chart({ ...heading(title, wrapped(note, width)), vconcat: table.names.map(panel), spacing: 10 });
}
