export { Chart, type ChartOptions, type Spec } from "./chart.js";
export { type TimeSeriesOptions, timeSeries } from "./charts/time-series.js";
export { type MapOptions, map } from "./maps/map.js";
export { type BoxPlotOptions, boxPlot } from "./results/box-plot.js";
export type { Results } from "./results/result-rows.js";
export { statusCounts } from "./results/status-counts.js";
