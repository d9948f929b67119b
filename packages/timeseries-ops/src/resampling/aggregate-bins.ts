import { AGGREGATES, type AggregateName, type Table, mapColumns, medianInPlace } from "@tesmo/core-series";
import { type Windows, widestWindow } from "../windows/windows.js";
import type { Bins } from "./bins.js";

/** An aggregate of the values in each range of rows, NaN skipped. For ranges that overlap, use the window kernels. */
export function aggregateRanges(values: Float64Array, ranges: Windows, name: AggregateName): Float64Array {
  const { starts, ends } = ranges;
  const aggregate = name === "median" ? medianInPlace : AGGREGATES[name];
  const results = new Float64Array(starts.length);
  const kept = new Float64Array(widestWindow(ranges));
  // The views of `kept` are reused by their length, since making a view costs more than summing a small bin.
  const views: Float64Array[] = [];
  for (let i = 0; i < starts.length; i++) {
    let count = 0;
    for (let row = starts[i], end = ends[i]; row < end; row++) {
      kept[count] = values[row];
      count += Number(!Number.isNaN(values[row]));
    }
    results[i] = aggregate((views[count] ??= kept.subarray(0, count)));
  }
  return results;
}

/** A row for each bin, at its label, with an aggregate of each column. `where` names the caller if one holds text. */
export function aggregateBins(table: Table, bins: Bins, name: AggregateName, where: string): Table {
  return { ...mapColumns(table, where, (values) => aggregateRanges(values, bins, name)), time: bins.labels };
}
