import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { io } from "tesmo";
import { methodAlong } from "../src/netcdf/cell-methods.js";
import { classicFile } from "./classic-files.js";
import { makeFile, newFolder, newPath, plain } from "./netcdf-files.js";

const BOUNDED = { units: "milliseconds since 1970-01-01", bounds: "edges" };
const lists = ({ time, start, end }: any) => ({ time: [...time], start: [...start], end: [...end] });
const stations = (ids: number[]) => ({
  location_id: ["int32", "station", ids],
  lon: ["float64", "station", ids],
  lat: ["float64", "station", ids],
});

async function makeClassic(lengths: any, variables: any) {
  const path = newPath();
  writeFileSync(path, classicFile(lengths, variables));
  return path;
}

/** One station with a value at each of `times`. */
const station = (times: number[], attributes: object, edges: any[], columnAttributes = {}) =>
  makeFile(
    { t: times.length, nv: 2, three: 3 },
    {
      lon: ["float64", "", [1]],
      lat: ["float64", "", [2]],
      stamp: ["float64", "t", times, { standard_name: "time", ...BOUNDED, ...attributes }],
      edges,
      sm: ["float64", "t", times, columnAttributes],
    },
  ).then((path) => io.openNetcdf(path));

describe.each([
  ["netCDF-4", makeFile],
  ["netCDF-3", makeClassic],
])("in %s", (_, make) => {
  const samples = {
    time: ["float64", "obs", [30, NaN, 10, 20], BOUNDED],
    edges: ["float64", "obs nv", [35, 25, 0, 1, 5, 15, 18, 22]],
  };
  const lengths = { station: 2, obs: 4, nv: 2 };
  const all = { time: [10, 20, 30], start: [5, 18, 25], end: [15, 22, 35] };

  test("the locations of an orthogonal file have the periods of their sorted rows, each as a copy", async () => {
    const sm = ["int8", "station obs", [1, 2, 3, 4, 5, 6, 7, 8]];
    const reader = await io.openNetcdf(await make(lengths, { ...stations([4, 9]), ...samples, sm }));
    expect(lists(reader.periods(9))).toEqual(all);
    reader.periods(4)!.start.fill(0);
    expect(reader.periods(4)).toEqual(reader.periods(9));
    expect(reader.description).toMatchObject({ timeBounds: "edges", leftOut: [] });
    expect(() => reader.periods(5)).toThrow(/no grid point 5/);
  });

  test("a cube has periods, whichever dimension of the bounds comes first", async () => {
    const path = await make(
      { obs: 4, nv: 2, lat: 1, lon: 2 },
      {
        lat: ["float64", "lat", [0]],
        lon: ["float64", "lon", [0, 1]],
        time: samples.time,
        edges: ["int16", "nv obs", [35, 0, 5, 18, 25, 1, 15, 22]],
        sm: ["int8", "obs lat lon", [1, 2, 3, 4, 5, 6, 7, 8]],
      },
    );
    expect(lists((await io.openNetcdf(path)).periods(1))).toEqual(all);
  });

  test.each([
    ["contiguous", ["int32", "station", [3, 1], { sample_dimension: "obs" }]],
    ["indexed", ["int32", "obs", [0, 1, 0, 1], { instance_dimension: "station" }]],
  ])("each location of a file that is %s has the periods of its own rows", async (layout, owner) => {
    const sm = ["int8", "obs", [1, 2, 3, 4]];
    const reader = await io.openNetcdf(await make(lengths, { ...stations([9, 4]), ...samples, owner, sm }));
    expect(reader).toMatchObject({ layout, columns: ["sm"] });
    expect(plain(reader.read(9))).toEqual({ time: [10, 30], sm: [3, 1] });
    expect(lists(reader.periods(9))).toEqual({ time: [10, 30], start: [5, 25], end: [15, 35] });
    expect(lists(reader.periods(4))).toEqual({ time: [20], start: [18], end: [22] });
  });
});

test("in a folder, a point has the periods of its own file", async () => {
  const folder = newFolder();
  for (const id of [1, 2, 3]) {
    const time = ["int32", "obs", [10 * id], id < 3 ? BOUNDED : { units: BOUNDED.units }];
    const edges = ["int32", "obs nv", [10 * id, 11 * id]];
    const variables = { ...stations([id]), time, edges, sm: ["int8", "station obs", [id]] };
    await makeFile({ station: 1, obs: 1, nv: 2 }, variables, join(folder, `${id}.nc`));
  }
  const reader = await io.openNetcdf(folder);
  expect([1, 2, 3].map((gpi) => reader.periods(gpi)?.end[0])).toEqual([11, 22, undefined]);
});

test("a bound on a date that does not exist moves to the next midnight that does", async () => {
  const calendar = { units: "days since 2021-02-01", calendar: "360_day" };
  const reader = await station([27.5, 28.5, 30.5], calendar, ["float64", "t nv", [27, 28, 28, 29, 29.5, 31]]);
  const days = (...dates: string[]) => dates.map((date) => Date.parse(`2021-${date}Z`));
  expect(lists(reader.periods(0))).toEqual({
    time: days("02-28T12:00", "03-01T12:00"),
    start: days("02-28T00:00", "03-01T00:00"),
    end: days("03-01T00:00", "03-02T00:00"),
  });
});

test("a missing bound leaves its row without a period", async () => {
  const reader = await station([1, 2], {}, ["int16", "t nv", [0, -9, 1, 3], { _FillValue: -9 }]);
  expect(lists(reader.periods(0))).toEqual({ time: [1, 2], start: [NaN, 1], end: [NaN, 3] });
});

test.each([
  ["absent", { bounds: "gone" }, ["int8", "t nv", [0, 2]]],
  ["of one number a time", {}, ["int8", "t", [0]]],
  ["of three numbers a time", {}, ["int8", "t three", [0, 1, 2]]],
  ["not along time", {}, ["int8", "three nv", [0, 1, 2, 3, 4, 5]]],
])("bounds that are %s give no periods", async (_, attributes, edges) => {
  const reader = await station([1], attributes, edges);
  expect([reader.periods(0), reader.description.timeBounds]).toEqual([undefined, undefined]);
  expect(plain(reader.read(0)).sm).toEqual([1]);
});

test("bounds that cannot be decoded fail periods, and not read", async () => {
  const reader = await station([1], {}, ["float64", "t nv", [0, 1e30]]);
  expect(() => reader.periods(0)).toThrow(/beyond any date/);
  expect(plain(reader.read(0)).sm).toEqual([1]);
});

test.each(["t", "stamp", "time"])("cell_methods may call the time %s", async (name) => {
  const cellMethods = `area: mean ${name}: Sum`;
  const reader = await station([1], {}, ["int8", "t nv", [0, 2]], { cell_methods: cellMethods });
  expect(reader.description.columns.sm).toMatchObject({ cellMethods, timeMethod: "sum" });
});

test.each([
  ["time: point", "point"],
  ["time:MEAN", "mean"],
  ["time: lat: mean", "mean"],
  ["lat: time: maximum area: mean", "maximum"],
  ["area: mean where land over sea time: sum", "sum"],
  ["time: mean (interval: 1 hr comment: (once) time: sum)", "mean"],
  ["time: minimum within days time: mean over days", "mean"],
  ["area: mean (time: sum)", undefined],
  ["leadtime: sum", undefined],
  ["time:", undefined],
])("along time, %j says %s", (cellMethods, method) => {
  expect(methodAlong(cellMethods, ["time"])).toBe(method);
});

test("no comment changes the method", () => {
  const comment = fc.array(fc.constantFrom("time:", "sum", " ", "area:", "(time: point)")).map((all) => all.join(""));
  const holds = (text: string) => methodAlong(`lat: sum (${text}) time: mean (${text})`, ["time"]) === "mean";
  fc.assert(fc.property(comment, holds), { seed: 1 });
});
