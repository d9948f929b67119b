// What a study needs to write results files a block at a time.
export { claimName } from "../netcdf/netcdf4-create.js";
export { type ResultsFileSettings, appendResultBlock } from "./append-block.js";
export { type ResultBlock, type TimedArrays, blockOf, joinBlocks, onOneAxis } from "./block.js";
export { resultsFileName } from "./file-names.js";
export { RESULT_NAMES, fitsIn } from "./layout.js";
export type { ResultType } from "./types.js";
