import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { io } from "tesmo";
import { csvField } from "../src/table/csv-text.js";
import { storedText } from "../src/table/read-csv.js";
import { readPlainTable } from "../src/table/read-plain-table.js";
import { fileWith, plain, withWarnings } from "./scratch-files.js";

const attempt = (content: string | Uint8Array, options = {}) =>
  withWarnings(async () => plain(await io.readCsv(fileWith("table.csv", content), options)));
const read = async (content: string | Uint8Array, options = {}) => (await attempt(content, options))[0];
const column = (cells: unknown[]) => `t;q\n${cells.map((cell, i) => `2020-01-0${i + 1};${cell}\n`).join("")}`;
const at = (first: string, second: string, head = "t") => `${head};q\n${first};1234.5\n${second};-2\n`;
const of = (first: string, second = "-2", mark = ";") =>
  ["t", "q\n2020-01-13 06:00", `${first}\n2020-01-14 18:00`, `${second}\n`].join(mark);

const TEXT = of("1234.5", "-2", ",");
const FRAME = { time: ["2020-01-13T06:00", "2020-01-14T18:00"], q: [1234.5, -2] };
// TEXT, each as two streams joined.
const BZIP2 = Buffer.from(
  "QlpoOTFBWSZTWbd1lXMAAA3YgAAQQAd/ECQAIAAxTAABRpkep6aJUkXoplaaXTshjhqLHfi7kinChIW7rKuYQlpoOTFBWSZTWc4WGfoAAAhYAAAQQAZ0UCAAMQAwINDEFGERnMWHQajvF3JFOFCQzhYZ+g==",
  "base64",
);
const XZ = Buffer.from(
  "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAbdCxxCjIwMjAtMDEtMTMgMDY6MDAsMTIzNC41CgAmQ6ZHI7Jq0AABNByTGq2PH7bzfQEAAAAABFla/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQATMjAyMC0wMS0xNCAxODowMCwtMgoADyUFGndB2kYAASwU+AptAx+2830BAAAAAARZWg==",
  "base64",
);
const PACKED = [gzipSync(TEXT), zipSync({ "a/t.csv": Buffer.from(TEXT), "README.txt": Buffer.from("x") }), BZIP2, XZ];

test.each<[string, string | Uint8Array, object?]>([
  ...PACKED.map((bytes, i): [string, Uint8Array] => [["gzip", "zip", "bzip2", "xz"][i], bytes]),
  ["UTF-16 BE, packed", gzipSync(iconv.encode(TEXT, "utf-16be", { addBOM: true }))],
  ["Shift JIS", iconv.encode(`観測所\n${TEXT}`, "shift_jis"), { encoding: "shift_jis" }],
  ["bars", of("1234.5", "-2", "|")],
  ["a sep= line", `sep=^\r\n${of("1234.5", "-2", "^")}`],
  ["points between thousands", of("1.234,5")],
  ["commas between thousands", of('"1,234.5"', "-2", ",")],
  ["quoted decimal commas", of('"1234,5"', "-2", ",")],
  ["narrow spaces between thousands", of("1\u202f234,5")],
  ["apostrophes between thousands", of("1’234.5")],
  ["a typographic minus", of("1234.5", "–2")],
  ["full-width digits", TEXT.replace(/[\d.:-]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0))],
  ["odd spaces around cells", of('\u00a0"1234.5"\u3000', "\u2009-2\u00a0 ")],
  ["empty rows and columns", ";t;;q;\n;;;;\n;2020-01-13 06:00;;1234.5;\n\n;2020-01-14 18:00;;-2;\n;;;;\n"],
  ["notes", `${TEXT}\nSource: the agency; provisional\nExported,2021-03-04\nPrinted on 2021-03-05\n`],
  ["a row of totals", `${TEXT}Total,1232.5\n`],
  ["month names first", at("Monday, January 13th, 2020 6 AM", "Jan. 14, 2020, 6:00\u202fp.m.")],
  ["foreign month names", at("13. Jänner 2020 06:00", "14 janv. 2020 18:00")],
  ["month names between blanks", "d m y t q\n13 Jan 2020 06:00 1234.5\n14 Jan 2020 18:00 -2"],
  ["two-digit years", at("1/13/20 6:00 AM", "1/14/20 6:00 PM")],
  ["two-digit years and names", at("13-Jan-20 06:00", "14-Jan-20 18:00")],
  ["a 12-hour format", at("20-Jan-13 6:00 am", "20-Jan-14 6:00 pm"), { timeFormat: "YY-MMM-DD hh:mm A" }],
  ["days of the year", at("2020013 06:00", "2020014 18:00"), { timeFormat: "YYYYDDD" }],
  ["parts of the date", `Made;2021-03-04\n${at("13;1;2020;6", "14;1;2020;18", "Day;Month;Year;Hour")}`],
  ["parts by position", at("2020;1;13;6", "2020;1;14;18", "a;b;c;d"), { time: [0, 1, 2, 3] }],
  ["day serials", at("43843.25", "43844.75"), { timeFormat: "serial" }],
  ["day serials from 1904", at("42381,25", "42382,75"), { timeFormat: "serial1904" }],
  ["epoch seconds", at("1578895200", "1579024800"), { timeFormat: "epochSeconds", zone: "Asia/Tokyo" }],
  ["epoch milliseconds", at("1578895200000", "1.5790248e12"), { timeFormat: "epochMilliseconds" }],
])("a table saved with %s gives the same frame", async (_, content, options = {}) => {
  expect(await read(content, options)).toEqual(FRAME);
});

test.each([
  [column(["1,234", 5]), /line 2: "1,234" may be 1.234 or 1234. Set decimal: ",".*thousands: ","/],
  [column([987, "1.234"]), /line 3: "1.234" may be 1.234 or 1234/],
  [at("03/04/20", "03/05/20"), /"DD\/MM\/YY" or "MM\/DD\/YY"/],
  [at("20-01-13", "20-01-14"), /"DD-MM-YY" or "YY-MM-DD"/],
  [at("43843", "43844"), /line 2.*"serial" for 2020-01-13.*"epochSeconds" for 1970/],
  [at("1601011200", "1601011212"), /"epochSeconds" for 2020-09-25/],
  [`${TEXT}2020-01-1x,3\n`, /line 4/],
  [`${TEXT}2020-0`, /line 4/],
  [`${TEXT}#REF!,3\n`, /line 4/],
  [`${TEXT}${"1".repeat(5 * 2 ** 20)}`, /line 4.*4 MiB/],
  [Buffer.concat(Array(1000).fill(gzipSync("1,1\n".repeat(2 ** 20)))), /unpacks to more than/],
  [zipSync({ "a.csv": Buffer.from(TEXT), "b.csv": Buffer.from(TEXT) }), /2 files.*a\.csv/],
  ...PACKED.map((bytes): [Uint8Array, RegExp] => [bytes.subarray(0, -9), /Cannot unpack .*table\.csv/]),
])("what has two readings, is damaged or is too large is refused (%#)", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("an option or another number settles 1,234", async () => {
  expect((await read(column(["1,234"]), { decimal: "," })).q).toEqual([1.234]);
  expect((await read(column(["1,234"]), { thousands: "," })).q).toEqual([1234]);
  expect((await read(column(["1,234", "0,125"]))).q).toEqual([1.234, 0.125]);
  expect((await read(column(["1,234", "1,234,567"]))).q).toEqual([1234, 1234567]);
  expect((await attempt("t;a;b\n2020-01-01;1,5;48.123"))[1]).toEqual([expect.stringContaining("thousands")]);
});

test("two-digit years warn of their century, and a record through 1968 stays whole", async () => {
  const [{ time }, warnings] = await attempt(at("31.12.68", "01.01.69"));
  expect([time, warnings]).toEqual([["1968-12-31T00:00", "1969-01-01T00:00"], [expect.stringContaining("19YY")]]);
  expect((await read("1.1.50;1", { timeFormat: "DD.MM.19YY" })).time).toEqual(["1950-01-01T00:00"]);
});

test("a rounded day serial is its whole minute", async () => {
  expect((await read("id,date\n7,43843.04167", { timeFormat: "serial" })).time).toEqual(["2020-01-13T01:00"]);
});

test("error cells and N/A in any case are missing, also at the start of a line", async () => {
  expect((await read(column([1, "#DIV/0!", "n/a", "NAN", "#WERT!"]))).q).toEqual([1, NaN, NaN, NaN, NaN]);
  expect((await read("q,t\n#N/A,2020-01-01\n1,2020-01-02")).q).toEqual([NaN, 1]);
  expect((await read(column(["Na", "10²"]))).q).toEqual(["Na", "10²"]);
});

test.each([["Lücke"], [-9999], [9999.9]])("the code %s is kept, with a warning that names missing", async (code) => {
  const content = column([1, 2, code, 3, 4, code, 5]);
  const [{ q }, warnings] = await attempt(content);
  expect([q[2], warnings]).toEqual([code, [expect.stringContaining(`missing: [${JSON.stringify(code)}]`)]]);
  expect((await attempt(content, { missing: [code] }))[1]).toEqual([]);
});

test("numbers in brackets and a row with too many fields warn", async () => {
  expect((await attempt(column(["(3.5)", "(2.5)", 1])))[1]).toEqual([expect.stringContaining("no plain number")]);
  expect((await attempt("t,q\n2020-01-01,9\n2020-01-02,1,234"))[1]).toEqual([expect.stringContaining("line 3")]);
});

test("a version is not taken for the time", async () => {
  expect(await read("v,t\n1.2.10,2020-01-01")).toEqual({ time: ["2020-01-01T00:00"], v: ["1.2.10"] });
});

test("dry days and a flood are no codes", async () => {
  expect((await attempt(column([0, 0, 0, 0, 1, 2, 3500])))[1]).toEqual([]);
});

test("guarded text and a header without rows read back", async () => {
  const [name, cell] = ["=1+1", "'@a"];
  expect((await read(`time,${csvField(name)}\n2020-01-01,${csvField(cell)}`))[name]).toEqual([cell]);
  expect(await read("time,a,b\n")).toEqual({ time: [], a: [], b: [] });
});

test("a list of stations follows the same rules", async () => {
  const list = gzipSync("sep=;\nname;lon;height\n'=1+1;−1,5;1.234,5\n007;2;3\nSource: the agency\n");
  const { columns } = await readPlainTable(fileWith("list.gz", list), ["name"]);
  expect(columns.map((values) => [...values])).toEqual([
    ["=1+1", "007"],
    [-1.5, 2],
    [1234.5, 3],
  ]);
});

test("a stored table tells the guesses", async () => {
  const table = await storedText(fileWith("t", gzipSync(`Gauge\n${of("1.234,5")}`)), {});
  table.column("q");
  expect(table.reading()).toMatchObject({
    compression: "gzip",
    encoding: "utf-8",
    delimiter: ";",
    decimal: ",",
    thousands: ".",
    headerLine: 2,
    firstLine: 3,
    timeFields: ["t"],
  });
});

test("a damaged file gives a result or a TesmoError", async () => {
  const texts = [TEXT, at("13 Jan 20", "1/14/20"), at("13;1;2020", "14;1;2020", "day;month;year"), of('"1.234,5"')];
  const files = fc.constantFrom<Uint8Array>(...PACKED, ...texts.map((text) => Buffer.from(text)));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(files, edits, fc.nat(600), async (file, changes, length) => {
      const bytes = Uint8Array.from(file);
      for (const [where, byte] of changes) bytes[where % bytes.length] = byte;
      const outcome = await read(bytes.subarray(0, length)).then(
        () => "result",
        (error) => error.name,
      );
      expect(["result", "TesmoError"]).toContain(outcome);
    }),
    { numRuns: 400, seed: 5 },
  );
});
