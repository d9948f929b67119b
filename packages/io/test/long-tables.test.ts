// Tables of many stations, all synthetic.
import { join } from "node:path";
import fc from "fast-check";
import { io } from "tesmo";
import { damaged } from "./damaged-bytes.js";
import { fileWith, folderWith, plain, withWarnings } from "./scratch-files.js";

const file = (...lines: string[]) => fileWith("long.csv", lines.join("\n"));
const LONG = [
  "Site ID,Lat,Lon,date,depth (m),sm",
  ...["13", "14"].flatMap((day) =>
    ["007,47,10", "B,48,11"].flatMap((site, i) =>
      ["0.05", "0.20"].map((depth) => `${site},2020-01-${day},${depth},${i + 1}${day}${depth.slice(1)}`),
    ),
  ),
];
const shallow = { select: { "depth (m)": 0.05 } };
const namesOf = (reader: io.TableReader) => Array.from(reader.grid.gpi, (gpi) => reader.metadata(gpi).name);

describe("select", () => {
  test("it compares numbers by value and texts as written, and drops its columns", async () => {
    const table = plain(await io.readCsv(file(...LONG), { select: { "Site ID": "007", "depth (m)": 0.2 } }));
    expect(table).toEqual({
      time: ["2020-01-13T00:00", "2020-01-14T00:00"],
      Lat: [47, 47],
      Lon: [10, 10],
      sm: [113.2, 114.2],
    });
    await expect(io.readCsv(file(...LONG), { select: { "Site ID": "7" } })).rejects.toThrow('"007", "B"');
    await expect(io.readCsv(file(...LONG), { select: { dept: 1 } })).rejects.toThrow(/no column "dept"/);
  });

  test("another spelling of a value or a station is reported", async () => {
    const path = file(
      "site,lon,lat,date,variable,q",
      "a,1,1,2020-01-13,sm,1",
      "A,1,1,2020-01-14,sm,1",
      "A,1,1,2020-01-15,SM,1",
    );
    const [, warnings] = await withWarnings(() => io.openTable(path, { select: { variable: "sm" } }));
    expect(warnings).toEqual([expect.stringContaining('spell it "SM"'), expect.stringContaining('"a", "A" differ')]);
  });

  test("a column's type is that of the chosen rows", async () => {
    const path = file("date,variable,value", "2020-01-13,sky,clear", "2020-01-13,sm,0.2");
    expect(plain(await io.readCsv(path, { select: { variable: "sm" } })).value).toEqual([0.2]);
  });

  test("without it, a warning names the keys, even those that columns leaves out", async () => {
    const [, warnings] = await withWarnings(() => io.readCsv(file(...LONG), { columns: ["sm"] }));
    expect(warnings).toEqual([expect.stringMatching(/repeated.*"Site ID".*"depth \(m\)".*select/)]);
  });
});

describe("openTable", () => {
  test.each(["csv", "xlsx", "parquet"])("a long table as %s has a point for each station", async (suffix) => {
    const [frame] = await withWarnings(() => io.readCsv(file(...LONG)));
    const path = suffix === "csv" ? file(...LONG) : join(folderWith({}), `long.${suffix}`);
    if (suffix !== "csv") await io.writeTimeSeries(frame, path);
    const reader = await io.openTable(path, shallow);
    expect([namesOf(reader), [...reader.grid.lon]]).toEqual([
      ["007", "B"],
      [10, 11],
    ]);
    expect(plain(await reader.read(1))).toEqual({
      time: ["2020-01-13T00:00", "2020-01-14T00:00"],
      sm: [213.05, 214.05],
    });
  });

  test("several series are refused, or become points of their own; one place only warns", async () => {
    const path = file(...LONG);
    await expect(io.openTable(path)).rejects.toThrow(/"007".*"depth \(m\)" \(0.05, 0.2\).*select.*station/);
    expect(namesOf(await io.openTable(path, { station: ["Site ID", "depth (m)"] }))).toEqual([
      "007/0.05",
      "007/0.20",
      "B/0.05",
      "B/0.20",
    ]);
    const [, warnings] = await withWarnings(() => io.openTable(path, { lon: 1, lat: 1 }));
    expect(warnings).toEqual([expect.stringContaining("several series")]);
  });

  test("a key that columns lists is a value", async () => {
    const [, warnings] = await withWarnings(() => io.openTable(file(...LONG), { columns: ["depth (m)"] }));
    expect(warnings).toEqual([expect.stringMatching(/repeated.*1 more place/)]);
  });

  test("without stations there is a point for each position, in named columns or as WKT", async () => {
    const byName = await io.openTable(
      file("date,x,y,q", "2020-01-13,1,2,5", "2020-01-13,3,4,6", "2020-01-14,1.0,2,7"),
      { lon: "x", lat: "y" },
    );
    expect([[...byName.grid.lat], plain(await byName.read(0)).q, byName.metadata(0)]).toEqual([[2, 4], [5, 7], {}]);
    expect([...(await io.openTable(file("date,location,q", "2020-01-13,POINT (1.5 -2),5"))).grid.lat]).toEqual([-2]);
  });

  test("stations that moved or have no position, and rows without a station, are reported", async () => {
    const rows = [
      "A,,,2020-01-12",
      "A,1,1,2020-01-13",
      "A,1.1,1,2020-01-14",
      "B,-9999,-9999,2020-01-13",
      ",5,5,2020-01-13",
      "C,2,2,2020-01-13",
      "C,2.001,2,2020-01-14",
    ];
    const [reader, warnings] = await withWarnings(() =>
      io.openTable(file("site,lon,lat,date,q", ...rows.map((row) => `${row},1`))),
    );
    expect([namesOf(reader), [...reader.grid.lon], (await reader.read(0)).time.length]).toEqual([
      ["A", "C"],
      [1, 2],
      3,
    ]);
    expect(warnings.map((warning) => warning.split(".csv: ")[1])).toEqual([
      expect.stringMatching(/no position: "B"$/),
      expect.stringMatching(/no station.*\(1\)/),
      expect.stringMatching(/moved.*: "A"$/),
    ]);
  });

  test("impossible positions are refused", async () => {
    await expect(io.openTable(file("date,lon,lat,q", "2020-01-13,45,120,1"))).rejects.toThrow(/swapped/);
    await expect(io.openTable(file("date,lon,lat,q", "2020-01-13,10E,45N,1"))).rejects.toThrow(/"lon".*"10E"/);
  });

  test("a list gives the points, its spelling wins, and digits match by value only where that is clear", async () => {
    const stations = file("Station,Longitude,Latitude,river", "023,1,1,x", "05,2,2,y", "005,3,3,z");
    const [reader, warnings] = await withWarnings(() =>
      io.openTable(file("date,gauge,q", "2020-01-13,23,1", "2020-01-13,5,2"), { stations }),
    );
    expect([reader.metadata(0), plain(await reader.read(0)).q]).toEqual([{ name: "023", river: "x" }, [1]]);
    expect([plain(await reader.read(1)), warnings]).toEqual([
      { time: [], q: [] },
      [expect.stringMatching(/not list them: "5"/)],
    ]);
  });

  test("a folder's tables are joined by station, and one without a station column is named by its file", async () => {
    const folder = folderWith({
      "2019.csv": "site,lon,lat,date,sm\nB,1,1,2019-01-13,1",
      "2020.txt": "date;longitude;latitude;station;sm;flag\n2020-01-13;1;1;B;2;G",
      "A.dat": "date,lon,lat,sm\n2020-01-13,2,2,3",
      "README.txt": "Synthetic",
    });
    const reader = await io.openTable(folder);
    expect(namesOf(reader)).toEqual(["B", "A"]);
    expect(plain(await reader.read(0))).toMatchObject({ sm: [1, 2], flag: ["", "G"] });
    expect(plain(await reader.read(1))).toMatchObject({ sm: [3], flag: [""] });
  });

  test("a station that select has chosen keeps its name, and is one across files", async () => {
    const of = (day: number) => `site,lon,lat,date,v\nA,1,1,2020-01-${day},1\nB,2,2,2020-01-${day},2`;
    const reader = await io.openTable(folderWith({ "1.csv": of(13), "2.csv": of(14) }), { select: { site: "B" } });
    expect([namesOf(reader), plain(await reader.read(0)).v]).toEqual([["B"], [2, 2]]);
  });

  test("in a folder, select needs its value in one file only", async () => {
    const of = (variable: string) =>
      `date,lon,lat,site,variable,value\n2020-01-13,1,1,A,${variable},${variable.length}`;
    const folder = folderWith({ "a.csv": of("rain"), "b.csv": of("sm") });
    expect(plain(await (await io.openTable(folder, { select: { variable: "sm" } })).read(0)).value).toEqual([2]);
    await expect(io.openTable(folder, { select: { variable: "ts" } })).rejects.toThrow(/no row with/);
  });

  test("every row goes to its own station, in any order of rows", async () => {
    const rows = fc.uniqueArray(fc.tuple(fc.nat(400), fc.integer({ min: 10, max: 28 })), {
      minLength: 1,
      maxLength: 400,
      size: "max",
      selector: String,
    });
    await fc.assert(
      fc.asyncProperty(rows, async (pairs) => {
        const reader = await io.openTable(
          file(
            "site,lon,lat,date,q",
            ...pairs.map(([site, day]) => `s${site},${site / 4},0,2020-01-${day},${site}.${day}`),
          ),
        );
        const sites = [...new Set(pairs.map(([site]) => site))];
        expect(namesOf(reader)).toEqual(sites.map((site) => `s${site}`));
        const values = await Promise.all(sites.map(async (_, gpi) => [...(await reader.read(gpi)).column("q").values]));
        expect(values).toEqual(
          sites.map((site) =>
            pairs
              .filter(([own]) => own === site)
              .map((pair) => Number(pair.join(".")))
              .sort((a, b) => a - b),
          ),
        );
      }),
      { numRuns: 15 },
    );
  });
});

test("a damaged logger file or long table gives a result or a TesmoError", async () => {
  const toa5 = '"TOA5","x"\n"TIMESTAMP","lon","lat","v"\n"TS","","","m"\n"","","","Avg"\n"2021-10-31 02:00:00",1,2,3\n';
  const tables = [
    LONG.join("\n"),
    toa5 + toa5,
    "# missing -999\nsite_no\tdatetime\ttz_cd\tlon\tlat\tq\n5s\t20d\t6s\t8s\t8s\t9n\n01\t2021-03-28 02:30\tCST\t1\t2\t-999\n",
    "Year DoY Hour min lon lat q\n- - - - - - mm\n1998 365 23 30 1 2 3\n1998 366 0 0 1 2 4\n",
    'name,Date (GMT-04:00),hhmm,.geo,q\nA,2020-01-13,5,"POINT (1 2)",1\nA,2020-01-13,2400,"POINT (1 2)",2\n',
  ];
  const files = fc.constantFrom(...tables).chain((table) => damaged(Buffer.from(table)));
  const options = fc.constantFrom(
    {},
    { zone: "Europe/Vienna" },
    { lon: 0, lat: 0 },
    { time: [0, 1] },
    { time: "TIMESTAMP" },
    shallow,
  );
  let opened = 0;
  await fc.assert(
    fc.asyncProperty(files, options, async (bytes, chosen) => {
      const read = async () => (await io.openTable(fileWith("t.csv", bytes), chosen)).read(0);
      await withWarnings(read).then(
        () => opened++,
        (error) => expect(error).toMatchObject({ name: "TesmoError" }),
      );
    }),
    { numRuns: 1000 },
  );
  expect(opened).toBeGreaterThan(50);
});
