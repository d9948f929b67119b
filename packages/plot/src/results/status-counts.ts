import { type NamedColumns, checkOptions } from "@tesmo/core-series";
import { Status } from "@tesmo/validation";
import { CHART_RULES, Chart, type ChartOptions } from "../chart.js";
import { COLOURS, emptyPanel, heading } from "../theme.js";
import {
  ROW_RULES,
  type Results,
  type RowChoice,
  chooseRows,
  labelColumn,
  resultColumns,
  rowsByLabel,
} from "./result-rows.js";

const MEANINGS: Record<string, string> = {
  [Status.OK]: "has a result",
  [Status.TOO_FEW_ROWS]: "too few rows",
  [Status.CALCULATION_FAILED]: "calculation failed",
  [Status.MATCHING_FAILED]: "matching failed",
  [Status.NO_COMMON_TIMES]: "no common times",
  [Status.SCALING_FAILED]: "scaling failed",
  [Status.FAILED]: "failed",
  [Status.NO_DATA]: "no data",
  [Status.READ_FAILED]: "reading failed",
};

/** A status with its meaning, such as `7: no data`. */
export const statusLabel = (status: number | string): string => `${status}: ${MEANINGS[status] ?? "unknown"}`;

/** Bars for counts that are already made, by status. */
export function statusBars(
  counts: Iterable<readonly [string, number]>,
  { title, width = 300, height }: ChartOptions = {},
): Chart {
  const values = [...counts]
    .sort(([a], [b]) => Number(a) - Number(b))
    .map(([status, count]) => ({
      status: statusLabel(status),
      count,
      colour: COLOURS[Number(status) === Status.OK ? 0 : 1],
    }));
  if (values.length === 0) return new Chart(emptyPanel("There are no results.", title));
  return new Chart({
    ...heading(title),
    width,
    height: height ?? 26 * values.length,
    data: { values },
    encoding: {
      y: { field: "status", type: "nominal", title: "Status", sort: null, axis: { ticks: false, labelPadding: 6 } },
      x: {
        field: "count",
        type: "quantitative",
        title: "Rows (points × combinations)",
        axis: { tickMinStep: 1, tickCount: 4, format: ",d" },
      },
    },
    layer: [
      { mark: { type: "bar", size: 16 }, encoding: { color: { field: "colour", scale: null } } },
      {
        mark: { type: "text", align: "left", dx: 4, fontSize: 10.5 },
        encoding: { text: { field: "count", format: ",d" } },
      },
    ],
  });
}

/** How many rows of the results have each status, with its meaning. */
export function statusCounts(results: Results, options: ChartOptions & RowChoice = {}): Chart {
  checkOptions("statusCounts", options, { ...CHART_RULES, ...ROW_RULES });
  const table: NamedColumns = chooseRows(resultColumns(results, "statusCounts"), options, "statusCounts");
  const statuses = rowsByLabel(labelColumn(table, "status").map((status) => status || String(Status.OK)));
  const counts = Array.from(statuses, ([status, rows]) => [status, rows.length] as const);
  return statusBars(counts, options);
}
