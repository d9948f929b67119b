// The public namespace.
export * as io from "./io.js";

// Tables of any kind.
/** @internal */
export { NothingToSelect } from "./nothing-to-select.js";
/** @internal */
export { openTableFor } from "./places/open-table.js";
/** @internal */
export { type TableSurvey, surveyTable } from "./places/survey.js";
/** @internal */
export type { TableUse } from "./table/part.js";
/** @internal */
export { distinctValues } from "./table/repeated-times.js";
export { type TableKind, tableKind } from "./table-kind.js";

// Tables in text.
/** @internal */
export { farValues } from "./table/missing-codes.js";
/** @internal */
export { csvField, csvLines, unguard } from "./table/csv-text.js";
/** @internal */
export { readText } from "./table/decode.js";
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
export { NeedsSelection } from "./netcdf/selection.js";
/** @internal */
export { hasNetcdfSignature } from "./netcdf/signature.js";
/** @internal */
export * as resultsFile from "./results/streaming.js";
