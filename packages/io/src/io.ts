/**
 * Files to frames and back: tables, ISMN archives, netCDF time series and results.
 *
 * @module
 */
// Tables.
export { readParquet } from "./parquet/read-parquet.js";
export { type OpenTableOptions, openTable } from "./places/open-table.js";
export type { TableReader } from "./places/table-reader.js";
export { type ReadTimeSeriesOptions, readTimeSeries } from "./read-table.js";
export type { CsvOptions } from "./table/csv-options.js";
export { readCsv } from "./table/read-csv.js";
export type { ExcelOptions, ParquetOptions } from "./typed/table-options.js";
export { readExcel } from "./workbook/read-excel.js";
export { type ToCsvOptions, toCsv } from "./write/to-csv.js";
export { type ToExcelOptions, toExcel } from "./write/to-excel.js";
export { type ToParquetOptions, toParquet } from "./write/to-parquet.js";
export { writeTimeSeries } from "./write/write-time-series.js";

// ISMN archives.
export type { IsmnMetadata, IsmnSite } from "./ismn/metadata.js";
export { type IsmnOptions, type IsmnReader, openIsmn } from "./ismn/open-ismn.js";
export { readIsmnFile } from "./ismn/read-ismn-file.js";

// netCDF.
export { openNetcdf } from "./netcdf/open-netcdf.js";
export type {
  NetcdfLocation,
  NetcdfMetadata,
  NetcdfOptions,
  NetcdfReader,
  WriteNetcdfOptions,
} from "./netcdf/types.js";
export { writeNetcdf } from "./netcdf/write-netcdf.js";

// Results and CDF knots.
export { cdfStore } from "./results/cdf-store.js";
export { readResultSeries, readResults } from "./results/read-results.js";
export type { CdfStore, ReadResultsOptions, WriteResultsOptions } from "./results/types.js";
export { writeResults } from "./results/write-results.js";
