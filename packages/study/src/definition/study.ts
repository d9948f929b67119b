import type { Duration } from "@tesmo/core-series";
import type { io } from "@tesmo/io";
import type { ScalingMethod, ScalingOptions } from "@tesmo/validation";
import type { CalculatorName } from "./calculators.js";

/** A dataset of a study: where it is, its reader's options, and how its rows are prepared. */
export interface StudyDataset extends io.IsmnOptions, Pick<io.NetcdfOptions, "missing" | "select"> {
  /** A file, folder or zip, relative to the study file. */
  path: string;
  /** Default: detected. */
  format?: "ismn" | "netcdf";
  /** The columns to validate. Needed only if the data has several. */
  columns?: string[];
  /** How far, in metres, its nearest point may be. */
  maxDist?: number;
  /** It has the spatial reference's gpis. */
  gridsCompatible?: boolean;
  /** Tests that a row must all pass, such as `"proc_flag == 0"`, `"flags & 1 == 0"` or `"ssf in [0, 1]"`. */
  keep?: string[];
}

/** A calculator's name, alone or with its options. */
export type StudyCalculator = CalculatorName | Partial<Record<CalculatorName, Record<string, unknown> | null>>;

/** A validation of files, as plain data. `docs/study-file.md` describes every key. */
export interface Study {
  /** Of the format. Default 1. */
  version?: number;
  /** Two or more, by name. */
  datasets: Record<string, StudyDataset>;
  /** The dataset whose points are validated. Default the first. */
  spatialRef?: string;
  /** The dataset onto whose times the others are matched. Default `spatialRef`. */
  temporalRef?: string;
  /** The dataset into whose units the others are scaled. Default `spatialRef`. */
  scalingRef?: string;
  /** The half width of the matching window. Default `"1h"`. */
  window?: Duration;
  /** Both ends included, in UTC: `["2017", "2017"]` is all of that year. */
  period?: (string | number | Date | null)[];
  matching?: "combined" | "pairwise";
  onlyWithReference?: boolean;
  /** Default none. */
  scaling?: ScalingMethod | "none" | ({ method: ScalingMethod } & ScalingOptions);
  /** Default `pairwise`, and `triple` from three datasets. */
  calculators?: StudyCalculator[];
}

/** A dataset with an absolute path, and with what its files had to tell. */
export type ResolvedDataset = StudyDataset & Required<Pick<StudyDataset, "format" | "columns">>;

/** A checked study with its defaults filled in. It is still a study, and JSON carries it whole. */
export interface ResolvedStudy extends Study {
  datasets: Record<string, ResolvedDataset>;
  spatialRef: string;
  temporalRef: string;
  scalingRef: string;
  window: Duration;
  period?: (string | null)[];
  calculators: StudyCalculator[];
}
