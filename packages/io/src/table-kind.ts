import { readRange, statPath } from "@tesmo/files";
import { containerOf } from "./workbook/open-workbook.js";

/** How a table is stored. Compressed text is text. */
export type TableKind = "text" | "workbook" | "parquet";

/** The kind of a table by its content, or else by its name, so that a damaged file gets its own reader's message. */
export async function tableKind(path: string): Promise<TableKind> {
  if ((await statPath(path)).kind === "folder") return "text";
  if (["PAR1\x15", "PAR1\x00"].includes(readRange(path, 0, 5).toString("latin1"))) return "parquet";
  if (/\.xls[xmb]?$/i.test(path) || containerOf(path)) return "workbook";
  return /\.(parquet|pq)$/i.test(path) ? "parquet" : "text";
}
