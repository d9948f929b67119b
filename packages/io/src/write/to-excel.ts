import { type DataFrame, type Series, TesmoError, checkOptions, columnPosition } from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { writeWorkbook } from "./write-workbook.js";
import { oneColumn, rowsToWrite, separately } from "./rows-to-write.js";

/** How `toExcel` writes. */
export interface ToExcelOptions {
  /** Rows of the data to leave out at the start. Default 0. */
  startRow?: number;
  /** Writes a worksheet for each column, named after it. Default false: all go on the worksheet `TS`. */
  separated?: boolean;
  /** Adds, after `TS`, a worksheet with this column alone. */
  column?: string;
}

/**
 * Writes a series or frame as an `.xlsx` or `.xls` workbook. Times go in a first column `Date`, as date cells on the
 * clock of the data's zone, which is noted for `readExcel`. NaN is an empty cell, and text is never a formula.
 * Missing folders are made, and a file is replaced only once the new one is whole.
 *
 * @throws {TesmoError} past 5 million cells, 1,048,575 rows, 16,384 columns or 32,767 characters in a cell; for
 * `.xls`, 65,535 rows, 256 columns or 255 characters.
 */
export async function toExcel(data: Series | DataFrame, path: string, options: ToExcelOptions = {}): Promise<void> {
  const where = "toExcel";
  const file = pathOf(where, path);
  checkOptions(where, options, { startRow: "an integer from 0", separated: "true or false", column: "text" });
  if (!/\.xlsx?$/i.test(file)) throw new TesmoError("INVALID_ARGUMENT", `${where} writes .xlsx or .xls, not ${file}`);
  const { startRow, separated, column } = options;
  const rows = rowsToWrite(where, data, startRow);
  const alone =
    column === undefined ? [] : [{ name: column, rows: oneColumn(rows, columnPosition(rows, column, where)) }];
  await writeWorkbook(file, separated ? separately(rows) : [{ name: "TS", rows }, ...alone]);
}
