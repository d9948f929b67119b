import "./methods.js";

export { calcAnomaly, calcClimatology } from "@tesmo/climatology";
export type { AnomalyMethodOptions, AnomalyOptions, ClimatologyOptions } from "@tesmo/climatology";
export { TsDistributor, YearlessDatetime, grouping } from "@tesmo/climatology";
export * as hydro from "./hydro.js";
export type { SelectOptions, TsDistributorInit, YearlessFields } from "@tesmo/climatology";
