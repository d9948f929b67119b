import "./methods.js";

export { combinedTemporalCollocation, dfMatch, matching, temporalCollocation } from "@tesmo/timeseries-ops";
export type {
  CollocationOptions,
  CombinedCollocationOptions,
  DfMatchOptions,
  MatchingOptions,
} from "@tesmo/timeseries-ops";
