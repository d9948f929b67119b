import { type NamedColumns, type TimeFrame, frameOf, selectColumns, sortByTime } from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { plainTableOfGrid, tableOfGrid } from "../typed/grid.js";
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
  const { worksheetName, columns, zone, ...layout } = options;
  const sheet = await openWorksheet(file, worksheetName);
  const own = Object.values(layout).every((value) => value === undefined) ? ownTable(sheet) : undefined;
  const table = own
    ? sortByTime(selectColumns(own, [...new Set(columns ?? own.names)], sheet.source))
    : tableOfGrid(sheet.source, gridOf(sheet, layout.timeFormat), { ...layout, columns, zone: sheet.zone ?? zone });
  return frameOf({ ...table, zone: zone ?? table.zone });
}

/** The first worksheet as a table without times. */
export async function readPlainWorksheet(path: string, textColumns: readonly string[]): Promise<NamedColumns> {
  const sheet = await openWorksheet(path);
  return plainTableOfGrid(sheet.source, gridOf(sheet), textColumns);
}
