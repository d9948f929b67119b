import type { TimeFrame } from "@tesmo/core-series";

/** A place to validate: a point of the spatial reference. */
export interface Job {
  gpi: number;
  lon: number;
  lat: number;
  /** Facts about the place, which the calculators copy into its records. */
  metadata?: Record<string, number | string>;
}

/** The flat result of one calculator for one place and one combination of datasets. */
export type MetricRecord = Record<string, number | string | Float64Array>;

/** Turns matched series into metrics. Any object of this shape may be given to `Validation`. */
export interface Calculator {
  /** How many columns it takes at once. */
  readonly datasetCount: number;
  /** A dataset that each of its combinations must include. */
  readonly requiredDataset?: string;
  /** Gets a column for each dataset, sorted by name. Given no rows, it should return its fields with NaN. */
  calcMetrics(frame: TimeFrame, job: Job): MetricRecord;
}

/** Why a record has, or lacks, its metrics. The codes are pytesmo's. */
export const Status = {
  OK: 0,
  /** Fewer rows than `minObs`, or none left by the masks. */
  TOO_FEW_ROWS: 1,
  /** A calculator threw, or had too few rows for its bootstrap. */
  CALCULATION_FAILED: 2,
  /** The temporal reference has no data, or a matching function threw. */
  MATCHING_FAILED: 3,
  NO_COMMON_TIMES: 4,
  SCALING_FAILED: 5,
  /** A listed column is missing, or anything else went wrong. */
  FAILED: 6,
  /** The spatial reference has no data here, or no other dataset has. */
  NO_DATA: 7,
  READ_FAILED: 8,
} as const;
