// The public namespace.
export * as io from "./io.js";

// Tables of any kind.
export { readTable } from "./read-table.js";
export { type TableKind, tableKind } from "./table-kind.js";

// Tables in text.
/** @internal */
export { farValues } from "./table/code-warnings.js";
/** @internal */
export { csvField, csvLines, unguard } from "./table/csv-text.js";
/** @internal */
export { readText } from "./table/decode.js";
/** @internal */
export { type CsvReading, describeCsv } from "./table/read-csv.js";
/** @internal */
export { rowSpans } from "./write/row-spans.js";

// Workbooks.
/** @internal */
export { worksheetNames } from "./workbook/open-workbook.js";
export { type Sheet, writeWorkbook } from "./write/write-workbook.js";

// ISMN archives, netCDF and results files.
/** @internal */
export { isStationFile, listArchive } from "./ismn/archive.js";
/** @internal */
export { openNetcdfQuietly } from "./netcdf/open-netcdf.js";
export { NeedsSelection } from "./netcdf/selection.js";
/** @internal */
export { hasNetcdfSignature } from "./netcdf/signature.js";
/** @internal */
export * as resultsFile from "./results/streaming.js";
