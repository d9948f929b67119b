import type { Grid, Periods, Reader, TimeFrame } from "@tesmo/core-series";
import type { NetcdfDescription } from "./description.js";

/** What to take from a netCDF file. */
export interface NetcdfOptions {
  /** The variables to read as columns, in this order. Default: every time series of the file. */
  variables?: readonly string[];
  /** Stored numbers that mean missing, beside those that the file declares. They apply to every column. */
  missing?: readonly number[];
  /**
   * For each further dimension, such as `{ level: 850 }`, a value of its coordinate, or a position from 0 if it has
   * none. Text finds a label. Without it, the variables on such a dimension are left out, unless it has length 1 or is
   * ERA5's `expver`. In a forecast, `{ step: 24 }` keeps the rows of one period, given as it is stored.
   */
  select?: Readonly<Record<string, number | string>>;
  /**
   * The variables that give the longitude, the latitude and the time. Default: found by their attributes and names.
   * A forecast's reference time that is named here is taken as it stands, without the period.
   */
  coordinates?: { readonly lon?: string; readonly lat?: string; readonly time?: string };
  /**
   * Whether every column's `valid_range`, `valid_min` and `valid_max` are in `"stored"` or in `"unpacked"` units;
   * `"ignore"` applies no range. Default: stored units, unless a packed integer has a range of floats that fits better
   * as unpacked.
   */
  validRange?: "stored" | "unpacked" | "ignore";
}

/** What a netCDF file says of a location, by the names of its variables. A missing value is `undefined`. */
export type NetcdfMetadata = Record<string, number | string | undefined>;

/** The time series of a netCDF file or folder. */
export interface NetcdfReader extends Reader {
  /** The locations, in ascending gpi. */
  readonly grid: Grid;
  /** How the series are stored; in a folder, those of the first file. */
  readonly layout: "orthogonal" | "contiguous" | "indexed" | "incomplete" | "cube";
  /** The columns of every frame that `read` gives. */
  readonly columns: string[];
  /** The `units` attribute of each column that has one. */
  readonly units: Record<string, string>;
  /** @internal How the file, or a folder's first, was read. */
  readonly description: NetcdfDescription;
  /** A location's rows, sorted by time. Throws if `gpi` is not in the grid, or its file is damaged. */
  read(gpi: number): TimeFrame;
  /**
   * The period that each row of `read(gpi)` stands for, from the variable that the time's `bounds` attribute names;
   * `undefined` if there is none with two numbers for each time. The two may come in either order. If one is missing,
   * the row's start and end are NaN. A bound on a date that does not exist, such as 30 February, moves to the next
   * midnight that does.
   */
  periods(gpi: number): Periods | undefined;
  /**
   * Each variable that has one value for a location, such as `alt`, under its own name. `station` is the location's
   * name, as text: the variable with `cf_role` `timeseries_id`, else the locations' text coordinate, else `station_name`.
   * In a folder, a file's only location is otherwise named after the file. Throws if `gpi` is not in the grid.
   */
  metadata(gpi: number): NetcdfMetadata;
  /** @internal The metadata that has values and tells more than the grid does. Finding it reads from several files. */
  metadataTypes(): Record<string, "number" | "text">;
  /** @internal A location's name, if the files name any and that needs no further file to be opened. */
  readonly stationOf: ((gpi: number) => string | undefined) | undefined;
  /** Frees the blocks that this reader keeps in memory. A later `read` fetches its block again. */
  close(): void;
}

/** A grid point and its series, to be written. */
export interface NetcdfLocation {
  /** An integer that no other location of the file has. */
  gpi: number;
  /** Degrees east, from -180 to 180. */
  lon: number;
  /** Degrees north. */
  lat: number;
  data: TimeFrame;
}

/** How to write a netCDF file. */
export interface WriteNetcdfOptions {
  /**
   * `"contiguous"` (the default) puts the series end to end, with their lengths. `"indexed"` gives each sample its
   * location. `"orthogonal"` makes a table of locations by times, and needs the same times at every location.
   */
  layout?: "contiguous" | "indexed" | "orthogonal";
  /**
   * Attributes by column, such as `{ sm: { units: "m3 m-3" } }`. Values are stored as they are, so `scale_factor`,
   * `add_offset` and `_FillValue` are refused. Readers will apply `missing_value` and the valid range.
   *
   * On a numeric column, `missing_value`, `flag_values`, `flag_masks` and the valid range are written in the column's
   * type, also if they are numbers in a text. NaN is stored as the first `missing_value`, which is also the fill value.
   * A column with `flag_masks` is stored as integers; if a value is not whole, it stays float, with a warning.
   */
  attributes?: Readonly<Record<string, Readonly<Record<string, string | number | readonly number[]>>>>;
}
