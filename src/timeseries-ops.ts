import "./methods.js";

export {
  combinedTemporalCollocation,
  dfMatch,
  filters,
  matching,
  ops,
  temporalCollocation,
} from "@tesmo/timeseries-ops";
export type {
  AggregateOptions,
  CollocationOptions,
  CombinedCollocationOptions,
  Covers,
  DfMatchOptions,
  ExpFilterOptions,
  InterpolateOptions,
  MatchingOptions,
  MovingAverageOptions,
  ReindexOptions,
  ResampleOptions,
  Resampler,
  Rolling,
  RollingOptions,
} from "@tesmo/timeseries-ops";
