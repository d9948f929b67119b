// The moments, against simple-statistics as a second implementation.
import fc from "fast-check";
import * as statistics from "simple-statistics";
import { TimeSeries, metrics } from "tesmo";

const value = fc.integer({ min: -1e6, max: 1e6 }).map((thousandths) => thousandths / 1000);
const pairs = fc
  .array(fc.tuple(value, value), { minLength: 3, maxLength: 200 })
  .map((rows) => [rows.map(([x]) => x), rows.map(([, y]) => y)])
  .filter((columns) => columns.every((column) => new Set(column).size > 1));

function expectToAgree(ours: number, theirs: number) {
  expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(theirs)));
}

test("a series' sum, mean, variance, deviation and median agree with simple-statistics", () => {
  fc.assert(
    fc.property(pairs, ([x]) => {
      const series = TimeSeries.from({ time: [...x.keys()], values: x });
      expectToAgree(series.sum(), statistics.sum(x));
      expectToAgree(series.mean(), statistics.mean(x));
      expectToAgree(series.var(), statistics.sampleVariance(x));
      expectToAgree(series.std(), statistics.sampleStandardDeviation(x));
      expectToAgree(series.median(), statistics.median(x));
    }),
  );
});

test("the metrics that rest on moments agree with simple-statistics", () => {
  fc.assert(
    fc.property(pairs, ([x, y]) => {
      const differences = x.map((one, i) => one - y[i]);
      expectToAgree(metrics.bias(x, y), statistics.mean(differences));
      expectToAgree(metrics.rmsd(x, y), statistics.rootMeanSquare(differences));
      expectToAgree(metrics.ubrmsd(x, y) ** 2, statistics.variance(differences));
      expectToAgree(metrics.pearsonR(x, y), statistics.sampleCorrelation(x, y));
      expectToAgree(metrics.mseVar(x, y), (statistics.standardDeviation(x) - statistics.standardDeviation(y)) ** 2);
    }),
  );
});
