/**
 * A numeric type of a variable in a results file.
 *
 * @inline
 */
export type ResultType = "int32" | "int64" | "float32" | "float64";

/**
 * The figures of one place and one combination, as `toRecords` gives them.
 *
 * @inline
 */
export interface WritableRecord {
  /** The combination, each as `NAME.column`. */
  datasets: readonly string[];
  lon: number;
  lat: number;
  /** Numbers, text, or arrays as long as the record's `time`, which is in epoch milliseconds. */
  [field: string]: unknown;
}

/** The options of {@link writeResults}. */
export interface WriteResultsOptions {
  /** File names in place of the usual ones, by the combination's `datasets` joined with `+`. */
  filenames?: Record<string, string>;
  /** Attributes by variable, such as `{ BIAS: { units: "m3 m-3" } }`. They are set when the variable is created. */
  attributes?: Record<string, Record<string, string | number | readonly number[]>>;
  /** Types by variable, in place of the usual ones; `"float64"` keeps every digit. Set when the variable is created. */
  types?: Record<string, ResultType>;
  /** Whether numbers are deflated, at level 4. Default true. */
  compress?: boolean;
}

/** The options of {@link readResults} and {@link readResultSeries}. */
export interface ReadResultsOptions {
  /** The variables to read, in this order. Default: all. */
  columns?: readonly string[];
}

/**
 * The CDF knots of one point, by `{column}_{target}`. NaN pads both arrays on the right.
 *
 * @inline
 */
export type StoredKnots = Record<string, { xPerc: ArrayLike<number>; yPerc: ArrayLike<number> }>;

/** Knots in a folder, as `CDFStoreParamsScaler` takes them for its `store`. */
export interface CdfStore {
  /** A point's knots; `null` if it has none. */
  load(gpi: number): Promise<StoredKnots | null>;
  /** Replaces a point's knots. */
  save(gpi: number, entries: StoredKnots): Promise<void>;
  /** Like `save` for many points, but writes each cell's file only once. */
  saveAll(points: Iterable<readonly [gpi: number, entries: StoredKnots]>): Promise<void>;
}
