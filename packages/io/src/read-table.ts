import { extname } from "node:path";
import {
  type NamedColumns,
  TesmoError,
  type TimeBound,
  type TimeFrame,
  checkArgument,
  dropRepeatedTimes,
  frameOf,
  rowsWithValues,
  sliceInterval,
  sliceRows,
  toInterval,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { readPlainParquet, storedParquet } from "./parquet/read-parquet.js";
import { tableKind } from "./table-kind.js";
import { wholeTable } from "./table/part.js";
import { storedText } from "./table/read-csv.js";
import type { Wishes } from "./table/stored-cells.js";
import type { StoredTable } from "./table/stored-table.js";
import { readPlainTable as readPlainText } from "./table/read-plain-table.js";
import { type TableOptions, checkTableOptions } from "./typed/table-options.js";
import { readPlainWorksheet, storedWorksheet } from "./workbook/read-excel.js";

/** What `readTimeSeries` keeps, and the options of the file's reader. */
export interface ReadTimeSeriesOptions extends TableOptions {
  /** The first time to keep. Default: open. */
  begDatetime?: TimeBound;
  /** The last time to keep. Text names a whole period, so `"2010"` keeps that year's end. Default: open. */
  endDatetime?: TimeBound;
}

const SUFFIXES = [".csv", ".gz", ".bz2", ".zip", ".xz", ".xls", ".xlsx", ".parquet"];

/** @internal A table in text, a workbook or a Parquet file, as it is stored. */
export async function storedTable(path: string, options: TableOptions, wishes?: Wishes): Promise<StoredTable> {
  const { worksheetName, encoding, delimiter, ...shared } = options;
  const { time, timeFormat, zone, missing, columns, select } = options;
  const kind = await tableKind(path);
  if (kind === "parquet") return storedParquet(path, { time, timeFormat, zone, missing, columns, select }, wishes);
  if (kind === "workbook") return storedWorksheet(path, { ...shared, worksheetName }, wishes);
  return storedText(path, { ...shared, encoding, delimiter }, wishes);
}

/** Reads a table of any kind without times, such as a list of stations. `textColumns`, in lower case, stay text. */
export async function readPlainTable(path: string, textColumns: readonly string[] = []): Promise<NamedColumns> {
  const readers = { text: readPlainText, workbook: readPlainWorksheet, parquet: readPlainParquet };
  return readers[await tableKind(path)](path, textColumns);
}

/**
 * Reads a table and tidies it: keeps the times from `begDatetime` to `endDatetime` and the first row at each time,
 * then drops the rows before the first value and after the last.
 *
 * @param path ends in `.csv`, `.gz`, `.bz2`, `.zip`, `.xz`, `.xls`, `.xlsx` or `.parquet`. Any other throws.
 * @example await io.readTimeSeries("rain.xlsx", { columns: ["P12"], begDatetime: "1991", endDatetime: "2020" })
 */
export async function readTimeSeries(path: string, options: ReadTimeSeriesOptions = {}): Promise<TimeFrame> {
  const where = "readTimeSeries";
  const file = pathOf(where, path);
  checkArgument(where, "options", options, "an object");
  const { begDatetime, endDatetime, ...reading } = options;
  checkTableOptions(where, reading);
  if (!SUFFIXES.includes(extname(file).toLowerCase())) {
    const advice = "use readCsv for other tables in text";
    throw new TesmoError("INVALID_ARGUMENT", `${where} reads ${SUFFIXES.join(", ")}, not ${file}; ${advice}`);
  }
  const whole = wholeTable(await storedTable(file, reading), reading);
  const table = dropRepeatedTimes(sliceInterval(whole, ...toInterval(begDatetime, endDatetime, where, whole.zone)));
  const valid = rowsWithValues(table.columns, table.time.length, 1);
  return frameOf(sliceRows(table, valid[0] ?? 0, (valid.at(-1) ?? -1) + 1));
}
