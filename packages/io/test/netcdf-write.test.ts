import { frameOf } from "@tesmo/core-series";
import fc from "fast-check";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeAtomically } from "@tesmo/files";
import { io } from "tesmo";
import { appendNetcdf4 } from "../src/netcdf/netcdf4-append.js";
import { containerOpener } from "../src/netcdf/open-container.js";
import { makeFile, newFolder, newPath, plain } from "./netcdf-files.js";

function frame(time: number[], columns: Record<string, any[]>) {
  const typed = Object.entries(columns).map(([name, values]) => (name === "flag" ? values : Float64Array.from(values)));
  return frameOf({ time: Float64Array.from(time), zone: "UTC", names: Object.keys(columns), columns: typed });
}
const at = (gpi: number, data = frame([1], { sm: [2] })) => ({ gpi, lon: 16.37, lat: -48.2, data });

test.each(["contiguous", "indexed", "orthogonal"] as const)("the %s layout reads back unchanged", async (layout) => {
  const row = fc.tuple(fc.integer({ min: -9e12, max: 9e12 }), fc.double(), fc.constantFrom("", "G", "é水,D01"));
  const series = fc.array(row, { maxLength: 8 }).map((rows) => rows.sort((a, b) => a[0] - b[0]));
  const property = fc.asyncProperty(fc.array(series, { minLength: 1, maxLength: 3 }), async (all) => {
    const locations = all.map((own, i) => {
      const rows = layout === "orthogonal" ? all[0] : own;
      const columns = { sm: rows.map((each) => each[1] * (i + 1)), flag: rows.map((each) => each[2]) };
      return at(
        2 ** 40 - i,
        frame(
          rows.map(([time]) => time),
          columns,
        ),
      );
    });
    const path = join(newFolder(), "new", "0165.nc");
    await io.writeNetcdf(path, locations, { layout, attributes: { sm: { units: "m³/m³" } } });
    const reader = await io.openNetcdf(path);
    expect(reader).toMatchObject({ layout, columns: ["sm", "flag"], units: { sm: "m³/m³" } });
    expect([reader.grid.lon[0], reader.grid.lat[0]]).toEqual([16.37, -48.2]);
    for (const { gpi, data } of locations) expect(plain(reader.read(gpi))).toEqual(plain(data));
  });
  await fc.assert(property, { numRuns: 15 });
});

test.each([
  [[], {}, /no location/],
  [[at(1), at(1)], {}, /two locations have the gpi 1/],
  [[{ ...at(1), lat: 91 }], {}, /lat 91/],
  [[{ ...at(1), data: [1] }], {}, /the data of gpi 1/],
  [[at(1), at(2, frame([1], { t: [2] }))], {}, /gpi 2 has the columns t/],
  [[at(1, frame([1], { lon: [2] }))], {}, /uses the name "lon"/],
  [[at(1, frame([1], { "m3/m3": [2] }))], {}, /does not allow the name/],
  [[at(1), at(2, frame([5], { sm: [2] }))], { layout: "orthogonal" }, /gpi 2 has other times/],
  [[at(1)], { attributes: { sn: {} } }, /Did you mean "sm"/],
  [[at(1)], { attributes: { sm: { scale_factor: 2 } } }, /cannot set "scale_factor"/],
])("what would not read back is refused (%#)", async (locations: any, options: any, message) => {
  await expect(io.writeNetcdf(newPath(), locations, options)).rejects.toThrow(message);
});

test("appending adds numbers and strings, and fills the variables that get none", async () => {
  const path = await makeFile(
    { loc: 0, pair: 2 },
    { name: ["string", "loc", []], n: ["int64", "loc", []], knots: ["float32", "loc pair", []] },
  );
  await appendNetcdf4(path, new Map(Object.entries({ name: ["é", ""], n: [1, 2] })));
  await appendNetcdf4(path, new Map(Object.entries({ knots: [3, 4] })));
  await expect(appendNetcdf4(path, new Map(Object.entries({ name: ["a"], n: [1, 2] })))).rejects.toThrow(/do not fit/);
  const { variables } = (await containerOpener())(path);
  expect([...variables.values()].map((variable) => [...variable.read()])).toEqual([
    ["é", "", ""],
    [1, 2, -(2 ** 63)],
    [...Array(4).fill(9.969209968386869e36), 3, 4],
  ]);
});

test("a failed write leaves the older file, and nothing else", async () => {
  const path = newPath();
  writeFileSync(path, "older");
  const writing = writeAtomically(path, (temporaryPath) => {
    writeFileSync(temporaryPath, "half");
    throw new Error("disk full");
  });
  await expect(writing).rejects.toMatchObject({ code: "FILE_UNWRITABLE", message: `Cannot write ${path}: disk full` });
  expect([readdirSync(dirname(path)), readFileSync(path, "utf8")]).toEqual([["series.nc"], "older"]);
});
