export * as io from "./io.js";
export { readPlainTable } from "./table/read-plain-table.js";
export { writeAtomically } from "./atomic-write.js";
export { type Format, detectFormat } from "./detect-format.js";
export { checkSize, fileError, pathOf, readBytes, statPath } from "./files.js";
export { csvField, csvLines, unguardFormula } from "./table/csv-text.js";
/** @internal */
export { readText } from "./table/decode.js";
export { readCsv as readTable } from "./table/read-csv.js";
export { type CsvReading, describeCsv } from "./table/read-csv.js";
/** @internal */
export * as resultsFile from "./results/streaming.js";
