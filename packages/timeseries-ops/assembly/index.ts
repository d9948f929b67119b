export { nearestRows } from "./nearest-rows";
export { boxcar, slide } from "./window-summaries";
export { timeWindows } from "./windows";
