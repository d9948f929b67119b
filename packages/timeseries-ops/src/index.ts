import "./methods.js";

export { collocateTable } from "./collocation/collocate-table.js";
export * from "./collocation/df-match.js";
export * from "./collocation/nearest-rows.js";
export * from "./collocation/temporal-collocation.js";
export * from "./filters/boxcar.js";
export type { ExpFilterOptions, MovingAverageOptions } from "./filters/filter-tables.js";
export * as filters from "./filters/filters.js";
export * from "./resampling/aggregate-bins.js";
export type { Bins, ResampleOptions } from "./resampling/bins.js";
export { type InterpolateOptions, interpolateAt } from "./resampling/interpolate.js";
export type { ReindexOptions } from "./resampling/reindex.js";
export type { Resampler } from "./resampling/resample.js";
export * from "./resampling/rules.js";
export { addSteps, stepTimes } from "./resampling/steps.js";
export type { Rolling, RollingOptions } from "./windows/rolling.js";
export * from "./windows/window-sums.js";
export * from "./windows/windows.js";
