import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as XLSX from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { folderWith } from "../../io/test/scratch-files.js";
import { createAnnualPrecipitationStatistics } from "../src/hydro/precipitation-statistics.js";

/** Synthetic: 2 mm on even days of the year and none on odd ones, but for the days in `absent`. */
function rain(year: number, absent: number[] = []) {
  const days = [...Array(365).keys()].filter((day) => !absent.includes(day));
  return `Date,rain\n${days.map((day) => `${new Date(Date.UTC(year, 0, day + 1)).toISOString()},${day % 2 ? 0 : 2}\n`).join("")}`;
}

async function workbooksOf(files: Record<string, string>) {
  const folder = folderWith(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  await createAnnualPrecipitationStatistics(paths, "rain", join(folder, "out.xlsx"), "2001-01-01", "2002-12-31 00:00");
  return ["out.xlsx", "out_gaps.xlsx"].map((name) => readFileSync(join(folder, name)));
}

const cellsOf = (bytes: Buffer) =>
  Object.fromEntries(
    Object.entries(XLSX.read(bytes).Sheets).map(([name, sheet]) => [name, XLSX.utils.sheet_to_csv(sheet).split("\n")]),
  );
const LATER = "2003-01-05T00:00:00.000Z,0\n";

test("the workbooks have years down, and stations or gap lengths across", async () => {
  const [summary, gaps] = await workbooksOf({
    "g1.csv": rain(2001, [10, 20, 21]) + LATER,
    "g2.csv": rain(2002) + LATER,
  });
  expect(cellsOf(summary)).toEqual({
    Sum: ["Year,P1,P2", "2001,362,", "2002,0,366"],
    Gaps: ["Year,P1,P2", "2001,3,", "2002,365,0"],
    Zeros: ["Year,P1,P2", "2001,181,", "2002,0,182"],
    "Greater than zero": ["Year,P1,P2", "2001,181,", "2002,0,183"],
  });
  expect(cellsOf(gaps).P1).toEqual(["Year,1,2,365", "2001,1,1,0", "2002,0,0,1"]);
  const lowest = (sheet: number) =>
    /sqref="B2:C3".*?rgb="FF(\w+)"/.exec(strFromU8(unzipSync(summary)[`xl/worksheets/sheet${sheet}.xml`]))?.[1];
  expect([1, 2, 3, 4].map(lowest)).toEqual(["F8696B", "63BE7B", "F8696B", "F8696B"]);
});

test("stations whose names clash take their files' stems", async () => {
  const [, gaps] = await workbooksOf({ "a1.csv": rain(2001) + LATER, "b1.csv": rain(2001) + LATER });
  expect(Object.keys(cellsOf(gaps))).toEqual(["a1", "b1"]);
});
