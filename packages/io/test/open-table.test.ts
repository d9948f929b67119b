import { io } from "../src/index.js";
import { fileWith, folderWith } from "./scratch-files.js";

const wide = fileWith("wide.csv", "time,north,south\n2020-01-01,1,2\n2020-01-02,3,4\n");
const stations = fileWith("list.csv", "name,lon,lat,height\nsouth,10,40,5\nabsent,11,41,6\nnorth,12,50,7\n");

test("with lon and lat, a table is one place with every column", async () => {
  const reader = await io.openTable(wide, { lon: 10, lat: 45 });
  expect(reader.grid.getGridPoints()).toMatchObject([{ gpi: 0, lon: 10, lat: 45 }]);
  expect((await reader.read(0)).columns).toEqual(["north", "south"]);
  await expect(reader.read(1)).rejects.toThrow(/gpi 1/);
});

test("with stations, each is a column of the table, in the list's order and with its metadata", async () => {
  const reader = await io.openTable(wide, { stations });
  expect(reader.metadata(2)).toEqual({ name: "north", height: 7 });
  expect((await reader.read(0)).column("value").values).toEqual([2, 4]);
  expect((await reader.read(1)).time).toHaveLength(0);
  await expect(reader.read(3)).rejects.toThrow(/gpi 3/);
});

test("a station may be a file of a folder, and a damaged one fails only its own read", async () => {
  const folder = folderWith({ "south.csv": "no times\nat all\n", "north.csv": "time;rain\n2020-01-01;1,5\n" });
  const reader = await io.openTable(folder, { stations, decimal: "," });
  expect((await reader.read(2)).column("rain").values).toEqual([1.5]);
  await expect(reader.read(0)).rejects.toThrow(/south\.csv/);
});

test.each([
  [{}, /needs lon and lat.*or stations/],
  [{ lon: "10", lat: 45 }, /lon must be a number/],
  [{ lon: 10, lat: 45, delimeter: ";" }, /delimeter/],
  [{ stations: fileWith("others.csv", "name,lon,lat\neast,1,2\n") }, /no column or file for any name in/],
])("%j is refused in words", (options, message) => expect(io.openTable(wide, options as any)).rejects.toThrow(message));
