import { type DataFrame, TesmoError, checkDistinctNames, columnsOf, isNumeric } from "@tesmo/core-series";

export interface NumericColumns {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
}

/** The numeric columns of a frame. Throws if there are fewer than `least`. */
export function numericColumnsOf(frame: DataFrame, least: number, where: string): NumericColumns {
  const all = columnsOf(frame, where);
  const names = all.names.filter((_, i) => isNumeric(all.columns[i]));
  if (names.length < least) {
    throw new TesmoError("INVALID_DATA", `${where} needs ${least} numeric columns, but the frame has ${names.length}`);
  }
  checkDistinctNames(names, where);
  return { names, columns: all.columns.filter(isNumeric) };
}

/** A record whose keys were joined from column names. Throws if two came out the same. */
export function keyedRecord<Value>(keys: string[], values: Value[], where: string): Record<string, Value> {
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key))
      throw new TesmoError("INVALID_DATA", `${where} would give two results named "${key}"; rename a column`);
    seen.add(key);
  }
  return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
}
