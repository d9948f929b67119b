import "./methods.js";

export { calcAnomaly, calcClimatology } from "@tesmo/climatology";
export type { AnomalyOptions, ClimatologyOptions } from "@tesmo/climatology";
export { TsDistributor, YearlessDatetime, grouping, hydro } from "@tesmo/climatology";
export type { SelectOptions, TsDistributorInit, YearlessFields } from "@tesmo/climatology";
