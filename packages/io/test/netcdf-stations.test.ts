import { writeFileSync } from "node:fs";
import { io } from "tesmo";
import { classicFile } from "./classic-files.js";
import { MS, collectWarnings, folderOf, numbers, open, place, range, texts } from "./netcdf-conventions-files.js";
import { makeFile, newPath, plain } from "./netcdf-files.js";

const warnings = collectWarnings();
const time = numbers("time", [1, 2], MS);
const ID = { cf_role: "timeseries_id" };
const SITES = { site: 2, time: 2, width: 6, layer: 2 };
const sites = { lon: numbers("site", [1, 2]), lat: numbers("site", [3, 4]), time, sm: numbers("site time", range(4)) };

test.each([
  ["site obs", [3, 1, NaN, 5, NaN, NaN], range(6), [4, 3, 0, 1, 0, 0, 5, 6, 0, 0, 0, 0]],
  ["obs site", [3, 5, 1, NaN, NaN, NaN], [0, 3, 1, 4, 2, 5], [4, 3, 5, 6, 0, 1, 0, 0, 0, 0, 0, 0]],
])("a time along (%s) gives each location its own rows and periods", async (along, times, values, bounds) => {
  const reader = await open(
    { site: 2, obs: 3, nv: 2 },
    {
      ...sites,
      time: numbers(along, times, { ...MS, bounds: "span" }),
      span: numbers(`${along} nv`, bounds),
      sm: numbers(along, values),
    },
  );
  expect(reader.layout).toBe("incomplete");
  expect([0, 1].map((gpi) => plain(reader.read(gpi)))).toEqual([
    { time: [1, 3], sm: [1, 0] },
    { time: [5], sm: [3] },
  ]);
  expect([0, 1].map((gpi) => [...reader.periods(gpi)!.end])).toEqual([[1, 4], [6]]);
});

describe("a gathered cube", () => {
  const gathered = (compress: string, list: number[]) =>
    open(
      { lat: 2, lon: 3, land: 2, time: 2 },
      {
        lat: numbers("lat", [10, 20]),
        lon: numbers("lon", [1, 2, 359]),
        time,
        land: ["int32", "land", list, { compress }],
        sm: numbers("time land", range(4)),
      },
    );

  test.each([
    ["lat lon", [3, 2]],
    ["lon lat", [1, 4]],
  ])("counts through (%s), and has the gpis of the whole cube", async (compress, list) => {
    const { layout, grid, read } = await gathered(compress, list);
    expect([layout, [...grid.gpi], [...grid.lon], [...grid.lat]]).toEqual(["cube", [2, 3], [-1, 1], [10, 20]]);
    expect(plain(read(2)).sm).toEqual([1, 3]);
    expect(() => read(0)).toThrow(/no grid point 0/);
  });

  test("refuses a pixel beyond the cube", () =>
    expect(gathered("lat lon", [1, 6])).rejects.toThrow(/lists the pixel 6, but the pixels count from 0 to 5/));
});

describe("an array of characters", () => {
  test("is a column of UTF-8 text without its padding", async () => {
    const flag = texts("site time width", ["ok", "ok", " für  ", ""], 6);
    const reader = await open(SITES, { ...sites, flag });
    expect([0, 1].flatMap((gpi) => plain(reader.read(gpi)).flag)).toEqual(["ok", "ok", " für", ""]);
  });

  test.each(["layer", "label"])("called %s gives select its labels, and a number stays a position", async (name) => {
    const variables = {
      ...sites,
      [name]: texts("layer width", ["top", "deep"], 6),
      sm: numbers("layer site time", range(8)),
    };
    for (const layer of ["deep", 1])
      expect(plain((await open(SITES, variables, { select: { layer } })).read(0)).sm).toEqual([4, 5]);
    await expect(open(SITES, variables, { select: { layer: "dep" } })).rejects.toThrow(/Did you mean "deep"/);
  });

  test("does not hide that the numbers need select", () => {
    const variables = {
      ...sites,
      sm: numbers("layer site time", range(8)),
      flag: texts("site time width", [..."abcd"], 6),
    };
    return expect(open(SITES, variables)).rejects.toThrow(/select: \{ layer: 0 \}/);
  });
});

describe("metadata", () => {
  test("has each variable with one value a location, and undefined where that is missing", async () => {
    const alt = ["int16", "site", [30, -1], { _FillValue: -1, scale_factor: 0.5 }];
    const { metadata } = await open(
      SITES,
      { ...sites, alt, clay: numbers("site layer", range(4)) },
      { select: { layer: 1 } },
    );
    expect([metadata(0), metadata(1)]).toEqual([
      { lon: 1, lat: 3, alt: 15, clay: 1 },
      { lon: 2, lat: 4, alt: undefined, clay: 3 },
    ]);
    expect(() => metadata(2)).toThrow(/no grid point 2/);
  });

  test("takes the station from the id, else the locations' coordinate, else station_name", async () => {
    const named = (name: string, attributes = {}) => texts("site width", ["", name], 6, attributes);
    const variables = { station_name: named("third"), site: named("second"), code: named("0042", ID) };
    const found = [];
    for (const count of [3, 2, 1, 0]) {
      const reader = await open(SITES, { ...sites, ...Object.fromEntries(Object.entries(variables).slice(0, count)) });
      found.push(reader.metadata(1).station);
    }
    expect(found).toEqual(["0042", "second", "third", undefined]);
  });

  test("of a cube has its fields without time, in either order", async () => {
    const axes = { lat: numbers("lat", [1, 2]), lon: numbers("lon", [1, 2, 3]), time };
    const fields = { a: numbers("lat lon", range(6)), b: numbers("lon lat", range(6)) };
    const reader = await open(
      { time: 2, lat: 2, lon: 3 },
      { ...axes, ...fields, sm: numbers("time lat lon", range(12)) },
    );
    expect([reader.metadata(2), reader.metadata(3)]).toEqual([
      { a: 2, b: 4 },
      { a: 3, b: 1 },
    ]);
  });

  test("keeps every digit of an id beyond 2⁵³, as text", async () => {
    const ids = [2n ** 60n + 1n, 2n ** 60n + 2n];
    const path = newPath();
    writeFileSync(path, classicFile(SITES, { ...sites, code: ["int64", "site", ids, ID] }, { version: 5 }));
    const { grid, metadata } = await io.openNetcdf(path);
    expect([...grid.gpi].map((gpi) => [gpi, metadata(gpi).station])).toEqual(ids.map((id, i) => [i, String(id)]));
    const ofHdf5 = await io.openNetcdf(await makeFile(SITES, { ...sites, gpi: ["int64", "site", [-5, 2 ** 60]] }));
    expect([0, 1].map((gpi) => ofHdf5.metadata(gpi).station)).toEqual(["-5", "1152921504606846976"]);
  });
});

describe("a folder of station files", () => {
  const station = (lon: number, more = {}, start = 1): any => [
    { time: 2, width: 4, nv: 2, layer: 2, one: 1 },
    { ...place(lon), time: numbers("time", [start, start + 2], MS), sm: numbers("time", [lon, start]), ...more },
  ];
  const called = (name: string) => ({ station_name: texts("width", [name], 4) });
  const stationsOf = ({ grid, metadata }) => [...grid.gpi].map((gpi) => [gpi, metadata(gpi).station]);

  test("numbers its locations as they are met, around the numeric ids, and names them after their files", async () => {
    const files = {
      "b.nc": station(1),
      "Z.v1.nc": station(2, called("zed")),
      "c.nc": station(3, { gpi: numbers("", [1]) }),
    };
    expect(stationsOf(await io.openNetcdf(folderOf(files)))).toEqual([
      [0, "zed"],
      [1, "c"],
      [2, "b"],
    ]);
  });

  test.each([[called("A")], [{ location_id: numbers("", [0]) }]])("joins the rows of one id: %#", async (id) => {
    const later = {
      time: numbers("time", [0.002, 0.004], { units: "seconds since 1970-01-01", bounds: "span" }),
      span: numbers("time nv", [0.001, 0.002, 0.003, 0.004]),
      sm: ["int8", "time", [4, 6], { scale_factor: 10 }],
      flag: texts("time width", ["G", "D"], 4),
      alt: numbers("", [80]),
    };
    const folder = folderOf({ "1.nc": station(7.1, id), "2.nc": station(Math.fround(7.1), { ...id, ...later }) });
    const reader = await io.openNetcdf(folder);
    expect([...reader.grid.gpi]).toEqual([0]);
    expect(plain(reader.read(0))).toEqual({ time: [1, 2, 3, 4], sm: [7.1, 40, 1, 60], flag: ["", "G", "", "D"] });
    expect([...reader.periods(0)!.start]).toEqual([NaN, 1, NaN, 3]);
    expect(reader.metadata(0).alt).toBe(80);
  });

  test("refuses one id at two positions, naming both files", async () => {
    const folder = folderOf({ "a.nc": station(1, called("A")), "b.nc": station(1.001, called("A")) });
    await expect(io.openNetcdf(folder)).rejects.toThrow(/id "A", in a.nc \(lon 1, .* and b.nc \(lon 1.001/);
  });

  test("has the columns of all files, and variables and select need be met by one only", async () => {
    const layered = { layer: numbers("layer", [5, 10]), ts: numbers("time layer", range(4)) };
    const folder = folderOf({ "a.nc": station(1), "b.nc": station(2, layered) });
    const { read } = await io.openNetcdf(folder, { variables: ["ts"], select: { layer: 10 } });
    expect([0, 1].map((gpi) => plain(read(gpi)).ts)).toEqual([
      [NaN, NaN],
      [1, 3],
    ]);
    await expect(io.openNetcdf(folder, { variables: ["rain"] })).rejects.toMatchObject({ code: "UNKNOWN_COLUMN" });
    await expect(io.openNetcdf(folder, { select: { level: 1 } })).rejects.toThrow(/no further dimension "level"/);
  });

  test("never leaves a column missing because one file needs select for it, or has it as text", async () => {
    const beside = (sm: any) => io.openNetcdf(folderOf({ "a.nc": station(1), "b.nc": station(2, { sm }) }));
    await expect(beside(numbers("time layer", range(4)))).rejects.toThrow(/b.nc has the further dimension layer/);
    await expect(beside(texts("time width", ["1", "2"], 4))).rejects.toThrow(/numbers in a.nc and text in b.nc/);
  });

  test("warns of units that differ, and of files without an id at one position", async () => {
    const sm = (units: string) => ({ sm: numbers("time", [1, 2], { units }) });
    const reader = await io.openNetcdf(folderOf({ "a.nc": station(1, sm("%")), "b.nc": station(1, sm("1")) }));
    expect(reader.grid.gpi).toHaveLength(2);
    expect(warnings).toEqual([
      expect.stringMatching(/sm is in "%" in .*a.nc, but in "1" in b.nc/),
      expect.stringMatching(/a.nc and b.nc have the same position/),
    ]);
  });

  test("takes cubes of one pixel as stations, unless they are the dates of one", async () => {
    const tower = (lon: number): any => [
      { time: 2, y: 1, x: 1 },
      { lon: numbers("y x", [lon]), lat: numbers("y x", [2]), time, sm: numbers("time y x", [lon, 0]) },
    ];
    const reader = await io.openNetcdf(folderOf({ "a.nc": tower(1), "b.nc": tower(2) }));
    expect([reader.metadata(1).station, plain(reader.read(1)).sm]).toEqual(["b", [2, 0]]);
    await expect(io.openNetcdf(folderOf({ "a.nc": tower(1), "b.nc": tower(1) }))).rejects.toThrow(/a cube among/);
  });
});
