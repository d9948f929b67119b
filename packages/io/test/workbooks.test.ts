import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { io, tableKind, worksheetNames } from "@tesmo/io";
import { readPlainTable } from "../src/read-table.js";
import { fileWith, plain, withWarnings, readTable } from "./scratch-files.js";

const day = (v: number, z = "dd.mm.yyyy") => ({ t: "n", v, z });
const HEADER = ["Date", "flow"];
const EXPECTED = { time: ["2020-01-13T00:00", "2020-01-14T06:30"], flow: [1.234, NaN] };
const ROWS = [HEADER, [day(43843), 1.234], [day(43844 + 6.5 / 24), null]];

function workbook(rows: any[][], bookType: any = "xlsx", date1904 = false) {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows), "First");
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([HEADER, [day(36526), 7]]), "Second");
  book.Workbook = { WBProps: { date1904 } };
  return fileWith(`book.${bookType}`, XLSX.write(book, { type: "buffer", bookType }));
}

function edited(path: string, edit: (xml: string) => string) {
  const parts = unzipSync(readFileSync(path));
  parts["xl/worksheets/sheet1.xml"] = strToU8(edit(strFromU8(parts["xl/worksheets/sheet1.xml"])));
  return fileWith("edited.xlsx", zipSync(parts));
}

describe.each(["xlsx", "xls"])("a table in .%s gives the same frame", (type) => {
  test.each<[string, any[][], boolean?]>([
    ["as it is", ROWS],
    ["in the 1904 system", [HEADER, [day(42381), 1.234], [day(42382 + 6.5 / 24), null]], true],
    ["above a note", [...ROWS, [], ["Source: synthetic"]]],
    ["in full-width digits", ROWS.with(1, ["２０２０-０１-１３", "１.２３４"])],
    ["under a title", [["Gauge 12"], [], ...ROWS]],
    ["away from A1", [[], ...ROWS.flatMap((row) => [[null, null, ...row], []])]],
    ["out of order", [HEADER, ROWS[2], ROWS[1]]],
    ["with an error cell", ROWS.with(2, [ROWS[2][0], { t: "e", v: 0x07 }] as any)],
    [
      "typed as text",
      [
        [" Date", "flow\u00a0"],
        ["13.01.2020", " 1.234"],
        ["14.01.2020 06:30", "N/A"],
      ],
    ],
    ["with a decimal comma in text", ROWS.with(1, [day(43843), "1,2340"])],
    [
      "with the time of day apart",
      [
        ["Date", "Time", "flow"],
        [day(43843), day(0, "h:mm"), 1.234],
        [day(43844), day(6.5 / 24, "h:mm")],
      ],
    ],
    ["with a unit in the number format", ROWS.with(1, [day(43843), day(1.234, '[Red]0.0 "mm/day"')])],
  ])("%s", async (...[, rows, date1904]) => {
    expect(plain(await io.readExcel(workbook(rows, type, date1904)))).toEqual(EXPECTED);
  });
});

test("a worksheet is chosen by name, and an unknown name throws", async () => {
  const path = workbook(ROWS);
  expect(await worksheetNames(path)).toEqual(["First", "Second"]);
  expect(plain(await io.readExcel(path, { worksheetName: "Second" })).flow).toEqual([7]);
  await expect(io.readExcel(path, { worksheetName: "Secnd" })).rejects.toThrow(/no worksheet "Secnd".*Second/);
});

test("date cells are on the clock of zone", async () => {
  expect(plain(await io.readExcel(workbook(ROWS), { zone: "Asia/Tokyo" })).time[0]).toBe("2020-01-12T15:00");
});

test("text that may hold thousands or decimals throws until decimal settles it", async () => {
  const path = workbook(ROWS.with(1, [day(43843), "1,234"]));
  await expect(io.readExcel(path)).rejects.toThrow(/row 2.*1\.234 or 1234.*decimal/);
  expect(plain(await io.readExcel(path, { decimal: "," }))).toEqual(EXPECTED);
});

test("a formula gives its stored result, and one without is missing, with a warning", async () => {
  const withCell = (cell: string) => edited(workbook(ROWS), (xml) => xml.replace("<v>1.234</v>", cell));
  expect(plain(await io.readExcel(withCell("<f>1+1</f><v>2</v>"))).flow[0]).toBe(2);
  const [frame, warnings] = await withWarnings(() => io.readExcel(withCell("<f>1+1</f><v></v>")));
  expect(plain(frame).flow[0]).toBeNaN();
  expect(warnings).toEqual([expect.stringMatching(/B2.*no stored result/)]);
});

test.each([
  ["text", () => "Date,flow\n2020-01-01,1\n"],
  ["an empty file", () => ""],
  ["a truncated .xlsx", () => readFileSync(workbook(ROWS)).subarray(0, 3000)],
  ["a truncated .xls", () => readFileSync(workbook(ROWS, "xls")).subarray(0, 1500)],
  ["another zip", () => zipSync({ "a.csv": strToU8("2020-01-01,1") })],
])("%s under a workbook's name is refused", async (_, content) => {
  const error = { code: "FILE_UNREADABLE", message: expect.stringContaining("bad.xlsx") };
  await expect(readTable(fileWith("bad.xlsx", content()))).rejects.toMatchObject(error);
});

test("a workbook that declares more than the limit is refused before it is unpacked", async () => {
  const bytes = readFileSync(workbook(ROWS));
  bytes.writeUInt32LE(300 * 2 ** 20, bytes.lastIndexOf("xl/worksheets/sheet1.xml") - 46 + 24);
  await expect(io.readExcel(fileWith("large.xlsx", bytes))).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
});

test("a workbook is known by its content", async () => {
  const path = fileWith("download", readFileSync(workbook(ROWS)));
  expect(await tableKind(path)).toBe("workbook");
  expect(plain(await readTable(path))).toEqual(EXPECTED);
});

test("a list of stations may be a worksheet", async () => {
  const table = await readPlainTable(workbook([["Stations"], ["Name", "lon"], ["007", 8.5]]), ["name"]);
  expect(table).toMatchObject({ names: ["Name", "lon"], columns: [["007"], Float64Array.of(8.5)] });
});

test("readTimeSeries slices, keeps the first row at a time, and trims", async () => {
  const rows = ["01,1,1", "02,,1", "04,4,1", "03,3,1", "03,9,1", "05,,1", "06,6,1"].map((row) => `2020-01-${row}\n`);
  const path = fileWith("a.csv", `Date,a,b\n${rows.join("")}`);
  const frame = await io.readTimeSeries(path, { columns: ["a"], begDatetime: "2020-01-02", endDatetime: "2020-01-05" });
  expect(plain(frame)).toEqual({ time: ["2020-01-03T00:00", "2020-01-04T00:00"], a: [3, 4] });
  await expect(io.readTimeSeries("a.doc")).rejects.toThrow(/reads \.csv/);
});

test("a message about a worksheet names a row, not a line", async () => {
  const path = workbook([...ROWS, ["2020-13-45", 2]]);
  await expect(io.readExcel(path)).rejects.toThrow(/row 4: .* Mend the row/);
});
