import fc from "fast-check";
import { TimeFrame, TimeSeries } from "tesmo";
import { interpolateAt } from "../src/resampling/interpolate.js";
import { parseStep } from "../src/resampling/rules.js";
import { stepTimes } from "../src/resampling/steps.js";
import { HOUR, SUMMARIES, anySeries, closeTo, hourly, present, valuesOf } from "./naive.js";

const BY_BIN = {
  ...SUMMARIES,
  count: (values: number[]) => values.length,
  first: (values: number[]) => values.at(0) ?? NaN,
  last: (values: number[]) => values.at(-1) ?? NaN,
};
const side = fc.constantFrom("left" as const, "right" as const);
const iso = (time: Float64Array) => Array.from(time, (instant) => new Date(instant).toISOString().slice(0, 13));

test.each(Object.keys(BY_BIN) as (keyof typeof BY_BIN)[])("the %s of fixed bins follows its definition", (name) => {
  fc.assert(
    fc.property(anySeries(), fc.integer({ min: 1, max: 60 }), side, side, (series, hours, closed, label) => {
      const step = hours * HOUR;
      const binOf = [...series.time].map((t) => (closed === "left" ? Math.floor(t / step) : Math.ceil(t / step) - 1));
      const bins = Array.from({ length: binOf.length && binOf.at(-1)! - binOf[0] + 1 }, (_, i) => binOf[0] + i);
      const result = series.resample(`${hours}h`, { closed, label })[name]();
      expect([...result.time]).toEqual(bins.map((bin) => (label === "left" ? bin : bin + 1) * step));
      const expected = bins.map((bin) => BY_BIN[name](present(valuesOf(series).filter((_, i) => binOf[i] === bin))));
      expect(valuesOf(result)).toEqual(closeTo(expected));
    }),
  );
});

describe.each(["UTC", "Europe/Vienna", "America/Sao_Paulo", "Pacific/Apia"])("in %s", (zone) => {
  const format = new Intl.DateTimeFormat("sv", { timeZone: zone });

  test.each([
    ["D", 10, 40],
    ["MS", 7, 400],
    ["ME", 7, 400],
    ["YE", 4, 900],
  ])("%s bins gather the rows of one period of the calendar", (rule, digits, longestStep) => {
    const periodOf = (instant: number) => format.format(instant).slice(0, digits);
    fc.assert(
      fc.property(anySeries(longestStep, Date.UTC(2011, 11, 20)), (series) => {
        const counts = series.withZone(zone).resample(rule).count();
        const periods = [...series.time].filter((_, i) => !Number.isNaN(series.values[i])).map(periodOf);
        const expected = Array.from(counts.time, periodOf).map((own) => periods.filter((p) => p === own).length);
        expect(valuesOf(counts)).toEqual(expected);
        expect(SUMMARIES.sum(expected)).toBe(periods.length);
      }),
      { numRuns: 20 },
    );
  });
});

test("weeks run from Monday to Sunday and are labelled by the Sunday", () => {
  const time = ["2024-01-01", "2024-01-07 23:00", "2024-01-08"];
  const weeks = TimeSeries.from({ time, values: [1, 2, 4] })
    .resample("W")
    .sum();
  expect([iso(weeks.time), valuesOf(weeks)]).toEqual([
    ["2024-01-07T00", "2024-01-14T00"],
    [3, 4],
  ]);
});

test("resample refuses an absurd result, and names the limit", () => {
  const years = TimeSeries.from({ time: ["2000", "2020"], values: [1, 2] });
  expect(() => years.resample("1ms")).toThrow(/limit is 50,000,000/);
  expect(() => years.resample("99999999999D")).toThrow(/10,000 years/);
  expect(() => TimeSeries.from({ time: [0, 1e15], values: [1, 2] }).resample("D")).toThrow(/limit is 1,000,000/);
  const columns = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`c${i}`, [1, 2]]));
  expect(() => TimeFrame.from({ time: years.time, columns }).resample("min")).toThrow(/250 million/);
});

test("a rule is a whole number above 0 and a known unit", () => {
  for (const rule of ["", "0h", "1.5h", "-1D", "1d 6h", "toString"])
    expect(() => hourly([1]).resample(rule)).toThrow(/whole number/);
  expect(() => hourly([1]).resample("3M")).toThrow(/Did you mean "3ME"/);
  expect(() => parseStep("MS", "frequency")).toThrow(/^frequency must be/);
});

test("day steps keep the time on the clock, and fixed steps the time elapsed", () => {
  const steps = (rule: string) =>
    iso(stepTimes(Date.UTC(2021, 2, 27, 6), Date.UTC(2021, 2, 28, 6), parseStep(rule, ""), "Europe/Vienna", ""));
  expect(steps("1D")).toEqual(["2021-03-27T06", "2021-03-28T05"]);
  expect(steps("24h")).toEqual(["2021-03-27T06", "2021-03-28T06"]);
});

test("interpolate leaves the start, holds the end, and fills at most limit rows of a gap", () => {
  const series = hourly([NaN, 0, NaN, NaN, 3, NaN, NaN]);
  expect(valuesOf(series.interpolate())).toEqual(closeTo([NaN, 0, 1, 2, 3, 3, 3]));
  expect(valuesOf(series.interpolate({ limit: 1 }))).toEqual(closeTo([NaN, 0, 1, NaN, 3, 3, NaN]));
});

test("interpolateAt is linear in time and does not extrapolate", () => {
  const wanted = Float64Array.of(-1, 0, 1, 4, 5, 6, 7);
  expect([...interpolateAt(Float64Array.of(0, 4, 6), Float64Array.of(0, 8, NaN), wanted)]).toEqual([
    NaN,
    0,
    2,
    8,
    NaN,
    NaN,
    NaN,
  ]);
});

test.each([undefined, "ffill", "bfill", "nearest"] as const)("reindex by %s follows its definition", (method) => {
  fc.assert(
    fc.property(anySeries(), fc.array(fc.nat(150)), fc.nat(4), (repeating, hours, reach) => {
      const series = repeating.dropDuplicateTimes();
      const expected = hours
        .toSorted((a, b) => a - b)
        .map((hour) => {
          const rows = valuesOf(series)
            .map((value, i) => ({ value, ahead: series.time[i] / HOUR - hour }))
            .filter(({ ahead }) => Math.abs(ahead) <= (method ? reach : 0))
            .filter(({ ahead }) => (method === "ffill" ? ahead <= 0 : method !== "bfill" || ahead >= 0))
            .sort((a, b) => Math.abs(a.ahead) - Math.abs(b.ahead) || b.ahead - a.ahead);
          return rows[0]?.value ?? NaN;
        });
      const times = hours.map((hour) => hour * HOUR);
      expect(valuesOf(series.reindex(times, { method, tolerance: method && `${reach}h` }))).toEqual(expected);
    }),
  );
});

test("no method changes its receiver or its arguments", () => {
  fc.assert(
    fc.property(anySeries(), (repeating) => {
      const frame = repeating.dropDuplicateTimes().toFrame();
      const state = () => [[...frame.time], valuesOf(frame.column("value"))];
      const before = state();
      const times = Float64Array.of(2 * HOUR, 0);
      for (const summarise of [frame.resample("20h"), frame.rolling(3)].flatMap(Object.values)) summarise();
      frame.interpolate();
      frame.reindex(times);
      frame.movingAverage();
      frame.expFilter();
      expect([state(), [...times]]).toEqual([before, [2 * HOUR, 0]]);
    }),
  );
});
