import {
  AGGREGATES,
  type TimeBound,
  type TimeData,
  checkOptions,
  numericColumn,
  tableOf,
  withoutNaN,
} from "@tesmo/core-series";
import { checkStepCount, parseStep } from "@tesmo/timeseries-ops";
import { type GapCount, type GapOptions, gapsOf } from "./gaps.js";
import { seasonsOf } from "./seasons.js";

/** The fields that `hydro.createAnnualStatistics` gives: by default all. `false`, or `null` for `stat`, drops one. */
export interface AnnualStatisticsOptions extends GapOptions {
  /** The summary of the values that are not NaN. Default `"sum"`; `"std"` divides by n − 1. */
  stat?: "sum" | "mean" | "min" | "max" | "median" | "std" | ((values: Float64Array) => number) | null;
  gaps?: boolean;
  isNull?: boolean;
  zeros?: boolean;
  greaterThanZero?: boolean;
}

/** One column in one season. */
export interface AnnualRecord {
  /** The year in which the season begins. */
  year: number;
  column: string;
  /** With no values the sum is 0, and the other named summaries are NaN. */
  stat?: number;
  gaps?: GapCount[];
  /** The number of intervals without a value. */
  isNull?: number;
  /** The number of rows equal to 0. */
  zeros?: number;
  /** The number of rows above 0. */
  greaterThanZero?: number;
}

function countWithSign(values: Float64Array, sign: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Math.sign(values[i]) === sign) count++;
  return count;
}

/**
 * A record for each season of {@link splitAnnually} and each column, in that order: a summary, the gaps as in
 * {@link createGapStatistics}, and the numbers of dry and wet rows. With a null `end`, a season is a whole year.
 */
export function createAnnualStatistics(
  frame: TimeData,
  beg: TimeBound,
  end: TimeBound,
  options: AnnualStatisticsOptions = {},
): AnnualRecord[] {
  const where = "createAnnualStatistics";
  const table = tableOf(frame, `${where}: frame`);
  checkOptions(where, options, {
    frequency: "text",
    stat: typeof options?.stat === "function" ? "a function" : ["sum", "mean", "min", "max", "median", "std", null],
    gaps: "true or false",
    isNull: "true or false",
    zeros: "true or false",
    greaterThanZero: "true or false",
  });
  const { frequency = "1D", stat = "sum", gaps = true, isNull = true, zeros = true, greaterThanZero = true } = options;
  const step = parseStep(frequency, `${where}: frequency`);
  const summarise = typeof stat === "string" ? AGGREGATES[stat] : stat;
  const seasons = seasonsOf(table, beg, end, where);
  const countsGaps = gaps || isNull;
  const span = seasons.reduce((total, season) => total + season.last - season.beg, 0);
  if (countsGaps) checkStepCount(where, span, step);
  return seasons.flatMap(({ year, beg: first, last, rows }) => {
    const gapCounts = countsGaps ? gapsOf(rows, first, last, step, where) : [];
    return table.names.map((column, i) => {
      const values = numericColumn(rows, i, where);
      return {
        year,
        column,
        ...(summarise && { stat: summarise(withoutNaN(values)) }),
        ...(gaps && { gaps: gapCounts[i] }),
        ...(isNull && { isNull: gapCounts[i].reduce((total, gap) => total + gap.length * gap.count, 0) }),
        ...(zeros && { zeros: countWithSign(values, 0) }),
        ...(greaterThanZero && { greaterThanZero: countWithSign(values, 1) }),
      };
    });
  });
}
