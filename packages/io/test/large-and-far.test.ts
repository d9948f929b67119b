import { join } from "node:path";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { TimeSeries, tableOf } from "@tesmo/core-series";
import { io, rowSpans } from "@tesmo/io";
import { sheetLibrary } from "../src/workbook/library.js";
import { fileWith, folderWith } from "./scratch-files.js";

const series = (time: number[], zone = "UTC") => TimeSeries.from({ time, values: time.map(() => 1.5), zone });

test("spans hold each row once, and pass their size by one row at most", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(300)), fc.integer({ min: 1, max: 1000 }), (lengths, characters) => {
      const texts = lengths.map((length) => "x".repeat(length));
      const spans = [...rowSpans([texts, Float64Array.from(lengths)], characters)];
      expect(spans.flatMap(([from, to]) => texts.slice(from, to))).toEqual(texts);
      for (const [from, to] of spans) expect(texts.slice(from, to - 1).join("").length).toBeLessThan(characters);
    }),
  );
});

test("a workbook with more text than a string holds is refused, with the way out", async () => {
  const write = jest.spyOn(sheetLibrary(), "write").mockImplementation(() => "x".repeat(2 ** 30));
  await expect(io.toExcel(series([0]), join(folderWith({}), "a.xlsx"))).rejects.toThrow(/512 MiB.*write .csv/);
  write.mockRestore();
});

test("readCsv gives back any time that toCsv has written", async () => {
  const path = join(folderWith({}), "far.csv");
  const instants = fc.uniqueArray(fc.integer({ min: -8.64e15, max: 8.64e15 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(instants, fc.constantFrom("UTC", "Asia/Tokyo"), async (time, zone) => {
      time.sort((a, b) => a - b);
      await io.toCsv(series(time, zone), path);
      expect([...tableOf(await io.readCsv(path)).time]).toEqual(time);
    }),
    { numRuns: 30 },
  );
});

test("an expanded year has a sign and six digits, and lies in the range of a Date", async () => {
  const read = (text: string) => io.readCsv(fileWith("a.csv", `time,v\n2020-01-01,1\n${text},2\n2020-01-02,3\n`));
  expect(tableOf(await read("-000044-03-15")).time[0]).toBe(Date.parse("-000044-03-15"));
  for (const text of ["+12020-01-01", "+012021-02-29", "+275760-09-14", "'012020-01-01"])
    await expect(read(text)).rejects.toThrow(/line 3/);
});

test.each(["-000001-12-31T12:00Z", "9999-12-31T20:00Z"])("a timeFormat refuses %s in Tokyo", async (text) => {
  const data = series([Date.parse(text)], "Asia/Tokyo");
  await expect(io.toCsv(data, join(folderWith({}), "a.csv"), { timeFormat: "YYYY-MM-DD" })).rejects.toThrow(
    /only the years 0 to 9999/,
  );
});
