import "./methods.js";

export { collocateTable } from "./collocation/collocate-table.js";
export * from "./collocation/df-match.js";
export * from "./collocation/nearest-rows.js";
export * from "./collocation/temporal-collocation.js";
export * from "./filters/boxcar.js";
export type { ExpFilterOptions, MovingAverageOptions } from "./filters/filter-tables.js";
export * as filters from "./filters/filters.js";
export * from "./windows/window-sums.js";
export * from "./windows/windows.js";
