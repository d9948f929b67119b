export { type CombinationOptions, nCombinations } from "./n-combinations.js";
export { type ColumnMethod, type Keyed, type Matrices, type NwiseOptions, nwiseApply, pairwiseApply } from "./nwise.js";
export * from "./pairs.js";
export * from "./triples.js";
