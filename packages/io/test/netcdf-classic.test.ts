import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { io } from "tesmo";
import { openClassicContainer } from "../src/netcdf/classic-container.js";
import { classicFile } from "./classic-files.js";
import { damaged, readsOrRefuses } from "./damaged-bytes.js";
import { plain } from "./netcdf-files.js";
import { fileWith } from "./scratch-files.js";

const time = ["int32", "time", [1, 2], { units: "milliseconds since 1970-01-01" }];
const cube = (options = {}) =>
  classicFile(
    { time: 2, lat: 1, lon: 3 },
    {
      time,
      lat: ["float64", "lat", [5]],
      lon: ["int16", "lon", [1, 2, 3]],
      a: ["int8", "time lat lon", [1, 2, -1, 4, 5, -128], { units: "m³" }],
      b: ["int16", "time lon lat", [1, 2, 3, 4, 5, -300], { scale_factor: 0.5, missing_value: [3, 4] }],
    },
    options,
  );
const ragged = classicFile(
  { station: 2, time: 2 },
  {
    time,
    gpi: ["int32", "station", [7, 3]],
    lat: ["float32", "station", [5, 6]],
    lon: ["float32", "station", [1, 2]],
    size: ["int32", "station", [1, 1], { sample_dimension: "time" }],
    orbit: ["char", "time", [65, 68]],
  },
  { version: 2 },
);

describe.each([
  [1, "classic"],
  [2, "64-bit offset"],
  [5, "64-bit data"],
])("version %d (%s)", (version, container) => {
  test.each([{}, { unlimited: "time" }, { unlimited: "time", streaming: true }])("reads with %j", async (options) => {
    const reader = await io.openNetcdf(fileWith("a.nc", cube({ version, ...options })));
    expect(reader).toMatchObject({ units: { a: "m³" }, description: { container } });
    expect(plain(reader.read(2))).toEqual({ time: [1, 2], a: [-1, -128], b: [NaN, -150] });
  });
});

test("a character on the samples is a text column", async () => {
  expect(plain((await io.openNetcdf(fileWith("a.nc", ragged))).read(3))).toEqual({ time: [2], orbit: ["D"] });
});

test("any slab has its own values, with one record variable, several or none", () => {
  const span = (most: number) => fc.tuple(fc.nat(2), fc.integer({ min: 1, max: most }), fc.nat(1));
  const type = fc.constantFrom("int8", "int16", "float32", "float64", "int64");
  const spans = fc.tuple(span(3), span(3), fc.oneof(span(3), span(1500)));
  const property = fc.property(type, spans, fc.constantFrom("", "t"), fc.boolean(), (type, spans, unlimited, alone) => {
    const [t, y, x] = spans.map(([before, length, after]) => before + length + after);
    const values = Array.from({ length: t * y * x }, (_, i) => (i % 251) - 125);
    const variables = { ...(alone ? {} : { first: ["int8", "t", values.slice(0, t)] }), a: [type, "t y x", values] };
    const file = openClassicContainer(fileWith("a.nc", classicFile({ t, y, x }, variables, { version: 5, unlimited })));
    const isInside = (at: number, axis: number) => at >= spans[axis][0] && at < spans[axis][0] + spans[axis][1];
    const slab = { start: spans.map(([start]) => start), count: spans.map(([, count]) => count) };
    const expected = values.filter((_, i) => [Math.floor(i / x / y), Math.floor(i / x) % y, i % x].every(isInside));
    expect(file.variables.get("a")!.read(slab).join()).toBe(expected.join());
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a file that lacks any of its values is refused on opening, and a stream keeps its whole records", async () => {
  const bytes = cube({ unlimited: "time" });
  const path = fileWith("a.nc", "");
  for (let length = 3; length < bytes.length - 2; length++) {
    writeFileSync(path, bytes.subarray(0, length));
    expect(() => openClassicContainer(path)).toThrow(/a\.nc: it is truncated/);
  }
  writeFileSync(path, cube({ unlimited: "time", streaming: true }).subarray(0, -3));
  expect(plain((await io.openNetcdf(path)).read(0)).time).toEqual([1]);
});

test.each([
  ["classic", cube({ unlimited: "time" })],
  ["64-bit offset", ragged],
  ["streamed 64-bit data", cube({ version: 5, unlimited: "time", streaming: true })],
])("a damaged %s file gives rows or a TesmoError with its path", async (_, original) => {
  const path = fileWith("a.nc", "");
  const outcomes = new Set();
  const readAll = async () => {
    const reader = await io.openNetcdf(path);
    reader.grid.gpi.forEach((gpi) => reader.read(gpi));
    reader.close();
  };
  const property = fc.asyncProperty(damaged(original), async (bytes) => {
    writeFileSync(path, bytes);
    outcomes.add(await readsOrRefuses(path, readAll));
  });
  await fc.assert(property, { seed: 2, numRuns: 500 });
  expect(outcomes.size).toBe(2);
});
