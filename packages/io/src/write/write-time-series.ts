import { extname } from "node:path";
import { type DataFrame, type Series, TesmoError } from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { type ToCsvOptions, toCsv } from "./to-csv.js";
import { type ToExcelOptions, toExcel } from "./to-excel.js";
import { toParquet } from "./to-parquet.js";

const WRITERS = new Map([
  [".csv", toCsv],
  [".xls", toExcel],
  [".xlsx", toExcel],
  [".parquet", toParquet],
]);

/** Calls `toCsv`, `toExcel` or `toParquet` with its options, by the suffix: `.csv`, `.xls`, `.xlsx` or `.parquet`. */
export async function writeTimeSeries(
  data: Series | DataFrame,
  path: string,
  options: ToCsvOptions | ToExcelOptions = {},
): Promise<void> {
  const file = pathOf("writeTimeSeries", path);
  const write = WRITERS.get(extname(file).toLowerCase());
  if (write) return write(data, file, options);
  throw new TesmoError("INVALID_ARGUMENT", `writeTimeSeries writes ${[...WRITERS.keys()].join(", ")}, not ${file}`);
}
