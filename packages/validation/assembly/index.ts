export { allFinite, gather, keepFinite } from "./complete-rows";
export { countPairs } from "./kendall";
export { mapSorted } from "./piecewise";
export { pairMoments } from "./moments";
export { productSum, rank } from "./ranking";
export { drawRows, resampledSums } from "./resampling";
