export { nearestRows } from "./nearest-rows";
export { boxcar, windowDeviations, windowExtremes, windowMeans, windowSums } from "./window-summaries";
export { timeWindows } from "./windows";
