import { checkArgument } from "@tesmo/core-series";
import { type CsvOptions, checkCsvOptions } from "../table/csv-options.js";

/** How to read a worksheet. The options that it shares with `readCsv` mean the same, with rows for lines. */
export interface ExcelOptions extends Omit<CsvOptions, "encoding" | "delimiter"> {
  /** Default: the first worksheet. */
  worksheetName?: string;
}

/** How to read a Parquet file. `time` defaults to pandas' index, or else the first column of timestamps or dates. */
export type ParquetOptions = Pick<CsvOptions, "time" | "timeFormat" | "zone" | "missing" | "columns" | "select">;

/** The options of every kind of table. Each kind passes over those that do not concern it. */
export interface TableOptions extends CsvOptions, ExcelOptions {}

/** Throws on an option that no reader of tables can use. */
export function checkTableOptions(where: string, options: TableOptions): void {
  checkArgument(where, "options", options, "an object");
  const { worksheetName, ...shared } = options;
  if (worksheetName !== undefined) checkArgument(where, "worksheetName", worksheetName, "text");
  checkCsvOptions(where, shared);
}
