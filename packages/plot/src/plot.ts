/**
 * Charts on Vega-Lite. Each function gives a `Chart`, to save as SVG, PNG or HTML, or to show in a notebook.
 *
 * @module
 */
export { Chart, type ChartOptions } from "./chart.js";
export { type TimeSeriesOptions, timeSeries } from "./charts/time-series.js";
export { type MapOptions, map } from "./maps/map.js";
export { type BoxPlotOptions, boxPlot } from "./results/box-plot.js";
export type { Results } from "./results/result-rows.js";
export { statusCounts } from "./results/status-counts.js";
export { type CdfsOptions, cdfs } from "./charts/cdfs.js";
export { type ClimAnomOptions, plotClimAnom } from "./charts/clim-anom.js";
export { type RollingMetricsOptions, rollingMetrics } from "./charts/rolling-metrics.js";
export { type ScatterOptions, scatter } from "./charts/scatter.js";
export { type SpellsOptions, spells } from "./charts/spells.js";
export { type TaylorDiagramOptions, taylorDiagram } from "./charts/taylor-diagram.js";
