import {
  type DataFrame,
  type Numbers,
  addMethods,
  frameOf,
  isTimeData,
  like,
  mapColumns,
  numbersOf,
  sameTimes,
  tableOf,
} from "@tesmo/core-series";
import { type ScalingOptions, checkScaling } from "./scaling/fits.js";
import { type ScaleOptions, scale } from "./scaling/scale-frame.js";
import { scaleValues } from "./scaling/scale-values.js";
import {
  type MetricsOptions,
  type TripleCollocationOptions,
  metricsTable,
  tripleTable,
} from "./tables/metrics-table.js";

declare module "@tesmo/core-series" {
  interface TimeMethods {
    /**
     * How well the numeric columns agree: a row for each pair `x`, `y`, on that pair's `n_obs` complete rows. `BIAS` is
     * x minus y.
     *
     * @example satellite.collocate(station, "1h").metrics().print()
     */
    metrics(options?: MetricsOptions): DataFrame;

    /**
     * `metrics.tcolMetrics` of three columns: a row for each `dataset`, with `n_obs`, `snr`, `err_std` and `beta`. If the
     * triple is not valid, a warning says which rule it breaks.
     */
    tripleCollocation(options?: TripleCollocationOptions): DataFrame;

    /** Every column in the units of the `reference` column, as by `scaling.scale`. */
    scale(options?: ScaleOptions): this;

    /**
     * Every column with the distribution of `reference`, as by `scaling.cdfMatch`. A reference on the same times is fitted
     * on the rows in which both have a value; on other times, each side is fitted on all its own values.
     */
    cdfMatch(reference: Numbers, options?: ScalingOptions): this;
  }
}

addMethods({
  metrics(options: MetricsOptions = {}) {
    return metricsTable(tableOf(this), options);
  },
  tripleCollocation(options: TripleCollocationOptions = {}) {
    return tripleTable(tableOf(this), options);
  },
  scale(options: ScaleOptions = {}) {
    return like(this, tableOf(scale(frameOf(tableOf(this)), options)));
  },
  cdfMatch(reference: Numbers, options: ScalingOptions = {}) {
    checkScaling("cdfMatch", "cdf_match", options);
    const target = numbersOf(reference, "cdfMatch: reference");
    // Equal lengths alone must not pair rows of different times.
    const pairs = !isTimeData(reference) || sameTimes(reference.time, this.time);
    const match = (values: Float64Array) => scaleValues("cdf_match", values, target, options, pairs);
    return like(this, mapColumns(tableOf(this), "cdfMatch", match));
  },
});
