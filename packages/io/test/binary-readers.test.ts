// What netCDF and Parquet have in common: any name for a column, and files that come and go.
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableOf } from "@tesmo/core-series";
import { parquetWriteBuffer } from "hyparquet-writer";
import { io } from "tesmo";
import { classicFile } from "./classic-files.js";
import { makeFile, newFolder, newPath, plain } from "./netcdf-files.js";

const NAMES = ["sm", "constructor", "2024", "__proto__", "toString", "7"];
const MS = { units: "milliseconds since 1970-01-01" };
const contents = (frame: any) => [frame.columns, tableOf(frame).columns.map((column) => [...column])];
const EXPECTED = [NAMES, NAMES.map((_, i) => [i, 10 + i])];

function parquetWith(columns: any[], options = {}) {
  const path = join(newFolder(), "a.parquet");
  const time = { name: "time", data: columns[0].data.map((_: unknown, i: number) => new Date(i)) };
  writeFileSync(path, Buffer.from(parquetWriteBuffer({ columnData: [time, ...columns], ...options })));
  return path;
}

test("a column may have any name, and keeps its place, in Parquet and from there in netCDF", async () => {
  const data = await io.readParquet(parquetWith(NAMES.map((name, i) => ({ name, data: [i, 10 + i] }))));
  expect(contents(data)).toEqual(EXPECTED);

  const path = newPath();
  const attributes = Object.fromEntries([["__proto__", { units: "m" }]]);
  await io.writeNetcdf(path, [{ gpi: 1, lon: 0, lat: 0, data }], { attributes });
  const reader = await io.openNetcdf(path);
  expect(contents(reader.read(1))).toEqual(EXPECTED);
  expect(Object.entries(reader.units)).toEqual([["__proto__", "m"]]);
  expect(NAMES.filter((name) => Object.hasOwn(reader.description.columns, name))).toEqual(NAMES);
  expect((await io.openNetcdf(path, { variables: ["toString", "7"] })).columns).toEqual(["toString", "7"]);
  await expect(io.openNetcdf(path, { variables: ["valueOf"] })).rejects.toMatchObject({ code: "UNKNOWN_COLUMN" });
});

test("Parquet's groups of rows are joined in order", async () => {
  const columns = [
    { name: "v", data: [1, null, 3, 4, 5] },
    { name: "flag", data: ["a", "b", null, "d", "e"] },
  ];
  expect(plain(await io.readParquet(parquetWith(columns, { rowGroupSize: 2 })))).toEqual({
    time: [0, 1, 2, 3, 4],
    v: [1, NaN, 3, 4, 5],
    flag: ["a", "b", "", "d", "e"],
  });
});

test("two Parquet columns of one name are refused", async () => {
  const path = parquetWith([1, 2].map((value) => ({ name: "v", data: [value] })));
  await expect(io.readParquet(path)).rejects.toThrow(/two columns named "v"/);
});

describe.each([
  ["netCDF-4", makeFile],
  [
    "netCDF-3",
    async (lengths: any, variables: any, path: string) => writeFileSync(path, classicFile(lengths, variables)),
  ],
])("a file in %s that was away is read when it is back", (_, make) => {
  test.each(["file", "folder"])("opened as a %s", async (kind) => {
    const folder = newFolder();
    const paths = [1, 2, 3, 4, 5, 6].map((id) => join(folder, `${id}.nc`));
    for (const [gpi, path] of paths.entries()) {
      const variables = {
        gpi: ["int32", "station", [gpi]],
        lon: ["float64", "station", [0]],
        lat: ["float64", "station", [0]],
        time: ["int32", "obs", [5], { ...MS, bounds: "edges" }],
        edges: ["int32", "obs nv", [4, 6]],
        sm: ["int32", "station obs", [9]],
      };
      await make({ station: 1, obs: 1, nv: 2 }, variables, path);
    }
    const reader = await io.openNetcdf(kind === "file" ? paths[1] : folder);
    renameSync(paths[1], `${paths[1]}.away`);
    expect(() => reader.read(1)).toThrow(/2\.nc/);
    expect(() => reader.periods(1)).toThrow(/2\.nc/);
    renameSync(`${paths[1]}.away`, paths[1]);
    expect(plain(reader.read(1))).toEqual({ time: [5], sm: [9] });
    expect([...reader.periods(1)!.end]).toEqual([6]);
  });
});
