import { type Duration, type Instant, type Periods, type TimeData, addMethods, like } from "@tesmo/core-series";
import { type CombinedCollocationOptions, collocateAll } from "./collocation/temporal-collocation.js";
import {
  type ExpFilterOptions,
  type MovingAverageOptions,
  expFilterOfTable,
  movingAverageOfTable,
} from "./filters/filter-tables.js";
import type { Covers } from "./periods/covers.js";
import { type AggregateOptions, type AggregateTarget, aggregate, periodsOfTable } from "./periods/period-methods.js";
import type { ResampleOptions } from "./resampling/bins.js";
import { type InterpolateOptions, interpolateTable } from "./resampling/interpolate.js";
import { type ReindexOptions, reindexTable } from "./resampling/reindex.js";
import { type Resampler, resample } from "./resampling/resample.js";
import { type Rolling, type RollingOptions, rolling } from "./windows/rolling.js";

declare module "@tesmo/core-series" {
  interface TimeMethods {
    /**
     * These columns and those of `others` side by side, on these times. Call it on the sparsest record, or rows of a
     * sparser one are counted many times.
     *
     * @param window The half width: a row is in reach if it is at most this far away, before or after.
     * @example satellite.collocate([station, model], "1h").dropNa()
     */
    collocate(
      others: TimeData | readonly TimeData[],
      window: Duration,
      options?: Omit<CombinedCollocationOptions, "addRefData">,
    ): TimeFrame;

    /**
     * Puts the rows into bins of time, in the data's zone: all from the first row's to the last row's, empty ones too.
     *
     * @param rule An optional count and a unit: `ms`, `s`, `min` or `h` of elapsed time from the first day's midnight;
     *   `D` for calendar days; `W` for weeks that end on Sunday; `MS`, `QS`, `YS` or `ME`, `QE`, `YE` for months,
     *   quarters and years, labelled by their first or last day.
     * @throws {TesmoError} above 50 million bins (1 million of a day or longer), or 250 million values.
     * @example hourly.resample("1D").mean()
     */
    resample(rule: string, options?: ResampleOptions): Resampler<this>;

    /**
     * The period that each row stands for, from its start up to, but without, its end.
     *
     * @example rain.periods({ length: "24h", stamp: "end" }) // for a gauge that is read each morning
     */
    periods(covers: Covers): Periods;

    /**
     * Brings the values onto new periods. Unlike `resample`, it knows what each row covers, and gives NaN for a period
     * that has too few values. A record's expected count comes from the step that makes up over half of its steps;
     * without one, as with overpasses, a single value covers a period. Of rows at one time, the first counts.
     *
     * @param to A length, which gives every period from the first row's to the last row's, stamped at its start; elapsed
     *   lengths are counted from 1970-01-01 00:00 UTC. Or a `periods` result, which gives a row at each of its times.
     * @throws {TesmoError} on a text column, or if the rows are over 1.5 times as long as the new periods.
     * @example rain.aggregate("month", { method: "sum", covers: { length: "1h", stamp: "end" } })
     */
    aggregate(to: AggregateTarget, options?: AggregateOptions): this;

    /**
     * A window at each row, cut off at the ends of the data. No value outside a window affects its result.
     *
     * @param window A count of rows, or a duration d as text: the times in (t − d, t], or (t − d/2, t + d/2] if centred.
     * @example series.rolling("7D", { center: true }).median()
     */
    rolling(window: string | number, options?: RollingOptions): Rolling<this>;

    /** Fills NaN linearly in time. NaN before the first value stay, and those after the last take that value. */
    interpolate(options?: InterpolateOptions): this;

    /**
     * A row for each of `times`, sorted: a copy of the row at that time or of the one that `method` picks, else missing.
     *
     * @throws {TesmoError} if the data repeats a time.
     * @example station.reindex(satellite.time, { method: "nearest", tolerance: "1h" })
     */
    reindex(times: ArrayLike<Instant>, options?: ReindexOptions): this;

    /**
     * The mean of the values within half of `windowSize` of each row, edges included and NaN skipped.
     *
     * @example series.movingAverage({ windowSize: "35d", minObs: 5 })
     */
    movingAverage(options?: MovingAverageOptions): this;

    /**
     * The Soil Water Index: the mean of the values up to each row, weighted by exp(−age / `ctime`). NaN stays NaN.
     *
     * @example surface.expFilter({ ctime: "20d" })
     */
    expFilter(options?: ExpFilterOptions): this;
  }
}

addMethods({
  collocate(others: TimeData | readonly TimeData[], window: Duration, options: CombinedCollocationOptions = {}) {
    return collocateAll("collocate", this, [others].flat(), window, { addRefData: true, ...options });
  },
  resample(rule: string, options: ResampleOptions = {}) {
    return resample(this, rule, options);
  },
  periods(covers: Covers) {
    return periodsOfTable(this.$table, covers);
  },
  aggregate(to: AggregateTarget, options: AggregateOptions = {}) {
    return like(this, aggregate(this.$table, to, options));
  },
  rolling(window: string | number, options: RollingOptions = {}) {
    return rolling(this, window, options);
  },
  interpolate(options: InterpolateOptions = {}) {
    return like(this, interpolateTable(this.$table, options));
  },
  reindex(times: ArrayLike<Instant>, options: ReindexOptions = {}) {
    return like(this, reindexTable(this.$table, times, options));
  },
  movingAverage(options: MovingAverageOptions = {}) {
    return like(this, movingAverageOfTable(this.$table, options));
  },
  expFilter(options: ExpFilterOptions = {}) {
    return like(this, expFilterOfTable(this.$table, options));
  },
});
