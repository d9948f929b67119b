import * as XLSX from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { io } from "@tesmo/io";
import { fileWith, plain, withWarnings } from "./scratch-files.js";

const SERIAL = 44390 + 6.5 / 24;

function bytesOf(rows: any[][], bookType: any = "xlsx"): Buffer {
  return XLSX.write(XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows), "First"), { type: "buffer", bookType });
}

function edited(rows: any[][], part: string, edit: (xml: string) => string) {
  const parts = unzipSync(bytesOf(rows));
  const xml = strFromU8(parts[part]);
  expect(edit(xml)).not.toBe(xml);
  return fileWith("edited.xlsx", zipSync({ ...parts, [part]: strToU8(edit(xml)) }));
}

describe("a built-in East Asian or Thai format", () => {
  const IDS = [27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81];
  // The cell is written in the built-in format 15, which is then exchanged.
  const marked = (v: number) => ({ t: "n", v, z: "d-mmm-yy" });
  const DATED = [
    ["Date", "v"],
    [marked(SERIAL), 1],
  ];
  const inXlsx = (rows: any[][], id: number) =>
    edited(rows, "xl/styles.xml", (xml) =>
      xml.replace(/<numFmts.*<\/numFmts>/, "").replace('numFmtId="15"', `numFmtId="${id}"`),
    );

  test.each(IDS)("number %i shows a date, in .xlsx and .xls", async (id) => {
    const xls = bytesOf(DATED, "xls");
    xls.writeUInt16LE(id, xls.indexOf(Buffer.of(0xe0, 0, 20, 0, 0, 0, 15, 0)) + 6);
    for (const path of [inXlsx(DATED, id), fileWith("a.xls", xls)])
      expect(plain(await io.readExcel(path)).time).toEqual(["2021-07-13T06:30"]);
  });

  test.each([32, 33, 55, 75, 76])("number %i shows a time of day", async (id) => {
    const path = inXlsx(
      [
        ["day", "clock", "v"],
        ["2021-07-13", marked(6.5 / 24), 1],
      ],
      id,
    );
    expect(plain(await io.readExcel(path, { time: ["day", "clock"] })).time).toEqual(["2021-07-13T06:30"]);
  });

  const VALUED = [
    ["Date", "v"],
    ["2021-07-13", marked(44390)],
  ];

  test.each([5, 41, 59, 62, 70])("number %i shows a number", async (id) => {
    expect(plain(await io.readExcel(inXlsx(VALUED, id))).v).toEqual([44390]);
  });

  test("gives way to the workbook's own definition of its number", async () => {
    const own = '<numFmts><numFmt numFmtId="57" formatCode="0.0"/></numFmts>';
    const path = edited(VALUED, "xl/styles.xml", (xml) =>
      xml.replace(/(<numFmts.*<\/numFmts>)?<fonts/, `${own}<fonts`).replace('numFmtId="15"', 'numFmtId="57"'),
    );
    expect(plain(await io.readExcel(path)).v).toEqual([44390]);
  });
});

describe("a formula", () => {
  const ROWS = [
    ["Date", "v", "w"],
    ["2021-07-13", 1, 2],
    ["2021-07-14", 3, 4],
  ];
  const read = (cell: string, respell = (xml: string) => xml) =>
    withWarnings(async () => {
      const edit = (xml: string) => respell(xml.replace('<c r="B3"><v>3</v></c>', cell));
      return plain(await io.readExcel(edited(ROWS, "xl/worksheets/sheet1.xml", edit)));
    });
  const prefixed = (xml: string) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x=");

  test.each([
    '<c s="0" r="B3"><f>1+2</f></c>',
    "<c r = 'B3' t='n'><f>1+2</f><v/></c>",
    '<c r="B3">\n  <f>1+2</f>\n  <v> </v>\n</c >',
    "<c><f>1+2</f><v /></c>",
    '<c r="B3"><f t="shared" si="0"/></c>',
    '<c r="B3" t="b"><f>1>2</f></c>',
    '<c r="B3" t="str"><f>A1</f></c>',
    '<c r="B3"><!-- to do --><f><![CDATA[1<2]]></f><extLst/></c>',
  ])("without a result is missing, with a warning: %j", async (cell) => {
    for (const respell of [undefined, prefixed]) {
      const [{ v, w }, warnings] = await read(cell, respell);
      expect([v, w]).toEqual([
        [1, NaN],
        [2, 4],
      ]);
      expect(warnings).toEqual([expect.stringMatching(/B3.*no stored result/)]);
    }
  });

  test.each([
    ['<c s="0" r="B3">\n<f>1+6</f>\n<v>7</v>\n</c>', 7],
    ['<c r="B3"><v>7</v><f>1+6</f></c>', 7],
    ['<c r="B3" t="inlineStr"><f>1+6</f><is><t>7</t></is></c>', 7],
    ['<c t="str" r="B3"><f>""</f><v></v></c>', NaN],
    ['<c r="B3" t="e"><f>1/0</f><v>#DIV/0!</v></c>', NaN],
  ])("with a result gives no warning: %j", async (cell, value) => {
    for (const respell of [undefined, prefixed]) {
      const [{ v }, warnings] = await read(cell, respell);
      expect([v, warnings]).toEqual([[1, value], []]);
    }
  });
});
