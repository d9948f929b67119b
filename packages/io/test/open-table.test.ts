import { io } from "../src/index.js";
import { fileWith, folderWith, withWarnings } from "./scratch-files.js";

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
  [{ lon: "10", lat: 45 }, /two numbers or two names/],
  [{ lon: 10, lat: 45, delimeter: ";" }, /delimeter/],
  [{ stations: fileWith("others.csv", "name,lon,lat\neast,1,2\n") }, /no column or file for any name in/],
])("%j is refused in words", (options, message) => expect(io.openTable(wide, options as any)).rejects.toThrow(message));

describe("a station never gets other data", () => {
  const listOf = (...names: string[]) => ({
    stations: fileWith("list.csv", `name,lon,lat\n${names.map((name, i) => `${name},${i},1\n`).join("")}`),
  });
  /** The nth file or column holds the value n. */
  const folderOf = (...files: string[]) =>
    folderWith(Object.fromEntries(files.map((file, i) => [file, `time,value\n2020-01-01,${i}\n`])));
  const tableOf = (...names: string[]) => fileWith("wide.csv", `time,${names}\n2020-01-01,${[...names.keys()]}\n`);
  async function valuesOf(path: string, names: string[]) {
    const reader = await io.openTable(path, listOf(...names));
    return Promise.all(names.map(async (_, gpi) => (await reader.read(gpi)).column("value").values[0]));
  }

  test.each([
    [folderOf("A.csv", "A.txt"), ["A"], /"A" could be the file "A.csv" or the file "A.txt"/],
    [folderOf("A", "A.csv.gz"), ["A"], /"A" or the file "A.csv.gz"/],
    [folderOf("A.csv", "a.txt"), ["A"], /"A.csv" or the file "a.txt"/],
    [folderOf("A.csv", "A.txt"), ["A", "A.txt"], /"A.csv" or the file "A.txt"/],
    [folderOf("A.csv"), ["A", "A.csv"], /"A" and "A.csv" would both get the file "A.csv"/],
    [tableOf("A", "A"), ["A"], /the column "A" or another column "A", read as "A.1"/],
    [tableOf("A", "B", "A"), ["A", "A"], /another column "A"/],
    [tableOf("a", "A"), ["A"], /the column "A" or the column "a"/],
  ])("a doubt is refused, and both sides are named (%#)", (path, names, message) =>
    expect(io.openTable(path, listOf(...names))).rejects.toThrow(message),
  );

  test.each([
    [folderOf("A.csv", "A.txt"), ["A.txt", "A.csv"], [1, 0]],
    [folderOf("A.csv", "B.csv", "B.txt"), ["A"], [0]],
    [folderOf("A/notes.txt", "A.csv"), ["A"], [1]],
    [tableOf("a", "A"), ["A", "a"], [1, 0]],
    [tableOf("A", "A"), ["A.1", "A"], [1, 0]],
    [tableOf("B", "B", "A"), ["A"], [2]],
    [tableOf("km12", "km12.1"), ["km12"], [0]],
  ])("names that leave no doubt are read without a warning (%#)", async (path, names, values) => {
    expect(await withWarnings(() => valuesOf(path, names))).toEqual([values, []]);
  });

  test("a name is found however its accents are encoded", async () => {
    expect(await valuesOf(folderOf("A.csv", "Mu\u0308hle.csv"), ["M\u00fchle"])).toEqual([1]);
  });

  test("stations of one name share its one column, with a warning", async () => {
    const [values, warnings] = await withWarnings(() => valuesOf(tableOf("B", "A"), ["A", "B", "A"]));
    expect(values).toEqual([1, 0, 1]);
    expect(warnings).toEqual([expect.stringContaining('the name "A" twice')]);
  });

  test.each([
    ["name,lon,lat,Name\nA,1,1,B\n", /two columns for name that differ, "name" and "Name"/],
    ["name,lon,lat,lon\nA,1,1,2\n", /two columns for lon/],
  ])("a list with two names or positions for a station is refused (%#)", (text, message) =>
    expect(io.openTable(tableOf("A", "B"), { stations: fileWith("list.csv", text) })).rejects.toThrow(message),
  );

  test("a list may repeat a column that agrees with itself", async () => {
    const stations = fileWith("list.csv", "name,lon,lat,name\n007,1,1,007\n");
    expect((await io.openTable(tableOf("007", "B"), { stations })).metadata(0).name).toBe("007");
  });
});
