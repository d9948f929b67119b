import "./methods.js";

export { calcAnomaly, calcClimatology } from "@tesmo/climatology";
export type { AnomalyOptions, ClimatologyOptions } from "@tesmo/climatology";
