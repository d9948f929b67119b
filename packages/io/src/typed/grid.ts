// Typed cells, spelled out for the stages that read a table in text, so that all tables follow one set of rules.
import { type NamedColumns, TesmoError, show } from "@tesmo/core-series";
import { Cells } from "../table/cells.js";
import { readColumns } from "../table/columns.js";
import type { CsvOptions } from "../table/csv-options.js";
import { namesIn } from "../table/header.js";
import { dataRows, findLayout } from "../table/layout.js";
import { type Wishes, storedCells } from "../table/stored-cells.js";
import type { StoredTable } from "../table/stored-table.js";
import { TimeParser } from "../table/time-parser.js";

/** A cell's number or text; nothing if it is empty. */
export type Value = number | string | undefined;

/** Rows of values. Both levels may have holes. */
export type Grid = readonly (readonly Value[] | undefined)[];

/** A worksheet may have comments. Records have none, and are numbered from the one below their names. */
type GridKind = "worksheet" | "records";

const DECIMAL_COMMA = /^\s*[+\-−]?[\d.\s']*\d,\d+\s*$/;
const MAY_BE_THOUSANDS = /^\s*[+\-−]?[1-9]\d{0,2},\d{3}\s*$/;

/** The decimal mark of the numbers that are stored as text. */
function decimalMarkOf(source: string, grid: Grid): "." | "," {
  let doubtful: string | undefined;
  for (let row = 0; row < grid.length; row++) {
    for (const value of grid[row] ?? []) {
      if (typeof value !== "string" || !DECIMAL_COMMA.test(value)) continue;
      if (!MAY_BE_THOUSANDS.test(value)) return ",";
      const readings = `${value.replace(",", ".")} or ${value.replace(",", "")}`;
      doubtful ??= `${source}, row ${row + 1}: the text ${show(value)} may be ${readings}`;
    }
  }
  if (doubtful) throw new TesmoError("FILE_UNREADABLE", `${doubtful}. Set decimal to "," or "."`);
  return ".";
}

/** The rows of a grid from `skipRows` on, with their numbers as lines. */
function cellsOf(source: string, grid: Grid, decimal: "." | ",", skipRows = 0, kind: GridKind = "worksheet"): Cells {
  const spell = (value: Value): string => {
    if (typeof value !== "number") return value?.trim() ?? "";
    return decimal === "." ? String(value) : String(value).replace(".", ",");
  };
  const rows = grid.map((row, i) => (row && i >= skipRows ? Array.from(row, spell) : []));
  const cells = new Cells(source, Buffer.from(rows.map((texts) => texts.join("\t")).join("\n")), "row");
  let at = 0;
  for (let row = 0; row < rows.length; row++) {
    const texts = rows[row] ?? [];
    if (kind === "worksheet" && texts[0]?.startsWith("#")) cells.comments.add(cells.rows);
    for (const text of texts) {
      const end = at + Buffer.byteLength(text);
      cells.addCell(at, end);
      at = end + 1;
    }
    if (texts.length === 0) at++;
    cells.endRow(kind === "worksheet" ? row + 1 : row);
  }
  return cells;
}

/** Finds the table in a grid, and reads its times and columns, as `readCsv` does. */
export function storedGrid(
  source: string,
  grid: Grid,
  options: CsvOptions,
  wishes?: Wishes,
  kind?: GridKind,
): StoredTable {
  const { decimal = options.thousands === "," ? "." : decimalMarkOf(source, grid) } = options;
  const cells = cellsOf(source, grid, decimal, options.skipRows, kind);
  const layout = findLayout(cells, new TimeParser(options.timeFormat), options);
  return storedCells(cells, layout, { ...options, decimal, delimiter: undefined }, wishes);
}

/** A table without times. Its header is the first row that has all `textColumns`, which are in lower case. */
export function plainTableOfGrid(source: string, grid: Grid, textColumns: readonly string[]): NamedColumns {
  const decimal = decimalMarkOf(source, grid);
  const cells = cellsOf(source, grid, decimal);
  if (cells.rows === 0) throw new TesmoError("FILE_UNREADABLE", `${source} has no rows`);
  const has = (row: number, name: string): boolean =>
    namesIn(cells, row, false).some((text) => text.toLowerCase() === name);
  const top =
    Array.from({ length: cells.rows }, (_, row) => row).find((row) => textColumns.every((name) => has(row, name))) ?? 0;
  return readColumns(cells, dataRows(cells, top + 1), namesIn(cells, top, false), { decimal, textColumns });
}
