import { jest } from "@jest/globals";
import fc from "fast-check";
import { TimeFrame, TimeSeries } from "tesmo";

const [HOUR, DAY] = [3_600_000, 86_400_000];
const at = (text: string) => Date.parse(`${text}Z`);
const iso = (times: Float64Array) => Array.from(times, (instant) => new Date(instant).toISOString().slice(0, 16));
const series = (time: number[], values = time.map(() => 1), zone?: string) => TimeSeries.from({ time, values, zone });
const hourly = (values: number[], from = at("2021-01-01T00:00"), zone?: string) =>
  series(
    values.map((_, i) => from + i * HOUR),
    values,
    zone,
  );
const ones = (count: number) => Array<number>(count).fill(1);

describe("periods", () => {
  const periodOf = (stamp: string, covers, zone?: string) => {
    const { start, end } = series([at(stamp)], [1], zone).periods(covers);
    return [...iso(start), ...iso(end)].join(" ");
  };

  test.each([
    ["2020-02-15T00:00", "month", "2020-02-01T00:00 2020-03-01T00:00"],
    ["2020-03-01T00:00", { length: "month", stamp: "end" }, "2020-02-01T00:00 2020-03-01T00:00"],
    ["2020-02-29T12:00", { length: "dekad", stamp: "middle" }, "2020-02-21T00:00 2020-03-01T00:00"],
    ["1969-12-31T23:00", "year", "1969-01-01T00:00 1970-01-01T00:00"],
    ["2021-07-01T09:00", { length: "24h", stamp: "end" }, "2021-06-30T09:00 2021-07-01T09:00"],
    ["2021-07-01T09:00", { length: "1h", stamp: "middle" }, "2021-07-01T08:30 2021-07-01T09:30"],
    ["2021-10-31T12:00", { length: "day", zone: "Europe/Vienna" }, "2021-10-30T22:00 2021-10-31T23:00"],
  ])("a row at %s that covers %j has its period", (stamp, covers, expected) => {
    expect(periodOf(stamp, covers)).toBe(expected);
  });

  test("calendar periods follow the data's zone", () => {
    expect(periodOf("2021-07-01T00:00", "day", "America/Denver")).toBe("2021-06-30T06:00 2021-07-01T06:00");
  });

  test.each([["instant"], ["week"], ["0h"], [1], [null], [{ length: "bounds" }]])("%j is refused", (covers: any) => {
    expect(() => hourly([1]).periods(covers)).toThrow(/day, dekad, month, year, or a duration/);
  });

  test("a series has no bounds", () => expect(() => hourly([1]).periods("bounds")).toThrow(/no bounds/));

  test("changing the result does not change the series", () => {
    const data = hourly([1]);
    data.periods("day").time.fill(0);
    expect(data.time[0]).toBe(at("2021-01-01T00:00"));
  });
});

describe("aggregate", () => {
  const withGaps = hourly([...ones(24), ...ones(12), ...Array(12).fill(NaN), ...ones(11), ...Array(13).fill(NaN)]);

  test("a mean needs half of its period, and a sum all of it", () => {
    expect(withGaps.aggregate("day").values).toEqual([1, 1, NaN]);
    expect(withGaps.aggregate("day", { method: "sum" }).values).toEqual([24, NaN, NaN]);
  });

  test("a sum is never scaled up, and a period without values is not 0", () => {
    const data = series([0, HOUR, 2 * HOUR, 2 * DAY]);
    expect(data.aggregate("day", { method: "sum", minCoverage: 0 }).values).toEqual([3, NaN, 1]);
  });

  test("a record without a prevailing step covers a period with one value", () => {
    expect(series([0, 7 * HOUR, 30 * HOUR, 80 * HOUR], [1, 2, 5, 9]).aggregate("day").values).toEqual([1.5, 5, NaN, 9]);
  });

  test("a total that is stamped at its end counts for the day before midnight", () => {
    const rain = hourly([...ones(23), 5], at("2021-01-01T01:00"));
    const days = rain.aggregate("day", { method: "sum", covers: { length: "1h", stamp: "end" } });
    expect([iso(days.time), days.values]).toEqual([["2021-01-01T00:00"], [28]]);
  });

  test("a day of 25 hours needs 25 values", () => {
    const sums = (count: number) =>
      hourly(ones(count), at("2021-10-30T22:00"), "Europe/Vienna").aggregate("day", { method: "sum" }).values;
    expect([sums(25), sums(24)]).toEqual([[25], [NaN]]);
  });

  test("each column goes by itself, and the class, zone and names stay", () => {
    const columns = { b: [1, 3, 8], a: [NaN, 4, NaN] };
    const frame = TimeFrame.from({ time: [0, HOUR, HOUR], columns, zone: "Asia/Tokyo" }).aggregate("2h");
    expect([frame instanceof TimeFrame, frame.zone, frame.columns, frame.values]).toEqual([
      true,
      "Asia/Tokyo",
      ["b", "a"],
      [[2, 4]],
    ]);
  });

  test("rows that straddle the periods are shared out, with a warning", () => {
    const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    const days = series([6 * HOUR, 30 * HOUR], [4, 8]).aggregate("day", { method: "sum", covers: "24h" });
    expect([days.values, warn.mock.calls[0][0]]).toEqual([
      [NaN, 7, NaN],
      expect.stringMatching(/2 of 2 rows straddle/),
    ]);
    warn.mockRestore();
  });

  test("no rows give no rows", () => expect(series([]).aggregate("month", { covers: "day" }).values).toEqual([]));

  test.each([
    [() => withGaps.aggregate("day", { covers: "month" }), /longer/],
    [() => withGaps.aggregate("day", { minCoverage: 1.1 }), /minCoverage must be from 0 to 1/],
    [() => withGaps.aggregate("day", { covers: withGaps.head(3).periods("1h") }), /other rows/],
    [() => withGaps.aggregate({ length: "day", stamp: "end" } as any), /no option "stamp"/],
    [() => withGaps.aggregate("1ms"), /limit/],
    [() => TimeFrame.from({ time: [0], columns: { flag: ["G"] } }).aggregate("day"), /"flag" holds text/],
  ])("a mistake is refused (%#)", (call, message) => expect(call).toThrow(message));

  const value = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(NaN));
  const spans = (longest: number) =>
    fc.array(fc.record({ start: fc.nat(40), length: fc.integer({ min: 1, max: longest }), value }), { maxLength: 12 });
  const asPeriods = (rows) => ({
    time: Float64Array.from(rows.keys()),
    start: Float64Array.from(rows, ({ start }) => start),
    end: Float64Array.from(rows, ({ start, length }) => start + length),
  });

  test("rows and periods in any order, overlapping or not, follow the formulas", () => {
    const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    const methods = fc.constantFrom("mean", "sum", "min", "max");
    fc.assert(
      fc.property(spans(4), spans(6), methods, fc.constantFrom(0, 0.5, 1), (rows, short, method, minCoverage) => {
        const periods = short.map((period) => ({ ...period, length: period.length + 3 }));
        const expected = periods.map(({ start, length }) => {
          const parts = rows
            .map((row) => ({
              ...row,
              w: Math.min(row.start + row.length, start + length) - Math.max(row.start, start),
            }))
            .filter(({ w, value }) => w > 0 && !Number.isNaN(value));
          const total = (term) => parts.reduce((sum, part) => sum + term(part), 0);
          if (parts.length === 0 || total(({ w }) => w) / length < minCoverage) return NaN;
          if (method === "mean") return expect.closeTo(total(({ w, value }) => w * value) / total(({ w }) => w), 9);
          if (method === "sum")
            return expect.closeTo(
              total(({ w, value, length }) => (value * w) / length),
              9,
            );
          return Math[method](...parts.map(({ value }) => value));
        });
        const data = series(
          [...rows.keys()],
          rows.map(({ value }) => value),
        );
        expect(data.aggregate(asPeriods(periods), { method, minCoverage, covers: asPeriods(rows) }).values).toEqual(
          expected,
        );
      }),
    );
    warn.mockRestore();
  });

  test("with no least coverage, the means of instants are those of resample", () => {
    const rows = fc.uniqueArray(fc.tuple(fc.integer({ min: -9000, max: 9000 }), value), {
      selector: ([hour]) => hour,
      minLength: 1,
    });
    const lengths = fc.constantFrom(["day", "1D"], ["month", "MS"], ["year", "YS"]);
    fc.assert(
      fc.property(rows, lengths, fc.constantFrom("UTC", "America/Denver"), (found, [length, rule], zone) => {
        const data = series(
          found.map(([hour]) => hour * HOUR),
          found.map(([, own]) => own),
          zone,
        );
        const [own, theirs] = [data.aggregate(length, { minCoverage: 0 }), data.resample(rule).mean()];
        expect(own.time).toEqual(theirs.time);
        expect(own.values).toEqual(
          theirs.values.map((mean: any) => (Number.isNaN(mean) ? NaN : expect.closeTo(mean, 9))),
        );
      }),
    );
  });
});
