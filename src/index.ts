export * from "./core-series.js";
export * from "./io.js";
