/**
 * Moving averages and the exponential filter, for unevenly spaced times.
 *
 * @module
 */
import {
  DAY,
  type Duration,
  type Numbers,
  TesmoError,
  type TimeData,
  checkOptions,
  checkSameLength,
  like,
  numbersOf,
  tableOf,
  toMilliseconds,
} from "@tesmo/core-series";
import { type GapOptions, boxcar } from "./boxcar.js";
import { exponentialMeans } from "./exponential.js";
import {
  type ExpFilterOptions,
  GAP_RULES,
  type MovingAverageOptions,
  decayTimeOf,
  movingAverageOfTable,
} from "./filter-tables.js";

/** How an array marks a missing value. */
export interface SentinelOptions {
  /** A value that counts as missing, besides NaN. Default −999999. Results use NaN alone. */
  nan?: number;
}

/** Options of {@link boxcarFilter}. */
export interface BoxcarOptions extends GapOptions, SentinelOptions {
  /** The full width of the window, which is centred on the row. Default one day. */
  window?: Duration;
}

/** Milliseconds since the first day, and the values with NaN for the sentinel. */
function readRows(where: string, data: Numbers, jd: Numbers, nan = -999_999): [Float64Array, Float64Array] {
  const values = numbersOf(data, `${where}: data`).slice();
  const days = numbersOf(jd, `${where}: jd`);
  checkSameLength(where, values, days);
  const time = new Float64Array(days.length);
  for (let i = 0; i < days.length; i++) {
    if (!Number.isFinite(days[i]) || (i > 0 && days[i] < days[i - 1])) {
      throw new TesmoError("INVALID_DATA", `${where}: jd must be finite and ascending, but jd[${i}] is ${days[i]}`);
    }
    time[i] = (days[i] - days[0]) * DAY;
    if (values[i] === nan) values[i] = NaN;
  }
  return [time, values];
}

/**
 * The mean of the values within half a window of each row. Both edges count, to the millisecond, and the window is cut
 * off at the ends of the data. Missing values are skipped.
 *
 * @param jd Days from any origin, ascending; repeats are allowed.
 * @throws {TesmoError} if the lengths differ or `jd` decreases.
 * @example boxcarFilter([1, 2, 6], [0, 1, 2], { window: 2 }) // 1.5, 3, 4
 */
export function boxcarFilter(data: Numbers, jd: Numbers, options: BoxcarOptions = {}): Float64Array {
  checkOptions("boxcarFilter", options, { window: "a duration", nan: "a number or NaN", ...GAP_RULES });
  const width = toMilliseconds(options.window ?? 1, "boxcarFilter: window");
  return boxcar(...readRows("boxcarFilter", data, jd, options.nan), width, options);
}

/**
 * The Soil Water Index (Wagner et al. 1999): Σ wⱼ·xⱼ / Σ wⱼ over the rows j up to i, with wⱼ = exp(−(tᵢ − tⱼ) / ctime).
 * A missing row gives NaN and affects no other.
 *
 * @param jd Days from any origin, ascending; repeats are allowed.
 * @throws {TesmoError} if the lengths differ, `jd` decreases, or `ctime` is not above 0.
 * @example expFilter([0, 1], [0, 10], { ctime: 10 }) // 0, 0.731
 */
export function expFilter(data: Numbers, jd: Numbers, options: ExpFilterOptions & SentinelOptions = {}): Float64Array {
  const { ctime, nan } = checkOptions("expFilter", options, { ctime: "a duration", nan: "a number or NaN" });
  return exponentialMeans(...readRows("expFilter", data, jd, nan), decayTimeOf(ctime));
}

/** {@link boxcarFilter} on the elapsed time of a series or frame, whatever its zone. Only NaN is missing. */
export function movingAverage<Data extends TimeData>(series: Data, options: MovingAverageOptions = {}): Data {
  return like(series, movingAverageOfTable(tableOf(series, "movingAverage: the series"), options));
}
