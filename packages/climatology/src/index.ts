import "./methods.js";

export * as grouping from "./grouping/grouping.js";
export * from "./grouping/ts-distributor.js";
export { YearlessDatetime, type YearlessFields } from "./grouping/yearless-datetime.js";
export * as hydro from "./hydro/hydro.js";
export type { AnomalyMethodOptions } from "./methods.js";
export * from "./normals/anomaly.js";
export * from "./normals/climatology.js";
export { lookUp } from "./normals/slots.js";
