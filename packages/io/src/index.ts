export * as io from "./io.js";
export { readPlainTable } from "./table/read-plain-table.js";
