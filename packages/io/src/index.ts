export * as io from "./io.js";
export { writeAtomically } from "./atomic-write.js";
export { type Format, detectFormat } from "./detect-format.js";
export { checkSize, fileError, pathOf, readBytes, statPath } from "./files.js";
/** @internal */
export { csvField, csvLines, unguard } from "./table/csv-text.js";
/** @internal */
export { readText } from "./table/decode.js";
export { readPlainTable, readTable } from "./read-table.js";
export { type TableKind, tableKind } from "./table-kind.js";
/** @internal */
export { worksheetNames } from "./workbook/open-workbook.js";
export { type Sheet, writeWorkbook } from "./workbook/write-workbook.js";
/** @internal */
export { type CsvReading, describeCsv } from "./table/read-csv.js";
/** @internal */
export * as resultsFile from "./results/streaming.js";
/** @internal */
export { NeedsSelection } from "./netcdf/columns.js";
/** @internal */
export { farValues } from "./table/code-warnings.js";
/** @internal */
export { listArchive } from "./ismn/archive.js";
