export { nearestRows } from "./nearest-rows";
