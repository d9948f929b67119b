import { TesmoError } from "@tesmo/core-series";
import { hasDecimalComma, readColumns } from "./columns.js";
import { readText } from "./decode.js";
import { guessDelimiter } from "./delimiter.js";
import { dataRows, namesIn, rowAbove } from "./layout.js";
import { splitCells } from "./split.js";

/**
 * Reads a table without times, such as a list of stations, by the rules of `readCsv`. Its header is the first line
 * that is no comment and is filled as far as most lines are; lines above it are a title. `textColumns`, in lower
 * case, stay text whatever they hold, so that a station called 007 keeps its zeros.
 */
export async function readPlainTable(
  path: string,
  textColumns: readonly string[] = [],
): Promise<{ names: string[]; columns: (Float64Array | string[])[] }> {
  const bytes = await readText(path);
  const delimiter = guessDelimiter(path, bytes, () => true);
  const cells = splitCells(path, bytes, delimiter);
  if (rowAbove(cells, cells.rows) < 0) throw new TesmoError("FILE_UNREADABLE", `${path} has no rows`);
  const lines = dataRows(cells, 0);
  const usualWidth = lines.map((row) => cells.filledWidth(row)).sort()[lines.length >> 1];
  let headerRow = lines.find((row) => cells.filledWidth(row) >= usualWidth) ?? 0;
  // A line with numbers is data: its header is then the line above, which may be a comment or leave names out.
  if (cells.texts(headerRow).some((text) => /^[+-]?\d+[.,]\d+$/.test(text))) headerRow--;
  const header = headerRow < 0 ? [] : namesIn(cells, headerRow, delimiter === " ");
  const rows = lines.filter((row) => row > headerRow);
  const decimal = delimiter !== "," && hasDecimalComma(cells, rows) ? "," : ".";
  return readColumns(cells, { rows, header }, { decimal, textColumns });
}
