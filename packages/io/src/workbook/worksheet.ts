import type { CellObject } from "@e965/xlsx";
import { DAY, TesmoError, isoWriter, memoized, show, suggest, warn } from "@tesmo/core-series";
import type { Grid, Value } from "../typed/grid.js";
import { isWritable, timeWriter } from "../typed/time-format.js";
import { ZONE_PROPERTY, sheetLibrary } from "./library.js";
import { openWorkbook } from "./open-workbook.js";
import { END_SERIAL, formatKind, wallTimeOf } from "./serial-dates.js";
import { UNCALCULATED } from "./uncalculated.js";

const MAX_CELLS = 20_000_000;

/** One worksheet, as the library parsed it. */
export interface Worksheet {
  /** Names it in messages. */
  source: string;
  /** From A1 on, with holes. */
  rows: (CellObject | undefined)[][];
  from1904: boolean;
  /** The zone that `toExcel` noted. */
  zone?: string;
}

/** Opens the worksheet `name`, by default the first. */
export async function openWorksheet(path: string, name?: string): Promise<Worksheet> {
  const workbook = await openWorkbook(path, { sheets: name ?? 0 });
  const { SheetNames: names } = workbook;
  const chosen = name ?? names[0];
  if (!names.includes(chosen)) {
    throw new TesmoError("INVALID_OPTION", `${path} has no worksheet ${show(name)}. ${suggest(name, names)}`);
  }
  const others = name === undefined && names.length > 1 ? ` (the first of ${names.length}; see worksheetName)` : "";
  const source = `${path}, worksheet ${show(chosen)}${others}`;
  if (!workbook.Sheets[chosen]) throw new TesmoError("FILE_UNREADABLE", `${source} is damaged`);
  const rows = (workbook.Sheets[chosen]["!data"] ?? []) as Worksheet["rows"];
  if (rows.reduce((cells, row) => cells + row.length, 0) > MAX_CELLS) {
    throw new TesmoError("LIMIT_EXCEEDED", `${source} spans more than ${MAX_CELLS / 1e6} million cells; split it`);
  }
  const zone = (workbook.Custprops as Record<string, unknown> | undefined)?.[ZONE_PROPERTY];
  const from1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  return { source, rows, from1904, zone: typeof zone === "string" ? zone : undefined };
}

/** A worksheet's values, with dates and times of day as text. An error cell is empty. */
export function gridOf({ source, rows, from1904 }: Worksheet, timeFormat?: string): Grid {
  const kindOf = memoized((format: CellObject["z"]) => formatKind(String(format ?? "")));
  const iso = isoWriter("UTC");
  // Date cells among dates typed as text must fit the same format, if it can hold them.
  const formatted = timeFormat !== undefined && isWritable(timeFormat) ? timeWriter(timeFormat) : undefined;
  const unit = timeFormat?.includes("ss") ? 1000 : timeFormat?.includes("mm") ? 60_000 : DAY;
  const uncalculated: string[] = [];

  function spellNumber(cell: CellObject, serial: number): Value {
    const kind = kindOf(cell.z);
    if (kind === "number" || timeFormat?.startsWith("serial") || !(Math.abs(serial) < END_SERIAL)) return serial;
    if (kind === "clock" && serial >= 0 && serial <= 1) {
      const time = Math.round(serial * DAY);
      return time === DAY ? "24:00" : iso(time).slice(11, time % 60_000 === 0 ? 16 : 23);
    }
    // A whole date may be shown by its time of day alone. A short span, or elapsed hours, is a duration.
    if (kind === "clock" && (serial < 366 || String(cell.z).includes("[h"))) return serial;
    const wall = wallTimeOf(serial, from1904);
    if (Number.isNaN(wall)) return "1900-02-29";
    if (formatted && wall % unit === 0) return formatted(wall);
    return iso(wall).slice(0, wall % DAY === 0 ? 10 : 23);
  }

  const grid = rows.map((cells, r) =>
    cells.map((cell, c): Value => {
      if (cell?.v === UNCALCULATED) return void uncalculated.push(sheetLibrary().utils.encode_cell({ r, c }));
      if (cell?.t === "n") return Number.isNaN(cell.v) ? undefined : spellNumber(cell, cell.v as number);
      if (cell?.t === "b") return cell.v ? "TRUE" : "FALSE";
      return cell?.t === "s" ? (cell.v as string) : undefined;
    }),
  );
  if (uncalculated.length > 0) {
    const cells = `${uncalculated.length} formulas, the first in ${uncalculated[0]},`;
    warn(`${source}: ${cells} have no stored result and count as missing. Open and save the file in a spreadsheet`);
  }
  return grid;
}
