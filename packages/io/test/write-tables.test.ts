import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { DataFrame, frameOf, tableOf } from "@tesmo/core-series";
import { io, worksheetNames } from "@tesmo/io";
import { readPlainTable } from "../src/read-table.js";
import { fileWith, folderWith, plain, withWarnings, readTable } from "./scratch-files.js";

const target = (name: string) => join(folderWith({}), "new", name);
const frame = (time: number[], columns: Record<string, any[]>, zone = "UTC") =>
  frameOf({
    time: Float64Array.from(time),
    zone,
    names: Object.keys(columns),
    columns: Object.values(columns).map((values) =>
      typeof values[0] === "string" ? values : Float64Array.from(values),
    ),
  });
async function writtenAndRead(data: any, suffix: string) {
  const path = target(`table.${suffix}`);
  await io.writeTimeSeries(data, path);
  return readTable(path);
}
/** The last two show the same time in Vienna. */
const TIMES = ["1850-01-01T00:00Z", "2020-06-01T12:00:00.001Z", "2020-10-25T00:30Z", "2020-10-25T01:30Z"].map(
  Date.parse,
);

describe.each(["csv", "xlsx", "xls", "parquet"])(".%s", (suffix) => {
  test("keeps times, numbers and text", async () => {
    const columns = {
      Date: [0.1 + 0.2, NaN, -Infinity, 5e-324],
      b: [7.999999999999999, 2 ** 29, 2 ** -29, 0],
      "Höhe, m": ["a;b", 'say "x"', "", "two\nlines"],
    };
    const data = frame(TIMES, columns, "Europe/Vienna");
    expect(plain(await writtenAndRead(data, suffix))).toEqual(plain(data));
  });

  test("keeps text that looks like a formula", async () => {
    const data = frame(TIMES, { "=1+1": ["=A1", "'=x", "@a", "-x"] });
    expect(plain(await writtenAndRead(data, suffix))).toEqual(plain(data));
  });

  test("keeps any millisecond and any double", async () => {
    const row = fc.tuple(
      fc.integer({ min: -5e12, max: 5e12 }),
      fc.double().map((value) => value + 0),
    );
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 30 }), async (rows) => {
      const data = frame(
        rows.map(([t]) => t).sort((a, b) => a - b),
        { a: rows.map(([, value]) => value) },
      );
      expect(plain((await withWarnings(() => writtenAndRead(data, suffix)))[0])).toEqual(plain(data));
    });
    await fc.assert(property, { seed: 5, numRuns: 10 });
  });
});

describe.each(["xlsx", "xls", "parquet"])(".%s, which has types,", (suffix) => {
  test("keeps the zone, and text that looks like something else", async () => {
    const columns = { id: ["007", "1", "2.50", "1,234"], " note": ["NA", " x ", "_x0041_ &amp; <b>", "a\rb"] };
    const data = frame(TIMES, columns, "Europe/Vienna");
    expect(tableOf(await writtenAndRead(data, suffix))).toEqual(tableOf(data));
  });

  test("keeps the columns of a frame without rows", async () => {
    expect(plain(await writtenAndRead(frame([], { a: [] }), suffix))).toEqual({ time: [], a: [] });
  });

  test("takes a plain frame", async () => {
    const path = target(`plain.${suffix}`);
    await io.writeTimeSeries(new DataFrame({ name: ["x"], lon: [8.5] }), path);
    expect(await readPlainTable(path)).toMatchObject({
      names: ["name", "lon"],
      columns: [["x"], Float64Array.of(8.5)],
    });
  });
});

test("toCsv follows its formats, skips startRow rows and guards formulas", async () => {
  const path = target("a.csv");
  const options = { startRow: 1, delimiter: ";", floatFormat: "%.2f", timeFormat: "YYYY-MM-DD HH:mm" };
  await io.toCsv(frame(TIMES, { "=1+1": [1, 0.125, NaN, -2] }, "Asia/Tokyo"), path, options);
  expect(readFileSync(path, "utf8")).toBe(
    "Date;'=1+1\n2020-06-01 21:00;0.12\n2020-10-25 09:30;\n2020-10-25 10:30;-2.00\n",
  );
});

test("a plain frame's text labels are written", async () => {
  const path = target("a.csv");
  await io.toCsv(new DataFrame([[1]], { columns: ["a"], index: ["mean"] }), path);
  expect(readFileSync(path, "utf8")).toBe("index,a\nmean,1\n");
});

test("columns get safe and distinct files and worksheets", async () => {
  const long = "x".repeat(31);
  const data = frame([0], { "../a": [1], "..:A": [2], ".._a_2": [3], [`${long}1`]: [4], [`${long}2`]: [5] });
  const folder = folderWith({});
  await io.toCsv(data, join(folder, "s.csv"), { separated: true });
  expect(readdirSync(folder).sort()).toEqual(
    [".._A_3", ".._a", ".._a_2", `${long}1`, `${long}2`].map((name) => `s_${name}.csv`),
  );
  await io.toExcel(data, join(folder, "s.xlsx"), { separated: true });
  expect(await worksheetNames(join(folder, "s.xlsx"))).toEqual([
    ".._a",
    ".._A_3",
    ".._a_2",
    long,
    `${long.slice(2)}_2`,
  ]);
});

test("column adds a worksheet with that column alone", async () => {
  const path = target("a.xlsx");
  await io.toExcel(frame([0], { a: [1], ts: [2] }), path, { column: "ts" });
  expect((await io.readExcel(path, { worksheetName: "ts_2" })).columns).toEqual(["ts"]);
});

test.each([
  ["old.xls", frame([...Array(65_536).keys()], { a: Array(65_536).fill(1) }), /65537 rows/],
  ["old.xlsx", frame([0], { a: ["x".repeat(32_768)] }), /characters in a cell of column "a"/],
  ["old.json", frame([0], { a: [1] }), /writes \.csv/],
])("what %s cannot hold throws, and the older file stays", async (name, data, message) => {
  const path = fileWith(name, "older");
  await expect(io.writeTimeSeries(data, path)).rejects.toThrow(message);
  expect(readFileSync(path, "utf8")).toBe("older");
});

test("readParquet takes times from text, and missing codes", async () => {
  const path = target("a.parquet");
  await io.toParquet(new DataFrame({ day: ["2020-01-01", "2020-01-02"], a: [1, -999] }), path);
  expect(plain(await io.readParquet(path, { missing: [-999] })).a).toEqual([1, NaN]);
  const cut = fileWith("cut.parquet", readFileSync(path).subarray(0, 100));
  await expect(readTable(cut)).rejects.toThrow(/cut\.parquet is damaged/);
});

test("text reads back from a CSV as text, even if it looks like a number, a formula or a missing value", async () => {
  const text = fc.constantFrom("007", "1.5", "-3", "NA", "n/a", "#DIV/0!", "=1+1", "'007", "''NA", "'tis", "a,b", "G");
  const path = target("texts.csv");
  await fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 1, maxLength: 4 }), async (code) => {
      await io.toCsv(frame([...code.keys()], { code }), path);
      const [read] = await withWarnings(() => io.readCsv(path));
      expect(read.column("code").values).toEqual(code);
    }),
  );
});
