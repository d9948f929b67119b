import "./methods.js";

export { combinedTemporalCollocation, dfMatch, filters, matching, temporalCollocation } from "@tesmo/timeseries-ops";
export type {
  CollocationOptions,
  CombinedCollocationOptions,
  DfMatchOptions,
  ExpFilterOptions,
  MatchingOptions,
  MovingAverageOptions,
} from "@tesmo/timeseries-ops";
