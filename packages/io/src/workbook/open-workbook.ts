import type { ParsingOptions, WorkBook } from "@e965/xlsx";
import { TesmoError, explained } from "@tesmo/core-series";
import { checkSize, readBytes, readRange, statPath, zipMembers } from "@tesmo/files";
import { asBuffer } from "../table/ascii.js";
import { checkCompoundFile } from "./compound-file.js";
import { readWithRegionalFormats } from "./regional-formats.js";
import { withUncalculatedMarked } from "./uncalculated.js";

/** The limit on the size of the file, and on that of its cells, texts and styles once unpacked. */
const MAX_WORKBOOK_BYTES = 256 * 2 ** 20;
const NEEDED_PART = /\.(xml|rels)$|\/xl\/(worksheets\/)?\w+\.bin$/i;

/** What holds a workbook, by the file's content: a zip (`.xlsx`), binary records (`.xls`), or nothing. */
export function containerOf(path: string): "zip" | "binary" | undefined {
  const lead = readRange(path, 0, 4).toString("hex");
  if (lead === "d0cf11e0") return "binary";
  return lead === "504b0304" && zipMembers(path).some(({ name }) => /^workbook\.(xml|bin)$/i.test(name))
    ? "zip"
    : undefined;
}

/** The parts as a zip without compression. The library would unpack them with no limit and no checksum. */
async function checkedZip(path: string): Promise<Uint8Array> {
  checkSize(path, (await statPath(path)).size, MAX_WORKBOOK_BYTES);
  const members = zipMembers(path).filter((member) => NEEDED_PART.test(member.path));
  const size = members.reduce((total, member) => total + member.size, 0);
  checkSize(`${path}, unpacked,`, size, MAX_WORKBOOK_BYTES);
  const { zipSync } = await import("fflate");
  const parts = members.map((member) => [member.pathInZip, withUncalculatedMarked(member.read())] as const);
  return asBuffer(zipSync(Object.fromEntries(parts), { level: 0 }));
}

/** Parses a workbook with its dates left as numbers. */
export async function openWorkbook(path: string, parts: ParsingOptions): Promise<WorkBook> {
  const container = (await statPath(path)).kind === "file" && containerOf(path);
  if (!container) {
    const advice = "If it is a table in text under another name, rename it to .csv or use readCsv";
    throw new TesmoError("FILE_UNREADABLE", `${path} is not an Excel workbook. ${advice}`);
  }
  const cells = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false, UTC: true };
  try {
    const bytes = container === "zip" ? await checkedZip(path) : await readBytes(path, MAX_WORKBOOK_BYTES);
    if (container === "binary") checkCompoundFile(asBuffer(bytes));
    const workbook = readWithRegionalFormats(bytes, { type: "buffer", ...cells, ...parts });
    if (workbook.SheetNames.length === 0) throw new Error("it has no worksheet");
    return workbook;
  } catch (cause) {
    throw explained("FILE_UNREADABLE", `Cannot read the workbook ${path}`, cause);
  }
}

/** The names of a workbook's worksheets, in order. */
export async function worksheetNames(path: string): Promise<string[]> {
  return (await openWorkbook(path, { bookSheets: true })).SheetNames;
}
