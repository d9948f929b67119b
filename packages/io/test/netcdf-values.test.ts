import fc from "fast-check";
import { io } from "tesmo";
import { timeDecoder } from "../src/netcdf/time-units.js";
import { makeFile, plain } from "./netcdf-files.js";

async function valuesOf(type: string, stored: number[], attributes = {}, options = {}) {
  const path = await makeFile(
    { station: 1, time: stored.length },
    {
      lon: ["float32", "station", [1]],
      lat: ["float32", "station", [2]],
      time: ["int32", "time", stored.map((_, i) => i), { units: "days since 2000-1-1" }],
      value: [type, "station time", stored, attributes],
    },
  );
  return plain((await io.openNetcdf(path, options)).read(0)).value;
}

test.each([
  [
    "_FillValue and every missing_value are missing",
    "int16",
    [1, 2, 3, 4],
    { _FillValue: 1, missing_value: [2, 3] },
    [NaN, NaN, NaN, 4],
  ],
  ["the default fill is missing", "int16", [-32767, 1], {}, [NaN, 1]],
  ["the default fill of a float is missing", "float32", [9.969209968386869e36, 1], {}, [NaN, 1]],
  ["64-bit integers become numbers", "int64", [-(2 ** 63), -5, 2 ** 40], {}, [NaN, -5, 2 ** 40]],
  ["a _FillValue replaces the default", "int16", [-32767, 1], { _FillValue: 1 }, [-32767, NaN]],
  ["bytes have no default fill", "uint8", [255], {}, [255]],
  [
    "the ends of a valid range are valid",
    "int8",
    [-1, 0, 9, 10],
    { valid_range: [0, 9], valid_max: 1 },
    [NaN, 0, 9, NaN],
  ],
  ["valid_min works alone", "int8", [-1, 0, 99], { valid_min: 0 }, [NaN, 0, 99]],
  [
    "a number is tested before it is unpacked",
    "int16",
    [4, 200],
    { valid_max: 100, scale_factor: 0.25, add_offset: 1 },
    [2, NaN],
  ],
  ["float32 is compared as float32", "float32", [1e20, 1], { missing_value: 1e20 }, [NaN, 1]],
  ["_Unsigned applies to values and codes", "int8", [-1, -2, 3], { _Unsigned: "true", _FillValue: -1 }, [NaN, 254, 3]],
])("%s", async (_, type, stored, attributes, expected) => {
  expect(await valuesOf(type, stored, attributes)).toEqual(expected);
});

test("the missing option names stored numbers, and leaves ids and times alone", async () => {
  expect(await valuesOf("int16", [0, -9999, 1], { scale_factor: 2 }, { missing: [0, -9999] })).toEqual([NaN, NaN, 2]);
});

const decode = (value: number, attributes: Record<string, string | undefined>) =>
  timeDecoder({ attribute: (name) => attributes[name] }, "a.nc")(Float64Array.of(value))[0];

test.each([
  [1 / 24, "days since 1858-11-17 00:00:00", undefined, "1858-11-17T01:00Z"],
  [1, "hour since 2046-1-1", undefined, "2046-01-01T01:00Z"],
  [1.5, "seconds since 2000-01-01T12:00:00.25Z", undefined, "2000-01-01T12:00:01.75Z"],
  [0, "minutes since 2000-01-01 00:00:00 -6:30", undefined, "2000-01-01T06:30Z"],
  [0, "minutes since 2000-01-01T00:00:00+0100", undefined, "1999-12-31T23:00Z"],
  [1600, "microseconds since 1970-01-01 00:00:00 UTC", undefined, "1970-01-01T00:00:00.002Z"],
  [1, "days since 1582-10-04", "standard", "1582-10-15T00:00Z"],
  [17067072, "hours since 1-1-1 00:00:0.0", undefined, "1948-01-01T00:00Z"],
  [1, "days since 1582-10-04", "proleptic_gregorian", "1582-10-05T00:00Z"],
  [59.5, "days since 2000-01-01", "noleap", "2000-03-01T12:00Z"],
  [60, "days since 2001-01-01", "all_leap", "2001-03-01T00:00Z"],
  [-1, "days since 2000-01-01", "360_day", "1999-12-30T00:00Z"],
  [59, "days since 2000-01-01", "360_day", "no date"],
])("%d %s (%s) is %s", (value, units, calendar, expected) => {
  expect(decode(value, { units, calendar })).toBe(Date.parse(expected));
});

test.each([
  [{ units: "months since 2000-01-01" }, /fixed length/],
  [{ units: "days" }, /not of the form/],
  [{ units: "days since 2001-02-29" }, /does not have/],
  [{ units: "days since 2000-01-01", calendar: "julian" }, /calendar "julian"/],
])("the time attributes %j are refused", (attributes, message) => {
  expect(() => decode(0, attributes)).toThrow(message);
});

test("any millisecond survives being stored in days", () => {
  const units = "days since 1900-01-01";
  fc.assert(
    fc.property(fc.integer({ min: -4e12, max: 4e12 }), (time) => decode(time / 864e5 + 25567, { units }) === time),
  );
});
