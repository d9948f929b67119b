import { type Duration, type TimeData, type TimeFrame, addMethods, like } from "@tesmo/core-series";
import { type CombinedCollocationOptions, collocateAll } from "./collocation/temporal-collocation.js";
import {
  type ExpFilterOptions,
  type MovingAverageOptions,
  expFilterOfTable,
  movingAverageOfTable,
} from "./filters/filter-tables.js";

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
  movingAverage(options: MovingAverageOptions = {}) {
    return like(this, movingAverageOfTable(this.$table, options));
  },
  expFilter(options: ExpFilterOptions = {}) {
    return like(this, expFilterOfTable(this.$table, options));
  },
});
