import "./methods.js";

export {
  DataFrame,
  Grid,
  MemoryReader,
  Series,
  TesmoError,
  TimeFrame,
  TimeSeries,
  concat,
  dekad,
  julian,
  merge,
  sortedArrays,
} from "@tesmo/core-series";
export type {
  BoundingBox,
  CellSize,
  Duration,
  ErrorCode,
  GridPoint,
  Instant,
  NearPoint,
  Numbers,
  Reader,
  TimeBound,
  TimeData,
  TimeFrameInit,
  TimeSeriesInit,
  ZoneOptions,
} from "@tesmo/core-series";
