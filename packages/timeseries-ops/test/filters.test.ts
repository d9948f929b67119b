import fc from "fast-check";
import { filters } from "tesmo";
import { HOUR, SUMMARIES, anySeries, closeTo, present, valuesOf } from "./naive.js";

const julianDays = (time: Float64Array) => time.map((instant) => 2_440_587.5 + instant / (24 * HOUR));

test("the boxcar is the mean of a closed window, whatever the rounding of a Julian date", () => {
  fc.assert(
    fc.property(anySeries(), fc.nat(30), fc.boolean(), fc.nat(4), (series, hours, fillna, minObs) => {
      const values = valuesOf(series);
      const expected = values.map((value, i) => {
        const near = present(values.filter((_, j) => Math.abs(series.time[j] - series.time[i]) <= (hours * HOUR) / 2));
        return near.length < minObs || (Number.isNaN(value) && !fillna) ? NaN : SUMMARIES.mean(near);
      });
      const filtered = filters.boxcarFilter(values, julianDays(series.time), { window: hours / 24, fillna, minObs });
      expect([...filtered]).toEqual(closeTo(expected));
      expect(valuesOf(series.movingAverage({ windowSize: `${hours}h`, fillna, minObs }))).toEqual(closeTo(expected));
    }),
  );
});

test("the exponential filter is the weighted mean of the rows so far", () => {
  fc.assert(
    fc.property(anySeries(), fc.integer({ min: 1, max: 50 }), (series, hours) => {
      const values = valuesOf(series);
      const expected = values.map((value, i) => {
        const weights = values.map((other, j) =>
          j > i || Number.isNaN(other) ? 0 : Math.exp((series.time[j] - series.time[i]) / (hours * HOUR)),
        );
        const total = SUMMARIES.sum(present(weights.map((weight, j) => weight * values[j])));
        return Number.isNaN(value) ? NaN : total / SUMMARIES.sum(weights);
      });
      expect(valuesOf(series.expFilter({ ctime: `${hours}h` }))).toEqual(closeTo(expected));
    }),
  );
});

describe.each(["boxcarFilter", "expFilter"] as const)("%s", (name) => {
  test("reads the sentinel as missing, and leaves it in the caller's array", () => {
    const data = Float64Array.of(2, -999_999, 2);
    expect([...filters[name](data, [0, 0.1, 0.2])]).toEqual(closeTo([2, NaN, 2]));
    expect(data[1]).toBe(-999_999);
  });

  test("refuses unequal lengths, and days that are missing or decrease", () => {
    expect(() => filters[name]([1, 2], [0])).toThrow(/2 and 1 values/);
    expect(() => filters[name]([1, 2], [1, 0])).toThrow(/jd\[1\] is 0/);
    expect(() => filters[name]([1, 2], [1, NaN])).toThrow(/jd\[1\] is NaN/);
  });
});

test("ctime must be above 0", () => {
  expect(() => filters.expFilter([1], [0], { ctime: 0 })).toThrow(/above 0/);
});
