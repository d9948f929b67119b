export * as plot from "./plot.js";

export * from "./html.js";
export { colourRange } from "./maps/colour-scale.js";
export * from "./results/metric-title.js";
export { chooseRows, combinationNamer, labelColumn, metricColumn, rowsByLabel } from "./results/result-rows.js";
export { statusBars, statusLabel } from "./results/status-counts.js";
