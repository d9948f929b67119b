import type { Choice } from "./columns.js";
import { type Container, type Variable, numberAttribute, textAttribute } from "./container.js";
import type { Structure } from "./structure.js";
import { calendarNameOf } from "./time-units.js";
import { validRangeOf } from "./unpack.js";

/** What a file declares of a column. The numbers are as stored, before unpacking. */
export interface ColumnDescription {
  readonly longName: string | undefined;
  /** Its `_FillValue` and `missing_value`. */
  readonly missing: readonly number[];
  /** An open end is infinite. */
  readonly validRange: readonly [number, number] | undefined;
}

/** How a file was read. */
export interface NetcdfDescription {
  readonly container: Container["format"];
  readonly calendar: string;
  readonly timeUnits: string;
  readonly columns: Readonly<Record<string, ColumnDescription>>;
  /** The variables that are no column, and give neither times nor locations. */
  readonly leftOut: Choice["leftOut"];
}

function describeColumn(variable: Variable): ColumnDescription {
  const range = validRangeOf(variable);
  return {
    longName: textAttribute(variable, "long_name") || undefined,
    missing: [...new Set(["_FillValue", "missing_value"].flatMap((name) => numberAttribute(variable, name)))],
    validRange: range.some(Number.isFinite) ? range : undefined,
  };
}

export function describeFile({ file, time }: Structure, { variables, leftOut }: Choice): NetcdfDescription {
  return {
    container: file.format,
    calendar: calendarNameOf(time),
    timeUnits: textAttribute(time, "units") ?? "",
    columns: Object.fromEntries(variables.map((variable) => [variable.name, describeColumn(variable)])),
    leftOut,
  };
}
