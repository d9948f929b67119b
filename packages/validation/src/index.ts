import "./methods.js";

export * as metrics from "./metrics/metrics.js";
export * as dfMetrics from "./df-metrics/df-metrics.js";
export * as scaling from "./scaling/scaling.js";

export * from "./adapters/anomaly-adapters.js";
export * from "./adapters/basic-adapter.js";
export * from "./adapters/column-combine-adapter.js";
export * from "./adapters/masking-adapters.js";
export * from "./adapters/row-tests.js";
export * from "./adapters/timestamp-adapter.js";

export * from "./calculators/basic-metrics.js";
export * from "./calculators/calculator.js";
export * from "./calculators/find-columns.js";
export * from "./calculators/freeze-thaw-metrics.js";
export * from "./calculators/hsaf-metrics.js";
export * from "./calculators/intercomparison-metrics.js";
export { calcMetricsOf, measure } from "./calculators/job-entry.js";
export * from "./calculators/metadata-metrics.js";
export * from "./calculators/pair-fields.js";
export * from "./calculators/pairwise-metrics.js";
export { reasonOf, tooFewRows } from "./calculators/reasons.js";
export * from "./calculators/rolling-metrics.js";
export * from "./calculators/seasons.js";
export * from "./calculators/stability-metrics.js";
export * from "./calculators/subset-adapters.js";
export * from "./calculators/triple-metrics.js";

export * from "./columns/parse-column.js";
export * from "./columns/result-column.js";

export * from "./framework/combinations.js";
export { type PeriodChoice, periodsAt } from "./framework/common-periods.js";
export * from "./framework/data-manager.js";
export * from "./framework/dataset.js";
export type { Reading } from "./framework/draft.js";
export * from "./framework/failure.js";
export { type JobRecord, blankRecord } from "./framework/job-records.js";
export * from "./framework/matching.js";
export * from "./framework/plan.js";
export type * from "./framework/preparation.js";
export * from "./framework/record-table.js";
export * from "./framework/results.js";
export * from "./framework/run-job.js";
export * from "./framework/scaler.js";
export type { UpscaleOptions } from "./framework/station-means.js";
export * from "./framework/steps.js";
export * from "./framework/stored-cdf-scaler.js";
export * from "./framework/upscaling.js";
export * from "./framework/validation.js";

export { type Metric, PAIR_METRICS } from "./metrics/by-name.js";
export type { MetricTerms } from "./metrics/entry.js";

export type { CdfOptions } from "./scaling/cdf-knots.js";
export { CDFMatching } from "./scaling/cdf-matching.js";
export { SCALING_METHODS, type ScalingMethod, type ScalingOptions, withCdfMatchDefaults } from "./scaling/fits.js";
export type { Knots } from "./scaling/mapping.js";
export type { ScaleOptions } from "./scaling/scale-frame.js";

export { Pair } from "./statistics/pair.js";

export type { MetricsOptions, TripleCollocationOptions } from "./tables/metrics-table.js";
export { formatMetric } from "./tables/readable-frame.js";
