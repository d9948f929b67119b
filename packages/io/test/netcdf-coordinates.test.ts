import { EAST, MS, NORTH, numbers, open, place, range, texts } from "./netcdf-conventions-files.js";
import { plain } from "./netcdf-files.js";

const time = numbers("time", [1, 2], MS);
const LENGTHS = { time: 2, y: 1, x: 2, nv: 2 };
const cube = (variables, options = {}, attributes = {}) =>
  open(LENGTHS, { time, ...variables, sm: numbers("time y x", range(4), attributes) }, options);
const longitudes = async (...given: Parameters<typeof cube>) => [...(await cube(...given)).grid.lon];
const lat = numbers("y", [5]);
const tables = { a: numbers("y x", [10, 11], EAST), b: numbers("y x", [50, 51], NORTH) };

test.each([
  ["LON", {}],
  ["Longitude", {}],
  ["x", { standard_name: "Longitude" }],
  ["x", { units: "degree_E" }],
  ["x", { units: "DegreesE" }],
  ["x", { axis: "X", units: "degrees" }],
])("%s with %j is a longitude", async (name, attributes) => {
  expect(await longitudes({ lat, [name]: numbers("x", [3, 190], attributes) })).toEqual([3, -170]);
});

test.each([
  ["lon", { standard_name: "grid_longitude", ...EAST }],
  ["lon", { standard_name: "projection_x_coordinate" }],
  ["lon", { units: "km" }],
  ["x", { axis: "X" }],
])("%s with %j is none, and the error names the option", async (name, attributes) => {
  const variables = { lat, [name]: numbers("x", [3, 4], attributes) };
  await expect(cube(variables)).rejects.toThrow(/no longitude .* coordinates: \{ lon/);
  expect(await longitudes(variables, { coordinates: { lon: name } })).toEqual([3, 4]);
});

test("an axis in plain degrees is no longitude beside a rotated pole", async () => {
  const pole = numbers("", [0], { grid_mapping_name: "rotated_latitude_longitude" });
  const x = numbers("x", [3, 4], { axis: "X", units: "degrees" });
  await expect(cube({ lat, x, pole })).rejects.toThrow(/no longitude/);
});

test("radians become degrees", async () => {
  const lon = numbers("x", [Math.PI / 2, -Math.PI], { units: "radian" });
  expect(await longitudes({ lat, lon })).toEqual([90, -180]);
});

test("a position that the data lists comes before the usual name, which comes before the first", async () => {
  const variables = { ...tables, lon: numbers("x", [3, 4]), lat };
  expect(await longitudes(variables)).toEqual([3, 4]);
  expect(await longitudes(variables, {}, { coordinates: "absent a b" })).toEqual([10, 11]);
});

test("on a staggered grid the variables that are asked for choose the pair", async () => {
  const variables = {
    time,
    ...tables,
    lonU: numbers("y u", [10.5], EAST),
    latU: numbers("y u", [50.5], NORTH),
    sm: numbers("time y x", range(4), { coordinates: "a b" }),
    wind: numbers("time y u", [7, 8], { coordinates: "lonU latU" }),
  };
  expect((await open({ ...LENGTHS, u: 1 }, variables)).columns).toEqual(["sm"]);
  expect([...(await open({ ...LENGTHS, u: 1 }, variables, { variables: ["wind"] })).grid.lat]).toEqual([50.5]);
});

test("bounds are neither coordinates nor columns", async () => {
  const edges = numbers("x nv", range(4), EAST);
  expect(await longitudes({ edges, x: numbers("x", [3, 4], { ...EAST, bounds: "edges" }), lat })).toEqual([3, 4]);
  const dated = { time: numbers("time", [1, 2], { ...MS, climatology: "span" }), span: numbers("time nv", range(4)) };
  const reader = await open(LENGTHS, { ...place(), ...dated, sm: numbers("time", [5, 6]) }, { select: { nv: 0 } });
  expect(reader.columns).toEqual(["sm"]);
});

test("time units make a time only of a dimension's coordinate or of a listed variable", async () => {
  const station = (variables) => open({ t: 2 }, { ...place(), ...variables });
  const sm = (attributes = {}) => numbers("t", [5, 6], attributes);
  const stamps = numbers("t", [1, 2], MS);
  expect(plain((await station({ sm: sm(MS), t: stamps })).read(0))).toEqual({ time: [1, 2], sm: [5, 6] });
  expect(plain((await station({ stamps, sm: sm({ coordinates: "stamps" }) })).read(0)).time).toEqual([1, 2]);
  await expect(station({ stamps, sm: sm() })).rejects.toThrow(/no time .* coordinates: \{ time/);
});

test("a time with a dimension comes before a scalar, and a shared one before one that varies by location", async () => {
  const variables = { lon: numbers("x", [3, 4]), lat: numbers("x", [5, 6]), t: numbers("t", [1, 2], MS) };
  for (const time of [numbers("", [9], MS), numbers("x t", [9, 8, 7, 6], MS)]) {
    const reader = await open({ x: 2, t: 2 }, { time, ...variables, sm: numbers("x t", range(4)) });
    expect(reader.description.coordinates.time).toBe("t");
  }
});

test("coordinates refuses an unknown role or variable", async () => {
  await expect(cube(tables, { coordinates: { lon: "c" } })).rejects.toMatchObject({ code: "INVALID_OPTION" });
  await expect(cube(tables, { coordinates: { x: "a" } })).rejects.toThrow(/coordinates has no option "x"/);
});

describe("a position along the samples", () => {
  const rows = (lon: number[], more = {}) =>
    open(
      { time: 3, width: 2 },
      {
        time: numbers("time", [1, 2, 3], MS),
        lon: numbers("time", lon),
        lat: numbers("time", [5, 5, 5]),
        sm: numbers("time", [7, 8, 9]),
        ...more,
      },
    );

  test("is one location if no row has another", async () => {
    const id = texts("time width", ["A1", "A1", "A1"], 2, { cf_role: "timeseries_id" });
    const reader = await rows([NaN, 4, 4], { id });
    expect([[...reader.grid.lon], reader.columns, reader.metadata(0).station]).toEqual([[4], ["sm", "id"], "A1"]);
  });

  test("is refused if it moves or is all missing, unless the file has a fixed one too", async () => {
    await expect(rows([4, 4, 4.5])).rejects.toThrow(/moves: lon goes from 4 to 4.5/);
    await expect(rows([NaN, NaN, NaN])).rejects.toThrow(/no position/);
    const reader = await rows([4, 4, 4.5], { x: numbers("", [6], EAST), y: numbers("", [7], NORTH) });
    expect([[...reader.grid.lon], reader.columns]).toEqual([[6], ["lon", "lat", "sm"]]);
  });

  test("may be a cube's, repeated for each image", async () => {
    const repeated = { lon: numbers("time y x", [3, 4, 3, 4]), lat: numbers("time y x", [5, 6, 5, 6]) };
    const reader = await cube(repeated);
    expect([[...reader.grid.lat], plain(reader.read(1))]).toEqual([[5, 6], { time: [1, 2], sm: [1, 3] }]);
  });
});

test("validRange reaches every column", async () => {
  const sm = ["int16", "time", [10, 300], { scale_factor: 0.5, valid_range: [0, 200] }];
  const valuesWith = async (validRange) =>
    plain((await open(LENGTHS, { ...place(), time, sm }, { validRange })).read(0)).sm;
  expect(await valuesWith("stored")).toEqual([5, NaN]);
  expect(await valuesWith("unpacked")).toEqual([5, 150]);
  await expect(valuesWith("packed")).rejects.toThrow(/validRange cannot be "packed"/);
});
