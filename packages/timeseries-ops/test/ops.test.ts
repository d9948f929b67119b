import fc from "fast-check";
import { TimeSeries, ops } from "tesmo";

const HOUR = 3_600_000;
const hourly = (values: number[], hours = values.map((_, i) => i), zone = "UTC") =>
  TimeSeries.from({ time: hours.map((hour) => hour * HOUR), values, zone });
const valuesOf = (series: TimeSeries) => [...series.toFloat64Array()];
const hoursOf = (series: TimeSeries) => valuesOf(ops.getTimestamps(series, { unit: "h" }));

test("the result is of the richest kind among the operands", () => {
  const number: number = ops.mod(-7, 3);
  const array: Float64Array = ops.sub(1, [1, 2]);
  const series: TimeSeries = ops.mul([2, 3], hourly([1, 2], [0, 1], "Asia/Tokyo"));
  expect([number, [...array], valuesOf(series), series.zone]).toEqual([2, [0, -1], [2, 6], "Asia/Tokyo"]);
  expect(() => ops.add([1], [1, 2])).toThrow(/1 and 2 values/);
  expect(() => ops.sqrt("4" as any)).toThrow(/"4"/);
});

test("halves round to the even side", () => {
  expect([...ops.round([0.5, 1.5, 2.5, -1.5], 0), ops.round(250, -2)]).toEqual([0, 2, 2, -2, 200]);
});

test("series pair on the union of their times, or are interpolated within the shared span", () => {
  const [a, b] = [hourly([0, 4], [0, 4]), hourly([10, NaN, 50], [1, 2, 5])];
  expect(valuesOf(ops.add(a, b))).toEqual([NaN, NaN, NaN, NaN, NaN]);
  const aligned = ops.add(a, b, { alignTimesteps: true });
  expect([hoursOf(aligned), valuesOf(aligned)]).toEqual([
    [1, 4],
    [11, 44],
  ]);
  expect(() => ops.binMap(a, b)).toThrow(/alignTimesteps/);
  expect(() => ops.add(a, hourly([1, 2], [5, 6]), { alignTimesteps: true })).toThrow(/overlap/);
});

test("only a series as divisor drops rows", () => {
  expect(valuesOf(ops.div(1, hourly([0, 2, NaN])))).toEqual([0.5]);
  expect(valuesOf(ops.div(hourly([1]), 0))).toEqual([Infinity]);
});

test("a lone series among numbers keeps its NaN rows", () => {
  expect(valuesOf(ops.logicalCheck(hourly([1, NaN, 3]), 2, 1, 0, { operation: "Greater than" }))).toEqual([0, 0, 1]);
  expect(valuesOf(ops.arithmeticMeanMany([hourly([1, NaN]), 3], { alignTimesteps: true }))).toEqual([2, NaN]);
});

test("time-weighted figures weigh by interval, and the sample average by row", () => {
  const series = hourly([0, 2, 2], [0, 1, 4]);
  expect(valuesOf(ops.timeWeightedMean(series))).toEqual([1.75, 1.75, 1.75]);
  expect(valuesOf(ops.sampleAverage(series, { threshold: 1, condition: "Above" }))).toEqual([2, 2]);
});

test("the slope of a parabola and the integral of a line are exact on uneven steps", () => {
  expect(valuesOf(ops.differentiate(hourly([0, 1, 16], [0, 1, 4])))).toEqual([1, 2, 5]);
  expect(valuesOf(ops.trapezoidalIntegration(hourly([0, 1, 4], [0, 1, 4])))).toEqual([0, 0.5, 8]);
});

test("a sliding integral equals the sum of the parts of the lines inside its window", () => {
  const row = fc.tuple(fc.nat(4), fc.oneof({ weight: 9, arbitrary: fc.nat(9) }, fc.constant(NaN)));
  fc.assert(
    fc.property(fc.array(row, { minLength: 3 }), fc.integer({ min: 1, max: 6 }), (rows, width) => {
      let now = 0;
      const t = rows.map(([step]) => (now += step));
      const y = rows.map(([, value]) => value);
      fc.pre(now - t[0] > width);
      const partOfLine = (j: number, end: number) => {
        const from = Math.max(t[j], end - width);
        if (!(t[j + 1] > from && t[j + 1] <= end)) return 0;
        return (t[j + 1] - from) * (y[j] + ((y[j + 1] - y[j]) * ((from + t[j + 1]) / 2 - t[j])) / (t[j + 1] - t[j]));
      };
      const expected = t
        .filter((end) => end - t[0] >= width)
        .map((end) => t.reduce((sum, _, j) => sum + partOfLine(j, end), 0));
      const found = valuesOf(ops.slidingWindowIntegration(hourly(y, t), { windowLength: `${width}h` }));
      expect(found).toEqual(expected.map((area) => (Number.isNaN(area) ? NaN : expect.closeTo(area, 9))));
    }),
  );
});

test("windows by position may end in any order", () => {
  expect([...ops.windowIndex([0, 1, 2, 3], 2)]).toEqual([2, 3, 0, 0]);
  expect([...ops.integrateWindows([1, 2, 4, 8], [1, 1, 1], [3, 2, 3, 0], 4)]).toEqual([10.5, 3, 6, 0]);
  expect(() => ops.integrateWindows([1, 2], [1], [1], 1e12)).toThrow(/fromToIndex has 1/);
});

test("a rolling spread is 0 where it is undefined", () => {
  expect(valuesOf(ops.rollingVariance(hourly([1, 3, NaN]), { timeWindow: "2h" }))).toEqual([0, expect.closeTo(2), 0]);
});

test("values are replaced, removed and united, NaN included", () => {
  const series = hourly([1, NaN, 5]);
  expect(valuesOf(ops.replace(series, { toReplace: [NaN] }))).toEqual([1, 0, 5]);
  expect(valuesOf(ops.remove(series, { rangeTo: 4 }))).toEqual([1]);
  expect(valuesOf(ops.union(series, hourly([7, 7, 7, 7])))).toEqual([1, NaN, 5, 7]);
});

test("new times are sorted, and must be real instants", () => {
  expect(valuesOf(ops.setTimestamps(hourly([2, 1]), hourly([10, 20])))).toEqual([20, 10]);
  expect(hoursOf(ops.timeShift(hourly([1]), { nUnits: -90, unit: "m" }))).toEqual([-1.5]);
  expect(() => ops.timeShift(hourly([1]), { nUnits: 1e30 })).toThrow(/shifted time/);
});

test("a step series leaves out a 1 that begins on the last row", () => {
  expect(valuesOf(ops.generateStepSeries(hourly([1, 1, 0, 1])))).toEqual([1, 1, 0, 0]);
});

test.each([ops.zScoresTest, ops.modifiedZScoresTest, ops.iqrTest])(
  "outlier test %# flags a spike, but nothing beside a NaN",
  (flag) => {
    const values = [100, ...Array.from({ length: 20 }, (_, i) => i % 3)];
    expect([...flag(values)]).toEqual(values.map((value) => Number(value === 100)));
    expect(flag([...values, NaN]).includes(1)).toBe(false);
  },
);

test("Shapiro-Wilk has its closed form for three values, and rejects a spike", () => {
  expect(ops.normalityAssumptionTest([1, 2, 4]).w).toBeCloseTo(27 / 28, 12);
  expect(() => ops.normalityAssumptionTest([1, 2, 1, 2, 1, 2, 1, 90])).toThrow(/not normal/);
  expect(() => ops.normalityAssumptionTest([2, 2, 2])).toThrow(/all values are 2/);
});

test("the outlier tests take no values, and a quartile beside an infinite value is infinite", () => {
  for (const outlierTest of [ops.zScoresTest, ops.modifiedZScoresTest, ops.iqrTest])
    expect(outlierTest([])).toHaveLength(0);
  expect([...ops.iqrTest([-Infinity, 1, 2, 3], { limit: "lower" })]).toEqual([0, 1, 1, 1]);
});
