export { type Crs, type CrsInput, transformPoints } from "./crs.js";
export type { Extent } from "./extent.js";
