// Headers, clocks, zones and codes, on synthetic tables.
import fc from "fast-check";
import { TimeFrame, io } from "tesmo";
import { farValues } from "../src/table/missing-codes.js";
import { fileWith, plain, withWarnings } from "./scratch-files.js";

const file = (...lines: string[]) => fileWith("table.csv", lines.join("\n"));
async function attempt(lines: string[], options = {}) {
  const [frame, warnings] = await withWarnings(() => io.readCsv(file(...lines), options));
  return { ...plain(frame), zone: frame.zone, warnings } as any;
}
const unitsOf = async (lines: string[]) =>
  (await withWarnings(() => io.openTable(file(...lines), { lon: 0, lat: 0 })))[0].units;

const TOA5 = ['"TOA5","Bed","CR6"', '"TIMESTAMP","RECORD","VWC_Avg"', '"TS","RN","m^3/m^3"', '"","","Avg"'];
const logged = (day: number) => [0, 1].map((hour) => `"2022-05-0${day} 0${hour}:00:00",${hour},0.${day}`);
const RDB = ["# Synthetic", "site_no\tdatetime\ttz_cd\tq", "15s\t20d\t6s\t14n"];

describe("headers", () => {
  test.each([{}, { time: "TIMESTAMP" }, { time: 0 }])(
    "the header is the line that names the time, with %j",
    async (options) => {
      const table = await attempt([...TOA5, ...logged(1)], { ...options, zone: "UTC" });
      expect(table).toMatchObject({ RECORD: [0, 1], VWC_Avg: [0.1, 0.1], warnings: [] });
    },
  );

  test("a TOA5 file has its names in line 2, whatever the time is called", async () => {
    expect((await attempt([...TOA5.map((line) => line.replace("TIMESTAMP", "TMSTAMP")), ...logged(1)])).RECORD).toEqual(
      [0, 1],
    );
  });

  test("units come from the line below the header, or else from square brackets", async () => {
    expect(await unitsOf([...TOA5, ...logged(1)])).toEqual({ RECORD: "RN", VWC_Avg: "m^3/m^3" });
    expect(await unitsOf(["date,a,b,c [mm]", "-,[K],-,", "2020-01-13,1,2,3"])).toEqual({ a: "K", "c [mm]": "mm" });
  });

  test("a line of units that names the time too is not the header", async () => {
    const lines = ["#YY MM DD hh mm WSPD PRES", "#yr mo dy hr mn m/s hPa", "2020 01 13 06 30 1.5 1010"];
    expect(await attempt(lines)).toMatchObject({ time: ["2020-01-13T06:30"], WSPD: [1.5] });
  });

  test.each(["Date:;today", "Time zone;UTC", "Datum;13.01.2020"])("the title %s is no header", async (title) => {
    expect((await attempt([title, "stamp;q", "2020-01-13;1"])).q).toEqual([1]);
  });

  test("a name of release 0.1.0 still works, with a warning that gives the true one", async () => {
    const table = await attempt([...TOA5, ...logged(1)], { columns: ["Avg", "column1"], zone: "UTC" });
    expect(table).toMatchObject({ Avg: [0.1, 0.1], column1: [0, 1] });
    expect(table.warnings.join()).toMatch(/"RECORD".*"VWC_Avg"/);
  });

  test("RDB's s columns are text", async () => {
    expect(await attempt([...RDB, "007\t2020-01-13\tEST\t1"])).toMatchObject({
      site_no: ["007"],
      q: [1],
      warnings: [],
    });
  });

  test.each([{}, { time: "TIMESTAMP" }])("joined downloads are read whole, however short, with %j", async (options) => {
    const table = await attempt([...TOA5, ...logged(1), ...TOA5, ...logged(2)], options);
    expect(table.VWC_Avg).toEqual([0.1, 0.1, 0.2, 0.2]);
  });

  test("a short download that another header follows is not taken for a title", async () => {
    const other = TOA5.map((line) => line.replace("VWC", "T"));
    await expect(attempt([...TOA5, ...logged(1), ...other, ...logged(2)])).rejects.toThrow(/line 8: .*another.*line 2/);
  });

  test("a first row with a damaged time is not passed over in silence", async () => {
    const lines = ["site,date,q", "A,soon,1.5", "A,2020-01-13,2.5"];
    expect((await attempt(lines)).warnings).toEqual([expect.stringContaining("line 2 has no time")]);
    await expect(attempt(lines, { time: "date" })).rejects.toThrow(/line 2/);
  });

  test("a header with fewer names than fields is reported", async () => {
    expect((await attempt(["date,q", "2020-01-13,1,5"])).warnings).toEqual([expect.stringContaining("2 names for 3")]);
  });

  test("blanks are tried if tabs show no time, and unnamed parts are proposed", async () => {
    expect((await attempt(["Year Mnth Day q", "2020 01 13\t1.5"])).q).toEqual([1.5]);
    await expect(attempt(["7 2020 01 13\t1.5"])).rejects.toThrow("time: [1, 2, 3]");
    expect((await attempt(["7 2020 01 13\t1.5"], { time: [1, 2, 3] })).time).toEqual(["2020-01-13T00:00"]);
  });
});

describe("clocks", () => {
  const clocks = async (name: string, cells: unknown[], options = {}) =>
    (await attempt([`date;${name};q`, ...cells.map((cell) => `2020-01-13;${cell};1`)], options)).time.map(
      (time: string) => time.slice(8),
    );

  test.each([
    ["x", ["", "6:30"], ["13T00:00", "13T06:30"]],
    ["x", ["06Z", "18Z"], ["13T06:00", "13T18:00"]],
    ["Hour (UTC)", [1, 24], ["13T01:00", "14T00:00"]],
    ["time", ["0,25", "13,5"], ["13T00:15", "13T13:30"]],
    ["obs_time", [5, 30], ["13T00:05", "13T00:30"]],
    ["hhmm", [5, 2400], ["13T00:05", "14T00:00"]],
    ["TIME", ["000500", 133000], ["13T00:05", "13T13:30"]],
    ["hr;min", ["1;5", "1;10"], ["13T01:05", "13T01:10"]],
    ["hr;min;max", ["1;5;9", "2;10;20"], ["13T01:00", "13T02:00"]],
    ["hr;min;max", ["1;5;9", "1;10;20"], ["13T01:05", "13T01:10"]],
    ["hr;minute;min;max", ["1;5;8;9", "2;10;7;20"], ["13T01:05", "13T02:10"]],
    ["", ["0005", "1330"], ["13T00:05", "13T13:30"]],
  ])("a column %j with %j is the time of day", async (name, cells, expected) => {
    expect(await clocks(name, cells)).toEqual(expected);
  });

  test.each([
    ["slot", [1, 2], {}],
    ["hour", [1, 61], {}],
    ["", [5, 1330], {}],
    ["hour", [1, 2], { columns: ["hour"] }],
    ["x", ["06Z", "18Z"], { columns: ["x"] }],
    ["hour", [1, 2], { time: "date" }],
  ])("a column %j with %j stays a column, with %j", async (name, cells, options) => {
    expect(await clocks(name, cells, options)).toEqual(["13T00:00", "13T00:00"]);
  });

  test("dates that repeat only across stations give no clock", async () => {
    expect((await attempt(["site,date,time,q", "A,2020-01-13,700,1", "B,2020-01-13,800,2"])).q).toEqual([1, 2]);
    const { time } = await attempt(["site,date,obs_time,q", "A,2020-01-13,700,1", "B,2020-01-13,800,2"]);
    expect(time).toEqual(["2020-01-13T00:00", "2020-01-13T00:00"]);
  });

  test("a depth of water is a value, and does not hide the repeats", async () => {
    expect((await attempt(["date,hour,depth", "2020-01-13,1,0.5", "2020-01-13,2,0.6"])).time[1]).toBe(
      "2020-01-13T02:00",
    );
  });

  test("a humidity called HR after a date in parts is a value", async () => {
    expect((await attempt(["year,month,day,HR", "2020,1,13,35", "2020,1,14,48"])).HR).toEqual([35, 48]);
  });

  test("time names any clock, and a bad one names its line", async () => {
    expect(await clocks("slot", [1, 2], { time: ["date", "slot"] })).toEqual(["13T01:00", "13T02:00"]);
    await expect(clocks("slot", [100, 161], { time: [0, 1] })).rejects.toThrow(/line 3: "161" is no time of day/);
    const lines = ["year,month,day,hour,q", "2020,1,13,1,1", "2020,1,13,x,1", "2020,1,13,3,1"];
    await expect(attempt(lines)).rejects.toThrow(/line 3/);
  });

  test("the day after a year's last has its midnight only", async () => {
    const ending = (last: string) => attempt(["Year,DoY,Hour,q", "1998,365,23.5,1", last]);
    expect((await ending("1998,366,0,2")).time[1]).toBe("1999-01-01T00:00");
    await expect(ending("1998,366,0.5,2")).rejects.toThrow(/line 3/);
    await expect(attempt(["year,doy,q", "1998,365,1", "1998,366,1"])).rejects.toThrow(/line 3/);
  });

  test("any minutes read back from HHmm, from hours with a fraction and from two fields", async () => {
    const minutes = fc.uniqueArray(fc.integer({ min: 0, max: 1380 }), { minLength: 1, maxLength: 8 });
    const forms = fc.constantFrom<[string, (minute: number) => unknown]>(
      ["hhmm", (m) => Math.floor(m / 60) * 100 + (m % 60)],
      ["hour", (m) => (m / 60).toFixed(5)],
      ["hour;minute", (m) => `${Math.floor(m / 60)};${m % 60}`],
    );
    await fc.assert(
      fc.asyncProperty(minutes, forms, async (some, [name, spell]) => {
        const all = [...some.sort((a, b) => a - b), 1439];
        const expected = all.map((m) => new Date(Date.UTC(2020, 0, 13, 0, m)).toISOString().slice(8, 16));
        expect(await clocks(name, all.map(spell))).toEqual(expected);
      }),
      { numRuns: 60 },
    );
  });
});

describe("zones", () => {
  const noon = (name: string, suffix = "", options = {}) =>
    attempt([`${name};q`, `2021-07-15 12:00${suffix};1`], options);

  test.each([
    ["+05:30", "+05:30"],
    ["UTC+1", "+01:00"],
    ["GMT-04:00", "-04:00"],
    ["UTC-0", "UTC"],
    ["PST", "-08:00"],
    ["CET", "CET"],
  ])("the zone %s is %s", (zone, expected) => {
    expect(TimeFrame.from({ time: [0], columns: {}, zone }).zone).toBe(expected);
    expect(TimeFrame.from({ time: [0], columns: {} }).withZone(zone).zone).toBe(expected);
  });

  test.each(["BST", "ast", "IST", "CST", "SystemV/EST5", "+25:00"])("%s is no zone", async (zone) => {
    await expect(noon("t", "", { zone })).rejects.toThrow(/Unknown zone/);
  });

  test.each([
    ["Date Time, GMT-04:00", "16:00", "-04:00"],
    ["time_utc", "12:00", "UTC"],
    ["DateEST", "17:00", "-05:00"],
    ["Time (UTC+5.5)", "06:30", "+05:30"],
    ["time Etc/GMT-1", "11:00", "+01:00"],
    ["Datum (MEZ, UTC+1)", "11:00", "+01:00"],
    ["time_west", "12:00", "UTC"],
  ])("the header %s places noon at %s", async (name, clock, zone) => {
    expect(await noon(name)).toMatchObject({ time: [`2021-07-15T${clock}`], zone, warnings: [] });
  });

  test.each(["TIMESTAMP_END", "local_time", "Date (LST)", "time CST", "Time (CET/CEST)"])(
    "%s asks for a zone",
    async (name) => {
      expect(await noon(name)).toMatchObject({ zone: "UTC", warnings: [expect.stringContaining("Set zone")] });
      expect((await noon(name, "", { zone: "+01:00" })).warnings).toEqual([]);
    },
  );

  test("a table of dates takes no zone from its header", async () => {
    expect(await attempt(["date (EST),q", "2021-07-15,1"])).toMatchObject({ time: ["2021-07-15T00:00"], zone: "UTC" });
  });

  test("the option wins over the header, with a warning only if they differ", async () => {
    expect((await noon("t (EDT)", "", { zone: "America/New_York" })).warnings).toEqual([]);
    expect((await noon("t (EST)", "", { zone: "America/New_York" })).warnings.join()).toMatch(/EST.*America\/New_York/);
  });

  test("an abbreviation in the field wins over all; an unknown one needs zone", async () => {
    expect((await noon("t", " EST", { zone: "Asia/Tokyo" })).time).toEqual(["2021-07-15T17:00"]);
    await expect(noon("t", " CST")).rejects.toThrow(/line 2.*CST.*zone/);
    expect((await noon("t", " CST", { zone: "+08:00" })).time).toEqual(["2021-07-15T04:00"]);
  });

  test("a column places each row, and one with other cells asks for zone", async () => {
    const table = await attempt([...RDB, "1\t2021-01-15 12:00\tCST\t1", "1\t2021-07-15 12:00\t-05:00\t1"]);
    expect(table).toMatchObject({ time: ["2021-01-15T18:00", "2021-07-15T17:00"], zone: "UTC", warnings: [] });
    expect((await attempt(["t,tz,q", "2021-07-15 12:00,Europe/Rome,1"])).warnings.join()).toMatch(/Europe\/Rome.*zone/);
  });

  test("a logger on local time keeps its instants through autumn, for any step, order and number of stations", async () => {
    const change = Date.UTC(2021, 9, 31, 1);
    const shown = (instant: number) =>
      new Date(instant + (instant < change ? 2 : 1) * 3_600_000).toISOString().slice(0, 16);
    const shape = [
      fc.integer({ min: 5, max: 30 }),
      fc.nat(29),
      fc.boolean(),
      fc.constantFrom(["A"], ["A", "B"]),
    ] as const;
    await fc.assert(
      fc.asyncProperty(...shape, async (step, shift, isBackwards, sites) => {
        const instants = Array.from({ length: 60 }, (_, i) => change + ((i - 30) * step + shift) * 60_000);
        const rows = instants.flatMap((instant) => sites.map((site) => `${site},${shown(instant)},${instant}`));
        const path = file("site,t,truth", ...(isBackwards ? rows.reverse() : rows));
        const [frame] = await withWarnings(() => io.readCsv(path, { zone: "Europe/Vienna" }));
        expect([...frame.time]).toEqual([...frame.column("truth").values]);
      }),
      { numRuns: 40 },
    );
  });

  test("a skipped time warns of a fixed offset", async () => {
    const { warnings } = await attempt(["t,q", "2021-03-28 02:30,1"], { zone: "Europe/Vienna" });
    expect(warnings).toEqual([expect.stringMatching(/line 2.*fixed offset/)]);
  });
});

describe("codes", () => {
  test.each([
    [
      [0.1, -9999, 0.4, -99],
      [-9999, -99],
    ],
    [[-6999, NaN, -6999], [-6999]],
    [
      [1, 2, 9.999e20, 99.99],
      [99.99, 9.999e20],
    ],
    [[-150, -99.5, 600], []],
    [[0.2, 0.9999], []],
    [[5000, 9999, 12000], []],
  ])("among %j the codes are %j", (values, codes) => {
    expect(farValues(Float64Array.from(values))).toEqual(codes);
  });

  test("one warning lists all codes, with those that missing has already", async () => {
    const lines = ["date,lon,lat,a,b", "2020-01-13,-99.5,40,-9999,1", "2020-01-14,-99.5,40,1,-99"];
    const { warnings } = await attempt(lines, { missing: [-1] });
    expect(warnings).toEqual([expect.stringMatching(/columns "a", "b" have.*missing: \[-1, -9999, -99\]/)]);
  });

  test("a title declares a code, but no other number", async () => {
    const titled = (title: string) => attempt([title, "date,q", "2020-01-13,-999", "2020-01-14,7"]);
    expect(await titled("# _FillValue = -999.0 since version 7")).toMatchObject({ q: [NaN, 7], warnings: [] });
    expect((await titled("Station -999")).q).toEqual([-999, 7]);
  });
});

describe("what only resembles a header, a clock or a zone", () => {
  test.each([
    ["# Times converted from CET, gaps left empty", "valid,rain"],
    ["Datum,NAVD88", "Measurement time,rain"],
  ])("the title %s above %s", async (...lines) => {
    expect(await attempt([...lines, "2020-01-13 10:00,1"])).toMatchObject({ time: ["2020-01-13T10:00"], rain: [1] });
  });

  test.each(["", "#"])("a second header that swaps the columns is refused, also behind %j", async (mark) => {
    const rows = Array.from({ length: 12 }, (_, i) => `2020-01-${10 + i},1,2`);
    await expect(attempt([`${mark}date,a,b`, ...rows, `${mark}date,b,a`, "2020-02-01,2,1"])).rejects.toThrow(
      /line 14.*split the file/i,
    );
  });

  test.each([
    ["a plot called WEST", ["2020-01-13 00:00,WEST,5"]],
    ["a column with a clock in most rows", ["year,month,day,sun", "2020,1,13,6:30", "2020,1,13,-", "2020,1,13,7:20"]],
    ["a pressure in a row that is there twice", ["2020-01-13,1010,5", "2020-01-13,1010,5"]],
    ["a travel time for each depth", ["date,travel_time,depth,v", "2020-01-13,1,5,1", "2020-01-13,2,10,1"]],
  ])("%s", async (_, lines) => {
    expect(new Set((await attempt(lines)).time)).toEqual(new Set(["2020-01-13T00:00"]));
  });

  test.each([
    [["6.30", "6.45"], "hours and minutes"],
    [["0.25", "0.75"], "parts of a day"],
  ])("the hours %j may be %s", async (cells, other) => {
    expect((await attempt(["date,time,v", ...cells.map((cell) => `2020-01-13,${cell},1`)])).warnings).toEqual([
      expect.stringContaining(other),
    ]);
  });

  test("an offset with a dash is read, and one in words asks for zone", async () => {
    expect((await attempt(["time [UTC–5],v", "2020-01-13 10:00,1"])).zone).toBe("-05:00");
    expect((await attempt(["Local time (UTC offset 2),v", "2020-01-13 10:00,1"])).warnings.join()).toContain(
      "Set zone",
    );
  });
});
