import fc from "fast-check";
import { io } from "tesmo";
import { readPlainTable } from "../src/table/read-plain-table.js";
import { fileWith, folderWith, plain, withWarnings } from "./scratch-files.js";

const read = async (content: string | Uint8Array, options = {}) =>
  plain(await io.readCsv(fileWith("table.csv", content), options));
const days = (count: number, cell = ",1") =>
  Array.from({ length: count }, (_, i) => `2020-01-${String(i + 1).padStart(2, "0")}${cell}\n`);
const TWO_ROWS = { time: ["2020-01-13T06:00", "2020-01-14T06:00"], q: [1.5, -2] };

test.each([
  ["commas", "t,q\n2020-01-13 06:00,1.5\n2020-01-14 06:00,-2"],
  ["semicolons, decimal commas and CR", "t;q\r13.1.2020 6:00; 1,5\r14.1.2020 6:00;-2\r"],
  ["tabs, and the time of day in a field of its own", "d\tt\tq\r\n1/13/2020\t06:00\t1.5\r\n1/14/2020\t06:00\t-2\r\n"],
  ["blanks, a # header and decimal commas", "# d t q\n 2020/01/13  06:00 1,5 \n 2020/01/14  06:00 -2,0\n"],
  ["a title with a date", "Gauge\n2001-01-01,opened\n\nx\nt,q\n,\n2020011306,1.5\n# serviced\n202001140600,-2\n,\n"],
  ["a comment below the header", "t,q\n# checked\n2020-01-14T07:00+01:00,-2\n2020-01-13T06:00:00.0004Z,1.5\n"],
  ["quotes and a byte order mark", '\ufeff"t","q",\n"13-01-2020 6:00 AM","1.5",\n"14-01-2020 6:00 AM"," -2",\n'],
  ["a line of units and month names", "t,q\n-,m3/s\n13 Jan 2020 06:00,1.5\n14-JAN-2020 06:00,-2"],
  ["UTF-16", Buffer.from("\ufefft,q\n2020-01-13 06:00,1.5\n2020-01-14 06:00,-2", "utf16le")],
])("a table with %s needs no options", async (_, content) => {
  expect(await read(content)).toEqual(TWO_ROWS);
});

test("rows are sorted stably, short rows are filled, and empty ones stay", async () => {
  expect(await read("t,a,b\n2020-01-02,1,x\n2020-01-01,2\n2020-01-01")).toMatchObject({
    a: [2, NaN, 1],
    b: ["", "", "x"],
  });
});

test("an unlisted code makes a text column; listed numbers compare by value and texts by spelling", async () => {
  const content = "t,q\n2020-01-01,gap\n2020-01-02,-9.0\n2020-01-03,NA\n2020-01-04,-9";
  expect((await read(content)).q).toEqual(["gap", "-9.0", "", "-9"]);
  expect((await read(content, { missing: ["gap", -9] })).q).toEqual([NaN, NaN, NaN, NaN]);
  expect((await read(content, { missing: ["gap", "-9"] })).q).toEqual([NaN, -9, NaN, NaN]);
});

test("nameless and repeated columns get names of their own", async () => {
  expect(Object.keys(await read("t,q,q,,\n2020-01-01,1,2,,4"))).toEqual(["time", "q", "q.1", "column4"]);
});

test("time, timeFormat and zone replace the guesses", async () => {
  const options = { time: ["day", "h"], timeFormat: "YYYYMMDD HH", zone: "Europe/Vienna" };
  expect(await read("day = date\n# q,day,h\n1,20200101, 1\n2,20200701,24", options)).toEqual({
    time: ["2020-01-01T00:00", "2020-07-01T22:00"],
    q: [1, 2],
  });
});

test("one date that shows the order settles it for all", async () => {
  expect((await read("1/2/2020,1\n1/13/2020,2")).time[0]).toBe("2020-01-02T00:00");
  expect((await read("1/2/2020,1\n13/2/2020,2")).time[0]).toBe("2020-02-01T00:00");
});

test("bytes that are not UTF-8 are Windows-1252, with a warning unless asked for", async () => {
  const content = Buffer.from("t,\x80\xfc\n2020-01-01,1", "latin1");
  const [table, warnings] = await withWarnings(() => read(content));
  expect([table["€ü"], warnings]).toEqual([[1], [expect.stringContaining("encoding")]]);
  expect((await withWarnings(() => read(content, { encoding: "latin1" })))[1]).toEqual([]);
});

test.each([
  [`t,q\n${days(12).with(10, "oops,1\n").join("")}`, {}, /line 12: "oops" is not a valid time/],
  [`t,q\n${days(20).with(3, "oops,1\n").join("")}`, {}, /line 5: "oops"/],
  [`t,q\n${days(20).with(0, "2020-02-30,1\n").join("")}`, {}, /line 2: "2020-02-30"/],
  ['t,q\n2020-01-01,"a\n2020-01-02,b', {}, /line 2: a quote/],
  ["1/2/2020,1\n1/3/2020,2", {}, /timeFormat to "DD\/MM\/YYYY" or "MM\/DD\/YYYY"/],
  ["13/2/2020,1\n2/13/2020,2", {}, /line 2.*month first.*line 1/],
  ["a,b\n1,2", {}, /no field of the last line/],
  ["", {}, /has no rows/],
  ["GIF89a\0\0 and more of a picture", {}, /binary/],
  ["t,flow\n2020-01-01,1", { columns: ["flwo"] }, /Did you mean "flow"/],
  ["date,q\n2020-01-01,1", { time: "Date" }, /Did you mean "date"/],
  ["2020-01-01,1,2", { names: ["t", "q"] }, /2 entries.*3 fields/],
  ["2020-01-01,1", { timeFormat: "%Y-%m-%d" }, /needs YYYY/],
  [`2020-01-01${",1".repeat(100_001)}`, {}, /100000 columns/],
])("bad input is refused with its cause (%#)", async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});

test("a path that is absent or a folder is named", async () => {
  const folder = folderWith({});
  await expect(io.readCsv(`${folder}/absent.csv`)).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
  await expect(io.readCsv(folder)).rejects.toThrow(`${folder} is a folder`);
});

test("quoted text survives any delimiter and line end", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a é,;\t"\n#'), maxLength: 6 }).map((inner) => `x${inner}x`);
  const shape = [
    fc.array(text, { minLength: 1, maxLength: 12 }),
    fc.constantFrom(...",;\t "),
    fc.constantFrom("\n", "\r\n", "\r"),
  ] as const;
  await fc.assert(
    fc.asyncProperty(...shape, async (texts, delimiter, end) => {
      const lines = texts.map((cell) => `2020-01-01${delimiter}"${cell.replaceAll('"', '""')}"`);
      expect((await read(lines.join(end))).column1).toEqual(texts);
    }),
  );
});

test("a table without times has its header below any title", async () => {
  const { names, columns } = await readPlainTable(fileWith("list.csv", "Stations;;\nid;lon;note\nA;1,5;\nB;-2;new\n"));
  expect([names, columns.map((column) => [...column])]).toEqual([
    ["id", "lon", "note"],
    [
      ["A", "B"],
      [1.5, -2],
      ["", "new"],
    ],
  ]);
});

test("any text is either read or refused with a TesmoError", async () => {
  const pieces = ["2020-01-01", "1/2/2020", "12:00", "1,5", "t", "m", ...',; \t"#\n\n\r'];
  const options = fc.constantFrom({}, { time: "t" }, { time: [0, 1] }, { header: true }, { skipRows: 1 });
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20 }), options, async (text, chosen) => {
      const file = fileWith("table.csv", text);
      for (const { reason } of (await Promise.allSettled([io.readCsv(file, chosen), readPlainTable(file)])) as any[]) {
        expect(reason?.name ?? "TesmoError").toBe("TesmoError");
      }
    }),
    { numRuns: 500 },
  );
});
