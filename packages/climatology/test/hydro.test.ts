import fc from "fast-check";
import { TimeSeries, hydro } from "tesmo";

const DAY = 864e5;
const daily = (start: string, values: number[]) =>
  TimeSeries.from({ time: values.map((_, i) => Date.parse(start) + i * DAY), values, name: "rain" });
const ones = daily("2019-01-01", Array(3 * 365 + 1).fill(1));

test("replaceYear keeps the wall clock, and moves a leap day to the 28th", () => {
  expect(hydro.replaceYear("2020-02-29 07:00", 2021, { zone: "Europe/Vienna" })).toEqual(new Date("2021-02-28T06:00Z"));
});

test("a year is full only once the next has a row", () => {
  expect(hydro.sliceToFullYears(ones).time).toHaveLength(365 + 366);
  expect(hydro.sliceToFullYears(daily("2019-03-01", [1, 2])).time).toHaveLength(0);
});

test("seasons from March hold the leap day, and never share a row", () => {
  for (const endDatetime of [undefined, new Date("2021-03-01")]) {
    const seasons = hydro.splitAnnually(ones, { begDatetime: "2019-03-01", endDatetime });
    expect(seasons.map(({ data }) => data.time.length)).toEqual([366, 365]);
  }
});

test("getNMonthlyData combines monthly sums", () => {
  expect([...hydro.getNMonthlyData(ones, { n: 3, months: [2] }).values]).toEqual([91, 90]);
  expect([...hydro.getNMonthlyData(ones, { n: 3, months: [2], how: "min" }).values]).toEqual([29, 28]);
});

test("gaps are the runs of missing intervals, whether rows are NaN or absent", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(1, NaN), { minLength: 1, maxLength: 40 }), (values) => {
      const marks = values.map((value) => (value ? " " : "x")).join("");
      const expected = (marks.match(/x+/g) ?? []).map((run) => run.length).sort((a, b) => a - b);
      const series = daily("1970-01-01", values);
      for (const data of [series, series.dropNa()]) {
        const { rain } = hydro.createGapStatistics(data, 0, (values.length - 1) * DAY);
        expect(rain.flatMap(({ length, count }) => Array(count).fill(length))).toEqual(expected);
      }
    }),
  );
});

test("annual statistics leave out the fields that are turned off", () => {
  expect(hydro.createAnnualStatistics(ones, "2020-01-01", null, { gaps: false, zeros: false })).toEqual([
    { year: 2020, column: "rain", stat: 366, isNull: 0, greaterThanZero: 366 },
  ]);
});

test("shift fills its grid, and refuses an absurd one", () => {
  const shifted = hydro.shift(daily("1970-01-01", [1, NaN, 3]).dropNa(), "1D", 1);
  expect([...shifted.time, ...shifted.values]).toEqual([6e4, DAY + 6e4, 2 * DAY + 6e4, 1, NaN, 3]);
  expect(() => hydro.shift(ones, "1ms", 0)).toThrow(/limit/);
});

test("spells skip NaN and are cut where a year begins", () => {
  const spells = hydro.thresholdRanges(daily("2019-12-30", [NaN, 5, NaN, 2]), 2);
  const [beg, cut, end] = ["2019-12-31", "2020-01-01", "2020-01-02"].map((text) => new Date(text));
  expect(spells).toEqual([
    { beg, end, type: 1 },
    { beg: end, end: null, type: -1 },
  ]);
  expect(hydro.thresholdRangesAnnual(spells)).toEqual([
    { beg, end: cut, type: 1 },
    { beg: cut, end, type: 1 },
  ]);
});

describe("maxGap", () => {
  const rain = daily("2020-01-01", [0, NaN, 0, NaN, NaN, 0, 5, NaN, NaN, 0]);
  const day = (number: number) => new Date(Date.UTC(2020, 0, number));

  test("a longer time between two values leaves the spell open, and the later value begins a new one", () => {
    const spells = hydro.thresholdRanges(rain, 1, { maxGap: "2d" });
    expect(spells).toEqual([
      { beg: day(1), end: null, type: -1 },
      { beg: day(6), end: day(7), type: -1 },
      { beg: day(7), end: null, type: 1 },
      { beg: day(10), end: null, type: -1 },
    ]);
    expect(hydro.thresholdRangesAnnual(spells)).toEqual([spells[1]]);
  });

  test("a gap of just that length changes nothing", () => {
    expect(hydro.thresholdRanges(rain, 1, { maxGap: 3 })).toEqual(hydro.thresholdRanges(rain, 1));
  });

  test("it must be a duration", () => {
    expect(() => hydro.thresholdRanges(rain, 1, { maxGap: "soon" })).toThrow(/maxGap must be a duration/);
  });
});
