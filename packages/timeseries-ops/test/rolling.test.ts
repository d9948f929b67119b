import fc from "fast-check";
import { HOUR, SUMMARIES, anySeries, closeTo, hourly, present, valuesOf } from "./naive.js";

describe.each(Object.keys(SUMMARIES) as (keyof typeof SUMMARIES)[])("rolling %s", (name) => {
  const naive = (values: number[], least: number, holds: (row: number, other: number) => boolean) =>
    values.map((_, i) => {
      const inside = present(values.filter((_, j) => holds(i, j)));
      return inside.length < least ? NaN : SUMMARIES[name](inside);
    });

  test("over rows follows its definition", () => {
    fc.assert(
      fc.property(anySeries(), fc.integer({ min: 1, max: 25 }), fc.boolean(), fc.nat(3), (series, w, center, least) => {
        const minPeriods = Math.min(least, w);
        const [before, after] = center ? [w >> 1, (w - 1) >> 1] : [w - 1, 0];
        const expected = naive(valuesOf(series), minPeriods, (i, j) => j >= i - before && j <= i + after);
        expect(valuesOf(series.rolling(w, { center, minPeriods })[name]())).toEqual(closeTo(expected));
      }),
    );
  });

  test("over a duration follows its definition", () => {
    fc.assert(
      fc.property(anySeries(), fc.nat(40), fc.boolean(), (series, hours, center) => {
        const expected = naive(valuesOf(series), 1, (i, j) => {
          const ahead = (series.time[j] - series.time[i]) / HOUR;
          return center ? ahead > -hours / 2 && ahead <= hours / 2 : ahead > -hours && j <= i;
        });
        expect(valuesOf(series.rolling(`${hours}h`, { center })[name]())).toEqual(closeTo(expected));
      }),
    );
  });

  test.each([1e17, Infinity, -Infinity])("keeps no trace of %d once it has left the window", (spike) => {
    const results = valuesOf(hourly([0.2, 0.3, spike, 0.1, 0.2, 0.4, 0.8]).rolling(3)[name]());
    expect(results.slice(5)).toEqual(closeTo([SUMMARIES[name]([0.1, 0.2, 0.4]), SUMMARIES[name]([0.2, 0.4, 0.8])]));
  });
});

test("a large offset costs the standard deviation no digits", () => {
  const values = [1, 4, 2, 8, 5, 7, 3];
  const deviations = (offset: number) =>
    valuesOf(
      hourly(values.map((value) => value + offset))
        .rolling(3)
        .std(),
    );
  expect(deviations(1e15)).toEqual(closeTo(deviations(0)));
});

test("a window of rows needs all of them by default", () => {
  expect(valuesOf(hourly([1, 2, NaN, 4, 5]).rolling(2).sum())).toEqual([NaN, 3, NaN, NaN, 9]);
});

test("a window must be a count of rows or a duration, and able to hold minPeriods", () => {
  expect(() => hourly([1]).rolling(1.5)).toThrow(/counts rows/);
  expect(() => hourly([1]).rolling("MS")).toThrow(/must be a duration/);
  expect(() => hourly([1]).rolling(2, { minPeriods: 3 })).toThrow(/has 2 rows/);
});
