// pytesmo's layout of a results file: a contiguous ragged array, with a record at each `loc` and its series along `obs`.
import { type Column, isNumeric } from "@tesmo/core-series";
import { type Container, unreadable } from "../netcdf/container.js";
import type { Attributes } from "../netcdf/netcdf4-create.js";
import { openVersioned } from "./file-header.js";
import type { ResultType } from "./types.js";

/** Days from 1900 to 1970. */
export const EPOCH_DAY = 25567;

const range = (limit: number) => ({ type: "int64", values: [-limit, limit] }) as const;

interface FrameVariable {
  type: ResultType;
  dimension: string;
  attributes: Attributes;
}

/** The variables that every file has. */
export const FRAME: ReadonlyMap<string, FrameVariable> = new Map(
  Object.entries<FrameVariable>({
    lon: {
      type: "float64",
      dimension: "loc",
      attributes: {
        long_name: "location longitude",
        standard_name: "longitude",
        units: "degrees_east",
        valid_range: range(180),
        axis: "X",
      },
    },
    lat: {
      type: "float64",
      dimension: "loc",
      attributes: {
        long_name: "location latitude",
        standard_name: "latitude",
        units: "degrees_north",
        valid_range: range(90),
        axis: "Y",
      },
    },
    idx: {
      type: "int64",
      dimension: "loc",
      attributes: { long_name: "observation point index", standard_name: "idx", units: "timeseries_id" },
    },
    _row_size: {
      type: "int64",
      dimension: "loc",
      attributes: { long_name: "number of timestamps for this loc", sample_dimension: "obs" },
    },
    time: {
      type: "float64",
      dimension: "obs",
      attributes: { long_name: "metric time stamp", standard_name: "time", units: "days since 1900-01-01 00:00:00" },
    },
  }),
);

/** The names that the layout itself uses. */
export const RESULT_NAMES: readonly string[] = ["loc", "obs", ...FRAME.keys()];

/** The test of whether an integer type can hold a value. NaN goes in as the fill value. */
export function fitsIn(type: string): (value: number) => boolean {
  const bits = Number(/\d+/.exec(type)![0]);
  const [least, beyond] = type.startsWith("u") ? [0, 2 ** bits - 1] : [2 - 2 ** (bits - 1), 2 ** (bits - 1)];
  return (value) => Number.isNaN(value) || (Number.isSafeInteger(value) && value >= least && value < beyond);
}

/** The gpi, and the status and row count of a record, of one of its subsets, or of one of H SAF's seasons. */
const COUNT = /^gpi$|(^|__|\|)(status|((ALL|DJF|MAM|JJA|SON)_)?n_obs)$/;
/** A figure whose name ends in a dataset's, which may be `status`. As integers, later fractions could not be appended. */
const OF_DATASET = /(^|__|\|)((snr|err_std|beta)(_ci_(lower|upper))?|distance|metadata)__|_between_/;

/** The type of a `loc` variable: pytesmo's, or a wider one where that would spoil an identifier or overflow. */
export function typeFor(name: string, values: Column): ResultType | "string" {
  if (!isNumeric(values)) return "string";
  if (COUNT.test(name) && !OF_DATASET.test(name)) {
    const integer = (["int32", "int64"] as const).find((type) => values.every(fitsIn(type)));
    if (integer) return integer;
  }
  const isSpoiled = (value: number): boolean =>
    Number.isSafeInteger(value) ? Math.fround(value) !== value : Number.isFinite(value) && Math.abs(value) > 3.4e38;
  return values.some(isSpoiled) ? "float64" : "float32";
}

export async function openResults(path: string): Promise<Container> {
  const file = await openVersioned(path);
  for (const [name, { dimension }] of FRAME) {
    if (file.variables.get(name)?.dimensions.join() !== dimension)
      throw unreadable(path, `it is not a file of validation results, which has ${name}(${dimension})`);
  }
  return file;
}
