import { type DataFrame, type Numbers, TesmoError, checkOptions, checkSameLength, numbersOf } from "@tesmo/core-series";
import { completeSamples } from "../statistics/sample.js";
import { notAMatching, readMatchingJson } from "./cdf-json.js";
import { CDF_RULES, type CdfOptions, checkLevels, fitKnots } from "./cdf-knots.js";
import { fitData } from "./fitting.js";
import { applyMapping, knotsAscend, piecewiseLinear } from "./mapping.js";

const KNOT_ARRAYS = ["xPerc", "yPerc", "percentiles"] as const;

/**
 * A CDF match that is fitted once and applied to any values: linear between knots at Hazen's percentiles of the source
 * and of the reference. Repeated knots are spread so that the mapping rises strictly; a reference with many zeros
 * therefore does not get its share of zeros back.
 *
 * @example new CDFMatching({ nbins: 20 }).fit(satellite2016, station2016).predict(satellite2017)
 */
export class CDFMatching {
  /** The source's knots. Like the next two, as long as the levels asked for, and padded with NaN if fewer are used. */
  xPerc: Float64Array;
  /** The reference's knots. */
  yPerc: Float64Array;
  /** The knots' levels, in percent. */
  percentiles: Float64Array;
  private readonly options: CdfOptions;
  private fitted = false;

  /** Unlike `scaling.cdfMatch`, it has no `minobs`, `linearEdgeScaling` or `combineInvalid` by default. */
  constructor(options: CdfOptions = {}) {
    this.options = { ...checkOptions("CDFMatching", options, CDF_RULES) };
    checkLevels("CDFMatching", options);
    this.xPerc = this.padded([]);
    this.yPerc = this.padded([]);
    this.percentiles = this.padded([]);
  }

  /**
   * Restores a fitted matching, with its options, from what `JSON.stringify` gave of it: the text, or that text parsed.
   *
   * @throws {TesmoError} on anything else, such as a matching that was never fitted.
   * @example CDFMatching.fromJSON(JSON.stringify(matching)).predict(satellite2017)
   */
  static fromJSON(json: unknown): CDFMatching {
    const saved = readMatchingJson(json);
    const matching = new CDFMatching(saved.options);
    for (const name of KNOT_ARRAYS) {
      const [found, expected] = [saved[name].length, matching[name].length];
      if (found !== expected) throw notAMatching(`its ${name} has ${found} items, where its options give ${expected}`);
      matching[name] = saved[name];
    }
    if (!knotsAscend(matching.xPerc)) throw notAMatching("its xPerc does not ascend");
    matching.fitted = true;
    return matching;
  }

  /** Fits the source `x` to the reference `y`, which may differ in length, in place of any earlier fit. */
  fit(x: Numbers | DataFrame, y: Numbers): this {
    const data = fitData(numbersOf(x, "fit: x"), numbersOf(y, "fit: y"), this.options.combineInvalid ?? false);
    const knots = fitKnots(data, this.options);
    for (const name of KNOT_ARRAYS) this[name] = this.padded(knots[name]);
    this.fitted = true;
    return this;
  }

  /** `x` in the reference's units, with the end pieces continued beyond the knots. All NaN if the source was constant. */
  predict(x: Numbers | DataFrame): Float64Array {
    if (!this.fitted) throw new TesmoError("INVALID_ARGUMENT", "CDFMatching: call fit before predict or score");
    return applyMapping(piecewiseLinear(this), numbersOf(x, "predict: x"));
  }

  /** The coefficient of determination of `predict(x)` against `y`, on their finite rows. NaN for a constant `y`. */
  score(x: Numbers | DataFrame, y: Numbers, options: { sampleWeight?: Numbers } = {}): number {
    const { sampleWeight } = checkOptions("score", options, { sampleWeight: "an object" });
    const given = numbersOf(y, "score: y");
    const columns = [this.predict(x), given, sampleWeight ? numbersOf(sampleWeight, "score") : given.map(() => 1)];
    checkSameLength("score", ...columns);
    const [predicted, observed, weights] = completeSamples(columns);
    const weighted = (term: (value: number, row: number) => number): number =>
      observed.values.reduce((total, value, row) => total + weights.values[row] * term(value, row), 0);
    const centre = observed.mean + weighted((value) => value - observed.mean) / weighted(() => 1);
    const total = weighted((value) => (value - centre) ** 2);
    return total > 0 ? 1 - weighted((value, row) => (value - predicted.values[row]) ** 2) / total : NaN;
  }

  private padded(values: ArrayLike<number>): Float64Array {
    const { nbins = 100, percentiles } = this.options;
    const padded = new Float64Array(percentiles?.length ?? nbins + 1).fill(NaN);
    padded.set(values);
    return padded;
  }
}
