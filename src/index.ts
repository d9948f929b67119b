export * from "./core-series.js";
export * from "./io.js";
export * from "./timeseries-ops.js";
export * from "./validation.js";
export * from "./study.js";
export * from "./climatology.js";
export * from "./plot.js";
export * from "./gis.js";
