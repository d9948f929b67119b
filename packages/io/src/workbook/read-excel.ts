import { type NamedColumns, type TimeFrame, checkedZone, frameOf, storedZone } from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { wholeTable } from "../table/part.js";
import type { Wishes } from "../table/stored-cells.js";
import { type StoredTable, storedColumns } from "../table/stored-table.js";
import { plainTableOfGrid, storedGrid } from "../typed/grid.js";
import { type ExcelOptions, checkTableOptions } from "../typed/table-options.js";
import { ownTable } from "./own-worksheet.js";
import { gridOf, openWorksheet } from "./worksheet.js";

/**
 * Reads one worksheet of an `.xlsx` or `.xls` workbook, by the rules of `readCsv` for title rows, the header, dates
 * typed as text and missing values. Date cells of either date system are times on the clock of `zone`, to the
 * millisecond. An error cell is missing, and a formula gives its stored result. Rows are sorted, and duplicates stay.
 *
 * Limits: 256 MiB unpacked, 20 million cells.
 *
 * @throws {TesmoError} if the file is no workbook, has no such worksheet, or has a row without a valid time.
 * @example await io.readExcel("gauges.xlsx", { worksheetName: "2019", zone: "Europe/Zurich" })
 */
export async function readExcel(path: string, options: ExcelOptions = {}): Promise<TimeFrame> {
  const file = pathOf("readExcel", path);
  checkTableOptions("readExcel", options);
  return frameOf(wholeTable(await storedWorksheet(file, options), options));
}

/** @internal A worksheet's table, as its file holds it. */
export async function storedWorksheet(path: string, options: ExcelOptions, wishes?: Wishes): Promise<StoredTable> {
  const { worksheetName, columns, select, zone, ...layout } = options;
  const opened = await openWorksheet(path, worksheetName);
  const sheet = { ...opened, zone: opened.zone && storedZone(opened.zone) };
  const own = Object.values(layout).every((value) => value === undefined) ? ownTable(sheet) : undefined;
  const table = own
    ? storedColumns(sheet.source, own, select, { zoneOrigin: "as the workbook notes it" })
    : storedGrid(
        sheet.source,
        gridOf(sheet, layout.timeFormat),
        { ...layout, columns, select, zone: sheet.zone ?? zone },
        wishes,
      );
  return { ...table, zone: checkedZone(zone ?? table.zone) };
}

/** The first worksheet as a table without times. */
export async function readPlainWorksheet(path: string, textColumns: readonly string[]): Promise<NamedColumns> {
  const sheet = await openWorksheet(path);
  return plainTableOfGrid(sheet.source, gridOf(sheet), textColumns);
}
