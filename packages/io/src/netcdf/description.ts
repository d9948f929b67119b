import { methodAlong } from "./cell-methods.js";
import type { Choice } from "./columns.js";
import { type Container, type Variable, isNumeric, numberAttribute, textAttribute } from "./container.js";
import type { Structure } from "./structure.js";
import { boundsOf } from "./time-bounds.js";
import { calendarNameOf } from "./time-units.js";
import { type ValidRangeRule, isUnpackedAnew, validRangeOf } from "./unpack.js";

/** What a file declares of a column. The numbers are as stored, before unpacking. */
export interface ColumnDescription {
  readonly isNumeric: boolean;
  readonly longName: string | undefined;
  /** Its `_FillValue` and `missing_value`. */
  readonly missing: readonly number[];
  /** An open end is infinite. */
  readonly validRange: readonly [number, number] | undefined;
  /** Release 0.1.0 took another valid range or sign. */
  readonly isUnpackedAnew: boolean;
  /** Its `cell_methods`, as written. */
  readonly cellMethods: string | undefined;
  /** What `cell_methods` says of time, in lower case, such as "point", "mean" or "sum". Of several, the last. */
  readonly timeMethod: string | undefined;
}

/** How a file was read. */
export interface NetcdfDescription {
  readonly container: Container["format"];
  /** The names of the variables that gave the position and the time. A forecast's may be a sum, as in "time + step". */
  readonly coordinates: { readonly lon: string; readonly lat: string; readonly time: string };
  /** Attributes decided against a variable that names alone would give for one of those. */
  readonly overrulesNames: boolean;
  readonly calendar: string;
  readonly timeUnits: string;
  /** The variable that gives the bounds of each time, if there is a usable one. */
  readonly timeBounds: string | undefined;
  readonly columns: Readonly<Record<string, ColumnDescription>>;
  /** The variables that are no column, and give neither times, their bounds nor locations. */
  readonly leftOut: Choice["leftOut"];
}

export function describeColumn(
  variable: Variable,
  { time, samples }: Structure,
  rule?: ValidRangeRule,
): ColumnDescription {
  const range = validRangeOf(variable, rule);
  const cellMethods = textAttribute(variable, "cell_methods") || undefined;
  return {
    isNumeric: isNumeric(variable),
    longName: textAttribute(variable, "long_name") || undefined,
    missing: [...new Set(["_FillValue", "missing_value"].flatMap((name) => numberAttribute(variable, name)))],
    validRange: range.some(Number.isFinite) ? range : undefined,
    isUnpackedAnew: isUnpackedAnew(variable, rule),
    cellMethods,
    // CF lets an axis be named by its dimension, its coordinate or its standard name.
    timeMethod: cellMethods && methodAlong(cellMethods, [samples, time.name, "time"]),
  };
}

/** `columns` are those of the reader, which may have further files. */
export function describeFile(
  structure: Structure,
  { leftOut }: Choice,
  columns: ReadonlyMap<string, ColumnDescription>,
): NetcdfDescription {
  const { file, time, longitude, latitude, reference, period, overrulesNames } = structure;
  const timeBounds = boundsOf(file, time)?.variable.name;
  const timeNames = time.name === reference?.name && period ? `${time.name} + ${period.name}` : time.name;
  return {
    container: file.format,
    coordinates: { lon: longitude.name, lat: latitude.name, time: timeNames },
    overrulesNames,
    calendar: calendarNameOf(time),
    timeUnits: textAttribute(time, "units") ?? "",
    timeBounds,
    columns: Object.fromEntries(columns),
    leftOut: leftOut.filter(({ name }) => name !== timeBounds),
  };
}
