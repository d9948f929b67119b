import { type NamedColumns, TesmoError } from "@tesmo/core-series";
import { readColumns } from "./columns.js";
import { readText } from "./decode.js";
import { splitTable } from "./delimiter.js";
import { namesIn } from "./header.js";
import { dataRows } from "./layout.js";

/**
 * Reads a table without times, such as a list of stations, by the rules of `readCsv`. Its header is the first line
 * that is no comment and is filled as far as most lines are; lines above it are a title. `textColumns`, in lower
 * case, stay text whatever they hold, so that a station called 007 keeps its zeros.
 */
export async function readPlainTable(path: string, textColumns: readonly string[] = []): Promise<NamedColumns> {
  const bytes = await readText(path);
  const { cells, delimiter } = splitTable(path, bytes, {}, () => false);
  if (cells.rowAbove(cells.rows) < 0) throw new TesmoError("FILE_UNREADABLE", `${path} has no rows`);
  const lines = dataRows(cells, 0);
  const usualWidth = lines.map((row) => cells.filledWidth(row)).sort()[lines.length >> 1];
  let headerRow = lines.find((row) => cells.filledWidth(row) >= usualWidth) ?? 0;
  // A line with numbers is data: its header is then the line above, which may be a comment or leave names out.
  if (cells.texts(headerRow).some((text) => /^[+-]?\d+[.,]\d+$/.test(text))) headerRow--;
  const header = headerRow < 0 ? [] : namesIn(cells, headerRow, delimiter === " ");
  // A note under the table is one cell of prose, where the rows have several.
  const last = lines.findLast((row) => usualWidth < 3 || cells.filledWidth(row) > 1 || !/\s/.test(cells.text(row, 0)));
  const rows = lines.filter((row) => row > headerRow && row <= (last ?? row));
  return readColumns(cells, rows, header, { delimiter, textColumns });
}
