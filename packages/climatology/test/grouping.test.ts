import fc from "fast-check";
import { TimeSeries, TsDistributor, YearlessDatetime, grouping } from "tesmo";

const time = ["2021-02-01", "2021-02-10 23:00", "2021-02-11", "2021-02-28"];
const series = TimeSeries.from({ time, values: [1, 3, NaN, 5], name: "sm", zone: "Asia/Tokyo" });

test("day bins follow the data's zone, end with the month and skip NaN", () => {
  const means = grouping.groupByDayBin(series).mean();
  expect([...means.time]).toEqual([10, 20, 28].map((day) => Date.parse(`2021-02-${day}T00:00+09:00`)));
  expect([...means.column("sm").values]).toEqual([2, NaN, 5]);
});

test("a day in no bin is left out", () => {
  const groups = grouping.groupByDayBin(series, { bins: [5, 21] });
  expect([...groups.dtindex].map(Number.isNaN)).toEqual([true, false, false, true]);
  expect([...groups.sum().column("sm").values]).toEqual([3]);
  expect(grouping.groupByDayBin(series, { bins: [2, 3] }).sum().time).toHaveLength(0);
  expect(() => grouping.groupByDayBin(series, { bins: [1, 1] })).toThrow(/increasing/);
});

test("given labels may come in any order", () => {
  const sums = grouping.groupByDayBin(series, { dtindex: [9, 2, NaN, 9] }).sum();
  expect([...sums.time, ...sums.column("sm").values]).toEqual([2, 9, 3, 6]);
});

test("a yearless 29 February exists in leap years only", () => {
  const leapDay = new YearlessDatetime(2, { day: 29 });
  expect(leapDay.toDatetime(2021)).toBeNull();
  expect(leapDay.toDatetime([2020, 2021])).toEqual([new Date("2020-02-29")]);
  expect(() => new YearlessDatetime(4, { day: 31 })).toThrow(/no day 31/);
});

test("overlapping date ranges select their union", () => {
  const small = fc.nat(40);
  fc.assert(
    fc.property(fc.array(fc.tuple(small, small), { maxLength: 5 }), fc.array(small), (dateRanges, times) => {
      const expected = times.map((t) => dateRanges.some(([a, b]) => (t - a) * (t - b) <= 0));
      expect(new TsDistributor({ dateRanges }).filter(times)).toEqual(expected);
    }),
  );
});

test("a yearless range may span New Year, and includes its last second", () => {
  const end = new YearlessDatetime(1, { day: 31, hour: 23, minute: 59, second: 59 });
  const winter = new TsDistributor({ yearlessDateRanges: [[new YearlessDatetime(12), end]] });
  expect(winter.filter(["2020-01-31 23:59:59.5", "2020-02-01", "2020-12-01"])).toEqual([true, false, true]);
});

test("select with setNan leaves its input as it was", () => {
  const first = new TsDistributor({ yearlessDates: [new YearlessDatetime(2)] });
  expect([...first.select(series, { setNan: true }).values]).toEqual([1, NaN, NaN, NaN]);
  expect([...series.values]).toEqual([1, 3, NaN, 5]);
});
