import fc from "fast-check";
import { io } from "tesmo";
import { NUMBER_TYPES } from "../src/netcdf/container.js";
import { containerOpener } from "../src/netcdf/open-container.js";
import { unpacker, wholeRun } from "../src/netcdf/unpack.js";
import { classicFile } from "./classic-files.js";
import { makeFile, plain } from "./netcdf-files.js";
import { fileWith, withWarnings } from "./scratch-files.js";

const typed = (type: string, ...values: number[]) => ({ type, values });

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
    { valid_max: typed("int16", 100), scale_factor: 0.25, add_offset: 1 },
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

/** Unpacks stored numbers under some attributes, without a file. */
function unpacked(type: any, stored: number[], attributes: Record<string, any>, rule?: any) {
  const variable: any = {
    ...{ name: "value", type, dimensions: ["time"] },
    attribute: (name: string) => attributes[name]?.values ?? attributes[name],
    attributeType: (name: string) => attributes[name]?.type ?? "char",
  };
  const values = new (NUMBER_TYPES as any)[type].array(stored);
  return [...unpacker(variable, [], rule)(values, wholeRun(values))];
}

describe("a valid range of a float type on packed integers", () => {
  test.each([
    ["is in unpacked units if the type holds its packed ends", { valid_range: [1, 100] }, [NaN, 1, 100, NaN]],
    ["keeps an end that rounds to a stored number", { valid_range: [1.1, 99.9] }, [NaN, 1, 100, NaN]],
    ["may have one end", { valid_max: typed("float32", 100) }, [0.5, 1, 100, NaN]],
    ["is in stored units if the type cannot hold it", { valid_range: [2, 20000] }, [NaN, 1, 100, 100.5]],
    ["is in unpacked units if an end is not whole", { valid_range: [0.9, 20000] }, [NaN, 1, 100, 100.5]],
    ["leaves an integer end as stored", { valid_min: typed("int16", 2), valid_max: 100 }, [NaN, 1, 100, NaN]],
    ["turns round under a negative scale", { valid_min: -100, scale_factor: -0.5 }, [-0.5, -1, -100, NaN]],
    ["takes the offset into account", { valid_range: [11, 110], add_offset: 10 }, [NaN, 11, 110, NaN]],
  ])("%s", async (_, attributes, expected) => {
    expect(await valuesOf("int16", [1, 2, 200, 201], { scale_factor: 0.5, ...attributes })).toEqual(expected);
  });

  test("is recognised in netCDF-3 too", async () => {
    const value = ["int16", "time", [200, 201], { scale_factor: 0.5, valid_max: 100 }];
    const file = (await containerOpener())(fileWith("a.nc", classicFile({ time: 2 }, { value })));
    const variable = file.variables.get("value")!;
    expect([...unpacker(variable)(variable.read(), wholeRun(variable.read()))]).toEqual([100, NaN]);
  });
});

test.each([
  ["stored", "float32", [50, NaN, NaN]],
  ["unpacked", "int16", [50, 100, NaN]],
  ["ignore", "int16", [50, 100, 150]],
])("the rule %s overrides the type of a range", (rule, type, expected) => {
  const attributes = { scale_factor: "0.5", valid_range: typed(type, 0, 100) };
  expect(unpacked("int16", [100, 200, 300], attributes, rule)).toEqual(expected);
});

test("a range that could be in either units warns where the guess keeps fewer numbers", () => {
  const warningsOf = (scale: number, rule?: "stored") => {
    const warnings: string[] = [];
    const attributes = new Map(Object.entries({ scale_factor: [scale], valid_range: [0, 100] }));
    const variable: any = {
      name: "v",
      type: "int16",
      attribute: (name: string) => attributes.get(name),
      attributeType: () => "float32",
    };
    unpacker({ ...variable, warn: (doubt) => warnings.push(doubt) }, [], rule);
    return warnings;
  };
  expect(warningsOf(10)).toEqual([expect.stringMatching(/0 to 10\. Set validRange/)]);
  expect([warningsOf(0.5), warningsOf(10, "stored")]).toEqual([[], []]);
});

test("a range on packed floats is in stored units, unless the rule says otherwise", () => {
  const attributes = { scale_factor: typed("float32", Math.fround(0.1)), valid_max: typed("float32", 10) };
  expect(unpacked("float32", [10, 100], attributes).map(Number.isNaN)).toEqual([false, true]);
  expect(unpacked("float32", [100, 101], attributes, "unpacked").map(Number.isNaN)).toEqual([false, true]);
});

test.each([
  [
    "_Unsigned false makes a type signed",
    "uint8",
    [255, 254, 1],
    { _Unsigned: "false", _FillValue: 255 },
    [NaN, -2, 1],
  ],
  [
    "a top that needs the sign's bit makes it unsigned",
    "int8",
    [-56, -1],
    { valid_range: typed("int16", 0, 250) },
    [200, NaN],
  ],
  ["that top may be written as negative", "int8", [-56, -1], { valid_range: typed("int8", 0, -6) }, [200, NaN]],
  ["a range from below 0 leaves it signed", "int8", [-1], { valid_range: typed("int16", -1, 250) }, [-1]],
  ["a top that neither type holds leaves it signed", "int8", [-1], { valid_range: typed("int16", 0, 256) }, [NaN]],
  ["the declared type's default fill is missing", "int16", [-32767, -1, -2], { _Unsigned: "true" }, [NaN, NaN, 65534]],
  [
    "a float32 missing_value is compared as float32",
    "float64",
    [-999.9, -999.8],
    { missing_value: typed("float32", -999.9) },
    [NaN, -999.8],
  ],
  ["a float64 missing_value is compared exactly", "float64", [1 + 1e-12], { missing_value: 1 }, [1 + 1e-12]],
  [
    "a missing_value as text may have a type suffix",
    "float32",
    [-9999, -1, 1],
    { missing_value: "-9999.f, -1s" },
    [NaN, NaN, 1],
  ],
  ["an end that is NaN is open", "float32", [1, 2], { valid_min: NaN, _FillValue: 1 }, [NaN, 2]],
])("%s", async (_, type, stored, attributes, expected) => {
  expect(await valuesOf(type, stored, attributes)).toEqual(expected);
});

test("a missing_value that is no number warns, unless the missing option is given", async () => {
  const read = (options: object) => withWarnings(() => valuesOf("int16", [1, 2], { missing_value: "n/a" }, options));
  expect(await read({})).toEqual([[1, 2], [expect.stringMatching(/series.nc.*"n\/a".*option missing/)]]);
  expect(await read({ missing: [1] })).toEqual([[NaN, 2], []]);
});

test("under any attributes, a stored number becomes NaN or its own unpacked value", () => {
  const types = fc.constantFrom("int8", "uint8", "int16", "uint16", "int32", "float32", "float64");
  const numbers = fc.array(fc.oneof(fc.integer({ min: -300, max: 70000 }), fc.double()), { maxLength: 3 });
  const value = fc.oneof(fc.record({ type: types, values: numbers }), fc.string(), fc.constantFrom("true", "false"));
  const names = fc.constantFrom(..."_FillValue missing_value valid_range valid_min valid_max _Unsigned".split(" "));
  const rules = fc.constantFrom(undefined, "stored", "unpacked", "ignore");
  fc.assert(
    fc.property(
      types,
      fc.integer({ min: 0, max: 127 }),
      fc.dictionary(names, value),
      rules,
      (type, stored, own, rule) => {
        expect([NaN, 2 * stored + 1]).toContainEqual(
          unpacked(type, [stored], { ...own, scale_factor: "2", add_offset: "1" }, rule)[0],
        );
      },
    ),
  );
});
