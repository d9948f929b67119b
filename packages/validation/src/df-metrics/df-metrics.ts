/**
 * Metrics of every pair or triple of a frame's numeric columns, keyed by their names joined by `_and_`, in frame order.
 * Each combination drops its own incomplete rows. Too few columns throw.
 *
 * @module
 */
export { type CombinationOptions, nCombinations } from "./n-combinations.js";
export { type ColumnMethod, type Keyed, type Matrices, type NwiseOptions, nwiseApply, pairwiseApply } from "./nwise.js";
export * from "./pairs.js";
export * from "./triples.js";
