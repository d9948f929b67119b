// What a field may hold.
import { types } from "node:util";
import { DAY, TesmoError, checkArgument, checkOptions, show } from "@tesmo/core-series";
import type { Field, FieldDefinition, FieldType, FieldValue } from "./layer.js";

const KINDS: Record<FieldType, [description: string, test: (value: unknown) => boolean]> = {
  string: ["text", (value) => typeof value === "string"],
  integer: ["whole numbers below 2^53", Number.isSafeInteger],
  real: ["numbers", (value) => typeof value === "number"],
  boolean: ["true or false", (value) => typeof value === "boolean"],
  date: ["Dates at 00:00 UTC", (value) => types.isDate(value) && +value % DAY === 0],
  datetime: ["valid Dates", (value) => types.isDate(value) && !Number.isNaN(+value)],
};

const isAbsent = (value: unknown): boolean => value == null || Number.isNaN(value);

/** A caller's value as it is stored. One of the wrong type throws. */
export function checkedValue({ name, type }: Field, value: unknown, where: string): FieldValue {
  if (isAbsent(value)) return null;
  const [description, test] = KINDS[type];
  if (test(value)) return types.isDate(value) ? new Date(+value) : (value as FieldValue);
  throw new TesmoError("INVALID_DATA", `${where}: the field ${show(name)} holds ${description}, not ${show(value)}`);
}

/** Copies of a caller's field definitions. */
export function checkedFields(definitions: readonly FieldDefinition[], where: string): Field[] {
  checkArgument(where, "the fields", definitions, "a list");
  return definitions.map((field) => {
    checkOptions(`${where}: a field`, field, {
      name: "text",
      type: "text",
      width: "an integer from 1",
      precision: "an integer from 0",
    });
    checkArgument(where, `the type of the field ${show(field.name)}`, field.type, Object.keys(KINDS));
    return { ...field };
  });
}

/** The narrowest field for some values, and those values as it holds them. Of a mixture, all become text. */
export function inferredColumn(
  name: string,
  values: readonly unknown[],
  ifNone: FieldType = "string",
): { field: Field; values: FieldValue[] } {
  const present = values.filter((value) => !isAbsent(value));
  const fitting = (["boolean", "integer", "real", "datetime"] as const).find((type) => present.every(KINDS[type][1]));
  const field = { name, type: present.length === 0 ? ifNone : (fitting ?? "string") };
  const asText = (value: unknown): string => {
    if (types.isDate(value)) return value.toISOString();
    return typeof value === "object" ? JSON.stringify(value) : `${value as string}`;
  };
  return {
    field,
    values: values.map((value) =>
      isAbsent(value) ? null : checkedValue(field, fitting ? value : asText(value), name),
    ),
  };
}

/** ISO text as an instant, UTC unless it has an offset. The Date is invalid if the text is no such thing. */
export function instantOf(text: string): Date {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/.exec(text);
  return new Date(parts ? `${parts[1]}T${parts[2] ?? "00:00"}${parts[3] ?? "Z"}` : NaN);
}

/** A value as text that loses nothing, and that GDAL reads back as a value of the field's type. */
export function textOf(value: FieldValue, type: FieldType): string | null {
  if (value instanceof Date) return value.toISOString().slice(0, type === "date" ? -14 : undefined);
  return value === null ? null : String(typeof value === "boolean" ? Number(value) : value);
}

/** Text that is the same for equal values, and for no others. */
export function keyOf(value: unknown): string {
  return types.isDate(value) ? `date ${+value}` : `${typeof value} ${String(value)}`;
}
