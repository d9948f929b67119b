import type { ClimatologyOptions } from "@tesmo/climatology";
import type { BoundingBox, Duration } from "@tesmo/core-series";
import type { io } from "@tesmo/io";
import type { Covers, PeriodLength } from "@tesmo/timeseries-ops";
import type { ScalingMethod, ScalingOptions, TimestampOptions, UpscaleOptions } from "@tesmo/validation";
import type { CalculatorName } from "./calculators.js";

/** A dataset of a study: where it is, its reader's options, and how its rows are prepared. */
export interface StudyDataset
  extends io.IsmnOptions, Pick<io.NetcdfOptions, "coordinates" | "validRange">, Omit<io.CsvOptions, "columns"> {
  /** A file, folder or zip, relative to the study file. */
  path: string;
  /** Default: detected. */
  format?: "ismn" | "netcdf" | "table";
  /** The columns to validate. Needed only if the data has several. */
  columns?: string[];
  /** How far, in metres, its nearest point may be. */
  maxDist?: number;
  /** It has the spatial reference's gpis. */
  gridsCompatible?: boolean;
  /** How its point is found: as the nearest (the default), or as the station that has the reference's name. */
  matchBy?: "position" | "name";
  /** For ISMN: a point for `"each"` sensor (the default), or one for each `"station"`, with the mean of its sensors. */
  sensors?: "each" | "station";
  /**
   * Not for a mask: what each value stands for. It is `"instant"`, the netCDF file's `"bounds"`, or a length. Default
   * `"instant"`, but in a study with periods `"bounds"` where the file has them.
   */
  covers?: Covers;
  /** Not for a mask: how it is brought onto the periods. Default: as `cell_methods` says, or else as their dataset, or `"mean"`. */
  aggregate?: "mean" | "sum" | "min" | "max";
  /** Tests that a row must all pass, such as `"proc_flag == 0"`, `"flags & 1 == 0"` or `"ssf in [0, 1]"`. */
  keep?: string[];
  /** The worksheet of a workbook. Default: the first. */
  worksheetName?: string;
  /** The position of a table with one place, or the names of a long table's columns of positions. */
  lon?: number | string;
  lat?: number | string;
  /** The column of a long table that names the stations, or several. Default: found by its name. */
  station?: string | string[];
  /** A value for each further dimension of netCDF, or the values that a table's rows must have. */
  select?: Readonly<Record<string, number | string>>;
  /** The path of a table with `name`, `lon`, `lat` and any metadata. Each name is a column of `path`, a file in it, or a station of its rows. */
  stations?: string;
  /** Takes the rows' true times from columns, as `TimestampAdapter` does; `fields` are its offset columns. */
  timeOffset?: Pick<TimestampOptions, "timeUnits" | "baseTimeField" | "baseTimeReference" | "baseTimeUnits"> & {
    fields?: string | string[];
  };
  /** The columns become value · `factor` + `offset`. */
  factor?: number;
  offset?: number;
  /** Labels the report. Default: the file's. */
  unit?: string;
  /** Not for a mask: its points are averaged for the reference point nearest to them, within `maxDist`. */
  upscale?: boolean | UpscaleOptions;
  /** For a mask: a time is dropped where any of these tests holds. */
  drop?: string[];
  /** For a mask. Default: the study's, or half the mask's median time step if that is longer. */
  window?: Duration;
}

/** A calculator's name, alone or with its options. */
export type StudyCalculator = CalculatorName | Partial<Record<CalculatorName, Record<string, unknown> | null>>;

/**
 * A bound of a period: ISO text that names a whole year, month or day, a year, an instant, or `null` for none.
 *
 * @inline
 */
export type StudyDate = string | number | Date | null;

/**
 * A way to divide the matched rows; an object gives months, from 1, or a range of dates, by name.
 *
 * @inline
 */
export type StudySubset =
  "seasons" | "months" | "years" | Record<string, number[] | { from?: StudyDate; to?: StudyDate }>;

/** A kind of anomaly with its options. */
export interface StudyAnomalies extends Omit<ClimatologyOptions, "timespan" | "std"> {
  method: "moving" | "climatology";
  /** For `"moving"`. Default 35 days. */
  windowSize?: Duration;
  /** For `"moving"`: a window with fewer values gives NaN. Default 1. */
  minObs?: number;
  /** For `"climatology"`: the period that it is made from, or the time that all records have in `"common"`. Default each whole record. */
  baseline?: StudyDate[] | "common";
}

/** The polygons of a vector file. */
export interface PolygonRegion {
  /** Relative to the study file. */
  path: string;
  /** A name, or a position from 0. Default the first. */
  layer?: string | number;
  /** A condition in SQL on the polygons' fields. Default: all. */
  where?: string;
}

/** A band of a raster, or with `field`, polygons. */
export interface MetadataSource extends Omit<PolygonRegion, "where"> {
  /** A name, or a number from 1. Default the first. */
  band?: string | number;
  /** The field whose value a point in a polygon gets. */
  field?: string;
}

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
  period?: StudyDate[];
  /** Brings every dataset onto periods of this length, which are cut in `zone` (default UTC). */
  resample?: PeriodLength | { length: PeriodLength; zone?: string };
  /** The least share of a period, from 0 to 1, that an aggregated dataset must cover. Default 0.5, and 1 for a sum. */
  minCoverage?: number;
  matching?: "combined" | "pairwise";
  onlyWithReference?: boolean;
  /** Default none. With `cdf_match`, `store` is a folder of knots, which are applied where it has them and else added, unless `fit` is false. */
  scaling?: ScalingMethod | "none" | ({ method: ScalingMethod; store?: string; fit?: boolean } & ScalingOptions);
  /** Default `pairwise`, and `triple` from three datasets. */
  calculators?: StudyCalculator[];
  /** Datasets, each with `drop`, by name. */
  masks?: Record<string, StudyDataset>;
  /** Taken from each dataset's whole record. Default none. */
  anomalies?: StudyAnomalies["method"] | "none" | StudyAnomalies;
  /** Only the points inside a box, or inside polygons. */
  region?: BoundingBox | PolygonRegion;
  /** Gives each point a value from a map, such as its land cover or catchment, by the name of its column. */
  metadata?: Record<string, MetadataSource>;
  /** Gives each table a row for `ALL` and for each of these. */
  subsets?: StudySubset | StudySubset[];
  /** Adds `years` to the subsets, and the table `stability`. */
  stability?: boolean;
  /** With the point and the combination, seeds every bootstrap. Default 0. */
  seed?: number;
  /** The order of names, for an object in which some are whole numbers, which JavaScript lists first. A file needs none. */
  order?: { datasets?: string[]; masks?: string[]; metadata?: string[]; subsets?: string[] };
}

/** A dataset whose format is known. */
export type Located = StudyDataset & Required<Pick<StudyDataset, "format">>;

/** A dataset with an absolute path, and with what its files had to tell. */
export type ResolvedDataset = Located & { columns: string[] };

/** A checked study with its defaults filled in. It is still a study, and JSON carries it whole. */
export interface ResolvedStudy extends Study {
  datasets: Record<string, ResolvedDataset>;
  masks: Record<string, ResolvedDataset>;
  seed: number;
  spatialRef: string;
  temporalRef: string;
  scalingRef: string;
  window: Duration;
  period?: (string | null)[];
  calculators: StudyCalculator[];
}
