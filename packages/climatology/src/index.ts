import "./methods.js";

export type { AnomalyMethodOptions } from "./methods.js";
export * from "./normals/anomaly.js";
export * from "./normals/climatology.js";
export { lookUp } from "./normals/slots.js";
