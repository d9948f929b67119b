// How writeNetcdf stores a column: its type, its fill value, and the attributes that CF wants in that type.
import { type Table, endToEnd, findColumn, show, warn } from "@tesmo/core-series";
import { NUMBER_TYPES, numbersIn } from "./container.js";
import type { AttributeValue, VariableDefinition } from "./netcdf4-create.js";
import type { WriteNetcdfOptions } from "./types.js";
import { invalid } from "./write-checks.js";

type GivenAttributes = NonNullable<WriteNetcdfOptions["attributes"]>[string];
type StoredColumn = Omit<VariableDefinition, "dimensions">;

const IN_COLUMN_TYPE = ["missing_value", "flag_values", "flag_masks", "valid_range", "valid_min", "valid_max"];

/** Those of these attributes that are given as numbers, or as text that holds nothing else. */
function typedAttributes(given: GivenAttributes): Map<string, readonly number[]> {
  const lists = IN_COLUMN_TYPE.map((name) => {
    const value = given[name] ?? [];
    return [name, typeof value === "string" ? numbersIn(value) : [value].flat()] as const;
  });
  return new Map(lists.filter(([, numbers]) => numbers.length > 0));
}

/** The type in which the bits of a column can be tested. It holds the column's `values` and its attributes' `codes`. */
function typeOfFlags(name: string, values: Float64Array, codes: readonly number[]): "int32" | "int64" | "float64" {
  let type: "int32" | "int64" = "int32";
  for (const numbers of [values, Float64Array.from(codes)]) {
    for (let i = 0; i < numbers.length; i++) {
      if (numbers === values && Number.isNaN(numbers[i])) continue;
      if (!Number.isSafeInteger(numbers[i])) {
        const reason = `${numbers[i]} is no whole number below 2^53`;
        warn(
          `writeNetcdf: ${show(name)} has flag_masks, but ${reason}. It is stored as floats, which have no bits to test`,
        );
        return "float64";
      }
      // This also keeps a value from being taken for the default fill of int32.
      if (numbers[i] <= NUMBER_TYPES.int32.fill || numbers[i] >= 2 ** 31) type = "int64";
    }
  }
  return type;
}

function storedNumbers(name: string, values: Float64Array, given: GivenAttributes): StoredColumn {
  const typed = typedAttributes(given);
  const type = typed.has("flag_masks") ? typeOfFlags(name, values, [...typed.values()].flat()) : "float64";
  const fill = typed.get("missing_value")?.[0] ?? (type === "float64" ? NaN : NUMBER_TYPES[type].fill);
  const attributes: Record<string, AttributeValue> = { _FillValue: fill, ...given };
  for (const [attribute, numbers] of typed) attributes[attribute] = { type, values: numbers };
  if (Number.isNaN(fill)) return { type, values, attributes };
  return { type, values: values.map((value) => (Number.isNaN(value) ? fill : value)), attributes };
}

/** One column of all locations, end to end, with the attributes that the caller has `given` it. */
export function storedColumn(tables: readonly Table[], name: string, given: GivenAttributes = {}): StoredColumn {
  const parts = tables.map((table) => table.columns[findColumn(table, name)]);
  const attributes = { coordinates: "time lat lon", ...given };
  const filled = parts.some(({ length }) => length > 0) ? parts.filter(({ length }) => length > 0) : parts.slice(0, 1);
  if (filled.every((part) => ArrayBuffer.isView(part))) return storedNumbers(name, endToEnd(filled), attributes);
  if (filled.some((part) => ArrayBuffer.isView(part))) throw invalid(`${name} is text at some locations only`);
  const values = (filled as string[][]).flat();
  if (values.some((text) => text.includes("\0")))
    throw invalid(`${name} has a NUL character, which netCDF cannot hold`);
  return { type: "string", values, attributes };
}
