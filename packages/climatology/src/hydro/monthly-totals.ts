import {
  ALL_MONTHS,
  TesmoError,
  type TimeSeries,
  checkField,
  checkOptions,
  checkYearSpan,
  clockOf,
  lowerBound,
  numericSeries,
  rowsWhere,
  seriesWith,
  take,
} from "@tesmo/core-series";
import { aggregateRanges, windowsBetween } from "@tesmo/timeseries-ops";
import { Anniversary } from "./anniversary.js";
import { fullYears } from "./rows.js";

/** Options of `hydro.getNMonthlyData`. */
export interface NMonthlyOptions {
  /** The last months of the blocks to give. The first of them ends the first block of the year. Default 1 to 12. */
  months?: readonly number[];
  /** The months in a block. Default 1. */
  n?: 1 | 2 | 3 | 4 | 6;
  /** How to combine the monthly sums of a block. Default `"sum"`. */
  how?: "sum" | "mean" | "min" | "max" | "median";
}

/** Unlike a plain sum, which would be 0, a range without values is NaN. */
function aggregateOrNaN(values: Float64Array, edges: Int32Array, how: Required<NMonthlyOptions>["how"]): Float64Array {
  const ranges = windowsBetween(edges);
  const counts = aggregateRanges(values, ranges, "count");
  return aggregateRanges(values, ranges, how).map((result, i) => (counts[i] > 0 ? result : NaN));
}

/**
 * Totals over blocks of `n` months, in the full years of the series (see {@link sliceToFullYears}). Each is stamped
 * 00:00 on its last day. NaN is skipped, and a block without values is NaN. More than 10,000 years are refused.
 *
 * @example getNMonthlyData(rain, { n: 3, months: [2] }) // each winter's total, December to February
 */
export function getNMonthlyData(series: TimeSeries, options: NMonthlyOptions = {}): TimeSeries {
  const where = "getNMonthlyData";
  const table = numericSeries(series, where);
  checkOptions(where, options, { months: "a list", n: [1, 2, 3, 4, 6], how: ["sum", "mean", "min", "max", "median"] });
  const { months = ALL_MONTHS, n = 1, how = "sum" } = options;
  if (months.length === 0) throw new TesmoError("INVALID_OPTION", `${where}: months must name at least one month`);
  months.forEach((month, i) => checkField(where, "month", month, `months[${i}]`));

  const firstMonth = ((months[0] - n + 12) % 12) + 1;
  const [firstYear, endYear] = fullYears(table.time, new Anniversary(table.zone, firstMonth));
  checkYearSpan(where, firstYear, endYear);
  const clock = clockOf(table.zone);
  const monthEdges = Int32Array.from({ length: 12 * (endYear - firstYear) + 1 }, (_, i) =>
    lowerBound(table.time, clock.startOf(firstYear, firstMonth + i, 1)),
  );
  const blockEdges = rowsWhere(monthEdges.length, (month) => month % n === 0);
  const totals = aggregateOrNaN(aggregateOrNaN(table.values, monthEdges, "sum"), blockEdges, how);

  const lastMonthOf = (block: number): number => firstMonth + n * (block + 1) - 1;
  const wanted = rowsWhere(totals.length, (block) => months.includes(((lastMonthOf(block) - 1) % 12) + 1));
  const time = Float64Array.from(wanted, (block) => clock.startOf(firstYear, lastMonthOf(block) + 1, 0));
  return seriesWith({ ...table, time }, take(totals, wanted));
}
