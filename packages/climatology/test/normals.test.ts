import { Series, TimeFrame, TimeSeries, calcAnomaly, calcClimatology } from "tesmo";

const DAY = 86_400_000;
const time = Array.from({ length: 1461 }, (_, i) => Date.UTC(2017, 0, 1) + i * DAY);
const seriesOf = (value: (date: Date) => number) =>
  TimeSeries.from({ time, values: time.map((t) => value(new Date(t))), name: "sm" });
const months = seriesOf((date) => date.getUTCMonth() + 1);
const unsmoothed = { movingAvgOrig: 0, movingAvgClim: 0 };
const nonZero = (series: TimeSeries) => series.values.filter((value) => value !== 0).length;

test("a climatology has every slot, even for no rows, and fill replaces NaN", () => {
  const empty = months.head(0);
  expect(calcClimatology(empty).index).toEqual(Array.from({ length: 366 }, (_, i) => i + 1));
  expect(calcClimatology(empty, { outputFreq: "month", fill: -1 }).values).toEqual(Array(12).fill(-1));
});

test("the second average runs over New Year unless told not to", () => {
  const options = { outputFreq: "month", movingAvgOrig: 0 } as const;
  expect(calcClimatology(months, options).values[0]).toBeCloseTo((12 + 1 + 2) / 3, 12);
  expect(calcClimatology(months, { ...options, wraparound: false }).values[0]).toBe(1.5);
});

test("rows outside the timespan have no effect, and std stays accurate under an offset", () => {
  const years = seriesOf((date) => 1e7 + date.getUTCFullYear());
  const normals = calcClimatology(years, { ...unsmoothed, std: true, timespan: ["2017", "2019"] });
  expect(normals.values[0]).toEqual([1e7 + 2018, 1]);
});

test("the median of a slot ignores one odd year", () => {
  const spiked = seriesOf((date) => (date.getUTCFullYear() === 2018 ? 100 : 1));
  expect(calcClimatology(spiked, { ...unsmoothed, median: true }).values[10]).toBe(1);
});

test("the two functions' defaults count leap days differently, and the method counts them alike", () => {
  expect(nonZero(calcAnomaly(months, { climatology: calcClimatology(months, unsmoothed) }))).toBe(30);
  expect(nonZero(months.anomaly({ climatology: true, ...unsmoothed }))).toBe(0);
});

test("a climatology of twelve slots is looked up by month, in the series' zone", () => {
  const climatology = new Series([...Array(12).keys()], { index: Array.from({ length: 12 }, (_, i) => i + 1) });
  const late = TimeSeries.from({ time: ["2020-01-31T20:00Z"], values: [10] });
  expect(calcAnomaly(late, { climatology }).values).toEqual([10]);
  expect(calcAnomaly(late.withZone("Pacific/Auckland"), { climatology, returnClim: true }).values).toEqual([[9, 1]]);
});

test("without a climatology, the anomaly is the departure from the moving average", () => {
  const series = TimeSeries.from({ time: time.slice(0, 4), values: [1, 2, 6, NaN] });
  expect(series.anomaly({ windowSize: 2 }).values).toEqual([-0.5, -1, 2, NaN]);
});

test("a frame's columns are treated one by one", () => {
  const frame = TimeFrame.from({ time, columns: { a: months.toFloat64Array(), b: months.mul(2).toFloat64Array() } });
  expect(frame.climatology({ outputFreq: "month", ...unsmoothed }).values[2]).toEqual([3, 6]);
  expect(frame.anomaly({ climatology: true }).column("a").values).toEqual(months.anomaly({ climatology: true }).values);
});

test.each([
  [() => calcClimatology(months, { outputFreq: "week" as any }), /Choose from: day, month/],
  [() => calcClimatology(months, { timespan: ["2019", "2017"] }), /in that order/],
  [() => months.anomaly({ median: true }), /no effect without climatology: true/],
  [() => calcAnomaly(months, { climatology: new Series([1, 2, 3]) }), /from 1, not from 0/],
])("mistake %# is refused", (call, message) => {
  expect(call).toThrow(message);
});
