import fc from "fast-check";
import { join } from "node:path";
import { io } from "tesmo";
import { hasTimeUnits, millisecondsPer, timeDecoder } from "../src/netcdf/time-units.js";
import { makeFile, newFolder } from "./netcdf-files.js";
import { withWarnings } from "./scratch-files.js";

const variableWith = (attributes: Record<string, any>) => ({ attribute: (name: string) => attributes[name] });
const decode = (value: number, attributes: Record<string, any>, unreal?: "next midnight") =>
  timeDecoder(variableWith(attributes), "a.nc", unreal)(Float64Array.of(value))[0];

const THIRTIES = Array(12).fill(30);

test.each([
  [1 / 24, "days since 1858-11-17 00:00:00", undefined, "1858-11-17T01:00Z"],
  [1, "hour since 2046-1-1", undefined, "2046-01-01T01:00Z"],
  [1.5, "seconds since 2000-01-01T12:00:00.25Z", undefined, "2000-01-01T12:00:01.75Z"],
  [0, "minutes since 2000-01-01 00:00:00 -6:30", undefined, "2000-01-01T06:30Z"],
  [0, "minutes since 2000-01-01T00:00:00+0100", undefined, "1999-12-31T23:00Z"],
  [0, "minutes since 2000-01-01 12:00:00 2:00", undefined, "2000-01-01T10:00Z"],
  [0, "minutes since 2000-01-01 +0100", undefined, "1999-12-31T23:00Z"],
  [1600, "microseconds since 1970-01-01 00:00:00 UTC", undefined, "1970-01-01T00:00:00.002Z"],
  [1, "Weeks AFTER 20000101", undefined, "2000-01-08T00:00Z"],
  [1, "days from 2000", undefined, "2000-01-02T00:00Z"],
  [1, "days ref 2000-02", undefined, "2000-02-02T00:00Z"],
  [0, "days@2000-01-01 0630", undefined, "2000-01-01T06:30Z"],
  [0, "days since 20000101T063015Z", undefined, "2000-01-01T06:30:15Z"],
  [1, "days since 1582-10-04", "standard", "1582-10-15T00:00Z"],
  [17067072, "hours since 1-1-1 00:00:0.0", undefined, "1948-01-01T00:00Z"],
  [1, "days since 1582-10-04", "proleptic_gregorian", "1582-10-05T00:00Z"],
  [59.5, "days since 2000-01-01", "noleap", "2000-03-01T12:00Z"],
  [59, "days since 2000-01-01", "365", "2000-03-01T00:00Z"],
  [60, "days since 2001-01-01", "all_leap", "2001-03-01T00:00Z"],
  [-1, "days since 2000-01-01", "360_day", "1999-12-30T00:00Z"],
  [59, "days since 2000-01-01", "360_day", "no date"],
  [59, "days since 1900-01-01", "julian", "no date"],
  [60, "days since 1900-01-01", "julian", "1900-03-01T00:00Z"],
  [2451545, "days since -4713-01-01 12:00", undefined, "2000-01-01T12:00Z"],
  [2451545, "days since -4712-01-01 12:00", "julian", "2000-01-01T12:00Z"],
  [1, "months since 2020-01-31 06:00", undefined, "2020-02-29T06:00Z"],
  [2, "months since 2020-01-31", undefined, "2020-03-31T00:00Z"],
  [1.5, "months since 2021-01-01", undefined, "2021-02-15T00:00Z"],
  [-0.5, "months since 2021-01-01", undefined, "2020-12-16T12:00Z"],
  [1.5, "months since 2021-01-01", "360", "2021-02-16T00:00Z"],
  [1, "years since 2020-02-29", undefined, "2021-02-28T00:00Z"],
  [0.5, "years since 2020", undefined, "2020-07-02T00:00Z"],
  [23988, "months since 1-1-1", undefined, "2000-01-01T00:00Z"],
  [NaN, "months since 2000-01-01", "noleap", "no date"],
  [20200301.75, "day as %Y%m%d.%f", undefined, "2020-03-01T18:00Z"],
  [20200230, "day as %Y%m%d.%f", "360_day", "no date"],
])("%d %s (%s) is %s", (value, units, calendar, expected) => {
  expect(decode(value, { units, calendar })).toBe(Date.parse(expected));
});

test.each([
  ["gives the months", {}, 390, "2001-02-01"],
  ["serves an unknown calendar", { calendar: "paleo" }, 390, "2001-02-01"],
  ["yields to a known calendar", { calendar: "noleap" }, 365, "2001-01-01"],
  ["has a longer February every fourth year from leap_year", { leap_year: [1996] }, 61, "2000-03-01"],
  ["has no leap day in other years", { leap_year: [2003] }, 60, "2000-03-01"],
  ["has its leap day in leap_month", { leap_year: [2004], leap_month: [1] }, 30, "2000-01-31"],
])("month_lengths %s", (_, more, days, date) => {
  expect(decode(days, { units: "days since 2000-01-01", month_lengths: THIRTIES, ...more })).toBe(Date.parse(date));
});

test("a bound moves past any number of dates that do not exist", () => {
  const attributes = { units: "days since 2001-01-01", month_lengths: THIRTIES.with(0, 40) };
  expect(decode(31.5, attributes, "next midnight")).toBe(Date.parse("2001-02-01"));
});

test.each([
  [0, { units: "fortnights since 2000-01-01" }, /must count years, months/],
  [0, { units: "days" }, /not of the form/],
  [0, { units: "days since 2000-001" }, /not of the form/],
  [0, { units: "days since 2000 01 15" }, /not of the form/],
  [0, { units: "days since 2000-01-01 130" }, /not of the form/],
  [0, { units: "days since 2001-02-29" }, /does not have/],
  [0, { units: "days since 2000-01-01", calendar: "lunar" }, /calendar "lunar"/],
  [0, { units: "days since 2000-01-01", month_lengths: [30, 30] }, /month_lengths must be twelve/],
  [0, { units: "days since 2000", month_lengths: THIRTIES, leap_year: [0], leap_month: [13] }, /leap_month/],
  [20201301, { units: "day as %Y%m%d.%f" }, /20201301, which is no date/],
  [1e30, { units: "months since 2000-01-01" }, /beyond any date/],
])("%d under the time attributes %j is refused", (value, attributes, message) => {
  expect(() => decode(value, attributes)).toThrow(message);
});

test("the form of a time needs a date, and only fixed units have a length", () => {
  const units = ["hours since 1900", "day as %Y%m%d.%f", "hours", "degrees from north"];
  expect(units.map((each) => hasTimeUnits(variableWith({ units: each })))).toEqual([true, true, false, false]);
  expect(["Hours ", "months", "m"].map(millisecondsPer)).toEqual([3_600_000, undefined, undefined]);
});

test.each([
  [[0.5, 1.5], { units: "months since 2000-01-01" }, [/fractions of months/]],
  [[0, 1], { units: "months since 2000-01-01" }, []],
  [[0.5, 1.5], { units: "months since 2000-01-01", calendar: "360_day" }, []],
  [[0, 1], { units: "seconds since 2000-01-01", calendar: "TAI" }, [/leap seconds/]],
])("the times %j under %j warn as a folder is opened, and never again: %s", async (times, attributes, patterns) => {
  const folder = newFolder();
  for (const gpi of [1, 2]) {
    const place = ["float32", "station", [gpi]];
    const variables = {
      ...{ gpi: ["int32", "station", [gpi]], lon: place, lat: place },
      ...{ time: ["float64", "time", times, attributes], sm: ["float32", "station time", [1, 2]] },
    };
    await makeFile({ station: 1, time: 2 }, variables, join(folder, `${gpi}.nc`));
  }
  const [reader, atOpening] = await withWarnings(() => io.openNetcdf(folder));
  const [, later] = await withWarnings(async () => [1, 2, 1].map((gpi) => reader.read(gpi)));
  expect([atOpening, later]).toEqual([patterns.map((pattern) => expect.stringMatching(pattern)), []]);
});

test("any millisecond survives being stored in days", () => {
  const units = "days since 1900-01-01";
  fc.assert(
    fc.property(fc.integer({ min: -4e12, max: 4e12 }), (time) => decode(time / 864e5 + 25567, { units }) === time),
  );
});

const seconds = fc.integer({ min: -4e9, max: 4e9 }).map((count) => new Date(count * 1000));

test("a reference time means the same with and without its punctuation", () => {
  const spelling = fc.tuple(fc.constantFrom("-", ""), fc.constantFrom("T", " "), fc.constantFrom(":", ""));
  fc.assert(
    fc.property(seconds, spelling, (date, [dash, gap, colon]) => {
      const text = date.toISOString().slice(0, 19).replaceAll("-", dash).replace("T", gap).replaceAll(":", colon);
      return decode(0, { units: `hours since ${text}` }) === date.getTime();
    }),
  );
});

test("whole months keep the day and the clock, and fractions lie in order between them", () => {
  fc.assert(
    fc.property(seconds, fc.integer({ min: -999, max: 999 }), fc.nat(99), (date, months, percent) => {
      date = new Date(new Date(date).setUTCDate(Math.min(28, date.getUTCDate())));
      const at = (count: number) => decode(count, { units: `months since ${date.toISOString()}` });
      expect(at(months)).toBe(new Date(date).setUTCMonth(date.getUTCMonth() + months));
      expect(at(months + percent / 100)).toBeGreaterThanOrEqual(at(months));
      expect(at(months + percent / 100)).toBeLessThan(at(months + 1));
    }),
  );
});

test("damaged time attributes give a whole millisecond, NaN or a TesmoError", () => {
  const pieces = fc.array(fc.constantFrom(..."2000 0 1 12 31 99 4713 - - - : . T Z +".split(" "), " "), {
    maxLength: 9,
  });
  const date = fc.oneof(
    fc.constant("2000-01-31"),
    pieces.map((parts) => parts.join("")),
  );
  const since = fc
    .tuple(fc.constantFrom("days", "months", "years", "ns", "x"), date)
    .map((parts) => parts.join(" since "));
  const number = fc.oneof(fc.integer({ min: -1, max: 40 }), fc.double());
  const attributes = fc.record(
    {
      units: fc.oneof({ arbitrary: since, weight: 4 }, fc.string(), fc.constant("day as %Y%m%d.%f")),
      calendar: fc.constantFrom("julian", "360", "utc", "none", "", [365]),
      month_lengths: fc.oneof(
        fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 12, maxLength: 12 }),
        fc.array(number),
      ),
      leap_year: fc.tuple(number),
      leap_month: fc.tuple(number),
    },
    { requiredKeys: ["units"] },
  );
  fc.assert(
    fc.property(number, attributes, fc.constantFrom(undefined, "next midnight" as const), (value, own, unreal) => {
      let time;
      try {
        time = decode(value, own, unreal);
      } catch (error: any) {
        return error.name === "TesmoError" && error.message.includes("a.nc");
      }
      return Object.is(new Date(time).getTime(), time + 0);
    }),
    { numRuns: 2000 },
  );
});
