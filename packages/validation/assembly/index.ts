export { countPairs } from "./kendall";
export { mapSorted } from "./piecewise";
export { rank } from "./ranking";
export { drawRows, resampledSums } from "./resampling";
