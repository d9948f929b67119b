import { writeFile } from "node:fs/promises";
import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { DAY, TesmoError, clockOf, isoWriter, messageOf, show } from "@tesmo/core-series";
import { writeAtomically } from "@tesmo/files";
import { type Rows, TIME_HEADER, rowCount } from "./rows-to-write.js";
import { worksheetTitles } from "./safe-names.js";
import { ZONE_PROPERTY, fitsCell, sheetLibrary } from "../workbook/library.js";
import { END_SERIAL, FIRST_SAFE_SERIAL, serialOf } from "../workbook/serial-dates.js";

/** A worksheet to write. */
export interface Sheet {
  /** Made into a name that Excel takes and that no other worksheet has. */
  name: string;
  rows: Rows;
  /** In `.xlsx`, colours the values beside the labels: RGB for the lowest, the median and the highest. */
  shades?: readonly [low: string, middle: string, high: string];
}

/**
 * The most rows (with the header), columns and characters in a cell that each format holds. The library cuts longer
 * text in `.xls`.
 */
const LIMITS = {
  xlsx: { rows: 2 ** 20, columns: 2 ** 14, characters: 32_767 },
  xls: { rows: 2 ** 16, columns: 2 ** 8, characters: 255 },
};
/** The most cells of a workbook. More would not fit in the default heap, nor be read back. */
const MAX_CELLS = 5_000_000;
type BookType = keyof typeof LIMITS;

const widthOf = ({ time, names }: Rows): number => names.length + (time ? 1 : 0);

function checkLimits(path: string, type: BookType, sheets: readonly Sheet[]): void {
  const check = (found: number, limit: number, what: string): void => {
    if (found <= limit) return;
    const advice = type === "xls" ? "write .xlsx or .csv" : "write .csv or .parquet";
    throw new TesmoError("LIMIT_EXCEEDED", `${path} would have ${found} ${what}, and the limit is ${limit}; ${advice}`);
  };
  for (const { rows } of sheets) {
    check(rowCount(rows) + 1, LIMITS[type].rows, "rows");
    check(widthOf(rows), LIMITS[type].columns, "columns");
    rows.columns.forEach((column, i) => {
      const texts = Array.isArray(column) ? (column as string[]) : [];
      const longest = texts.reduce((most, text) => Math.max(most, text.length), rows.names[i].length);
      check(longest, LIMITS[type].characters, `characters in a cell of column ${show(rows.names[i])}`);
    });
  }
  const cells = sheets.reduce((total, { rows }) => total + rowCount(rows) * widthOf(rows), 0);
  check(cells, MAX_CELLS, "cells");
}

/** Date cells on the zone's clock. A time that one cannot hold, as in the repeated hour of autumn, is ISO text. */
function timeCells(time: Float64Array, zone = "UTC"): CellObject[] {
  const clock = clockOf(zone);
  const iso = isoWriter(zone);
  const walls = time.map((instant) => clock.toWall(Math.round(instant)));
  const isMultiple = (unit: number): boolean => walls.every((wall) => wall % unit === 0);
  const z = isMultiple(DAY) ? "yyyy-mm-dd" : `yyyy-mm-dd hh:mm:ss${isMultiple(1000) ? "" : ".000"}`;
  return Array.from(walls, (wall, row) => {
    const serial = serialOf(wall);
    const fits = serial >= FIRST_SAFE_SERIAL && serial < END_SERIAL && clock.toInstant(wall) === Math.round(time[row]);
    return fits ? { t: "n", v: serial, z } : { t: "s", v: iso(time[row]) };
  });
}

function worksheetOf(rows: Rows, type: BookType): WorkSheet {
  const cellOf = (value: number | string): CellObject | undefined => {
    if (value === "" || Number.isNaN(value)) return undefined;
    if (typeof value === "number" && fitsCell(value, type)) return { t: "n", v: value };
    // In .xlsx, _x0041_ spells the letter A.
    const escape = (text: string): string => text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
    return { t: "s", v: type === "xlsx" ? escape(String(value)) : String(value) };
  };
  const times = rows.time && timeCells(rows.time, rows.zone);
  const names = times ? [TIME_HEADER, ...rows.names] : rows.names;
  const data = [names.map(cellOf)];
  for (let row = 0; row < rowCount(rows); row++) {
    const cells = rows.columns.map((column) => cellOf(column[row]));
    data.push(times ? [times[row], ...cells] : cells);
  }
  return {
    "!data": data as CellObject[][],
    "!ref": sheetLibrary().utils.encode_range({ r: 0, c: 0 }, { r: data.length - 1, c: names.length - 1 }),
    "!cols": names.map((name, i) => ({ wch: times && i === 0 ? 24 : Math.min(40, Math.max(10, name.length + 2)) })),
  };
}

/** The library joins all of a workbook's distinct texts into one string, whose length V8 limits. */
function bytesOf(workbook: WorkBook, bookType: BookType, path: string): Uint8Array {
  try {
    return sheetLibrary().write(workbook, { type: "buffer", bookType, bookSST: bookType === "xlsx" }) as Uint8Array;
  } catch (cause) {
    if (messageOf(cause) !== "Invalid string length") throw cause;
    const problem = `${path} would have more than the limit of 512 MiB of text; write .csv or .parquet`;
    throw new TesmoError("LIMIT_EXCEEDED", problem, { cause });
  }
}

/** Compresses a workbook, with the colour scales that the library cannot write added to its XML. */
async function packed(workbook: Uint8Array, sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { unzipSync, zipSync, strFromU8, strToU8 } = await import("fflate");
  const parts = unzipSync(workbook);
  sheets.forEach(({ rows, shades }, i) => {
    const last = { r: rowCount(rows), c: widthOf(rows) - 1 };
    if (!shades || last.r === 0 || last.c === 0) return;
    const stops = '<cfvo type="min"/><cfvo type="percentile" val="50"/><cfvo type="max"/>';
    const colours = shades.map((rgb) => `<color rgb="FF${rgb}"/>`).join("");
    const rule = `<cfRule type="colorScale" priority="1"><colorScale>${stops}${colours}</colorScale></cfRule>`;
    const range = sheetLibrary().utils.encode_range({ r: 1, c: 1 }, last);
    const part = `xl/worksheets/sheet${i + 1}.xml`;
    const format = `<conditionalFormatting sqref="${range}">${rule}</conditionalFormatting>`;
    parts[part] = strToU8(strFromU8(parts[part]).replace("</sheetData>", `$&${format}`));
  });
  return zipSync(parts);
}

/** Writes worksheets as `.xls` if the path ends so, and else as `.xlsx`. What the format cannot hold throws. */
export async function writeWorkbook(path: string, sheets: readonly Sheet[]): Promise<void> {
  const bookType = /\.xls$/i.test(path) ? "xls" : "xlsx";
  checkLimits(path, bookType, sheets);
  await writeAtomically(path, async (temporary) => {
    const workbook = sheetLibrary().utils.book_new();
    worksheetTitles(sheets.map(({ name }) => name)).forEach((title, i) => {
      workbook.SheetNames.push(title);
      workbook.Sheets[title] = worksheetOf(sheets[i].rows, bookType);
    });
    const zone = sheets[0]?.rows.zone;
    if (zone) Object.assign(workbook, { Props: {}, Custprops: { [ZONE_PROPERTY]: zone } });
    const bytes = bytesOf(workbook, bookType, path);
    await writeFile(temporary, bookType === "xlsx" ? await packed(bytes, sheets) : bytes);
  });
}
