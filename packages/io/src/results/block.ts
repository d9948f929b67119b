import { type Column, isNumeric } from "@tesmo/core-series";

/** Consecutive records of one combination, as columns. */
export interface ResultBlock {
  /** A value for each record. It has `lon` and `lat`, and with `obs` also `_row_size`. */
  readonly loc: ReadonlyMap<string, Column>;
  /** The records' series end to end, `time` in epoch milliseconds among them. Empty if they have none. */
  readonly obs: ReadonlyMap<string, Float64Array>;
}

/** Some arrays of one record, with the times that they share. */
export interface TimedArrays {
  readonly time: Float64Array;
  readonly arrays: readonly (readonly [string, Float64Array])[];
}

/** A file has one time axis, so the series of a record's subsets go onto the union of their times, NaN elsewhere. */
export function onOneAxis(parts: readonly TimedArrays[]): ResultBlock["obs"] {
  if (parts.length === 0) return new Map();
  if (parts.length === 1) return new Map([["time", parts[0].time], ...parts[0].arrays]);
  const axis = Float64Array.from(new Set(parts.flatMap(({ time }) => [...time]))).sort();
  const rowOf = new Map(Array.from(axis, (instant, row) => [instant, row]));
  const obs = new Map([["time", axis]]);
  for (const { time, arrays } of parts) {
    for (const [name, values] of arrays) {
      const spread = new Float64Array(axis.length).fill(NaN);
      for (let i = 0; i < time.length; i++) spread[rowOf.get(time[i])!] = values[i];
      obs.set(name, spread);
    }
  }
  return obs;
}

/** Columns end to end, missing where a part lacks them. The column `measure` tells a part's length. */
function joinColumns<Kind extends Column>(
  parts: readonly ReadonlyMap<string, Kind>[],
  measure: string,
): Map<string, Kind> {
  const lengths = parts.map((part) => part.get(measure)?.length ?? 0);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const joined = new Map<string, Float64Array | string[]>();
  for (let i = 0, start = 0; i < parts.length; start += lengths[i++]) {
    for (const [name, values] of parts[i]) {
      if (!joined.has(name))
        joined.set(name, isNumeric(values) ? new Float64Array(total).fill(NaN) : Array<string>(total).fill(""));
      const column = joined.get(name)!;
      if (isNumeric(column)) column.set(values as Float64Array, start);
      else for (let row = 0; row < values.length; row++) column[start + row] = values[row] as string;
    }
  }
  return joined as Map<string, Column> as Map<string, Kind>;
}

/** The block of records that have these values and, in the same order, these series. */
export function blockOf(loc: ResultBlock["loc"], series: readonly ResultBlock["obs"][]): ResultBlock {
  if (series.length === 0) return { loc, obs: new Map() };
  const sizes = Float64Array.from(series, (obs) => obs.get("time")?.length ?? 0);
  return { loc: new Map([...loc, ["_row_size", sizes]]), obs: joinColumns(series, "time") };
}

export function joinBlocks(blocks: readonly ResultBlock[]): ResultBlock {
  const [locs, series] = [blocks.map(({ loc }) => loc), blocks.map(({ obs }) => obs)];
  return { loc: joinColumns(locs, "lon"), obs: joinColumns(series, "time") };
}
