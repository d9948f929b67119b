import type { CellObject } from "@e965/xlsx";
import { type Column, type Table, clockOf } from "@tesmo/core-series";
import { fitsCell } from "./library.js";
import { formatKind, wallTimeOf } from "./serial-dates.js";
import type { Worksheet } from "./worksheet.js";

const WITH_OFFSET = /^[+-]?\d{4,6}-\d\d-\d\dT[\d:.]{12}(Z|[+-]\d\d:\d\d)$/;

const isSpelledNumber = ({ v }: CellObject): boolean =>
  v !== "NaN" && String(Number(v)) === v && !fitsCell(Number(v), "xls");

function columnOf(cells: (CellObject | undefined)[]): Column | undefined {
  if (
    cells.every((cell) => !cell || (cell.t === "n" && (cell.z ?? "General") === "General") || isSpelledNumber(cell))
  ) {
    return Float64Array.from(cells, (cell) => Number(cell?.v));
  }
  return cells.every((cell) => !cell || cell.t === "s") ? cells.map((cell) => String(cell?.v ?? "")) : undefined;
}

/**
 * The table of a worksheet that is still laid out as `toExcel` wrote it, in the order of its rows. Its cells' types
 * can be trusted, so text such as `007` or `NA` stays as it is. Nothing for any other worksheet.
 */
export function ownTable({ rows, zone, from1904 }: Worksheet): Table | undefined {
  if (zone === undefined || rows[0]?.[0]?.v !== "Date") return undefined;
  const [header, ...body] = Array.from(rows, (cells) => Array.from(cells ?? []));
  const names = header.slice(1).map((cell) => cell?.v);
  if (!names.every((name) => typeof name === "string") || new Set(names).size < names.length) return undefined;
  const clock = clockOf(zone);
  const dateFormats = new Set(
    [...new Set(body.map(([cell]) => cell?.z))].filter((z) => formatKind(`${z ?? ""}`) === "date"),
  );
  const time = Float64Array.from(body, ([cell]) => {
    if (cell?.t === "n" && dateFormats.has(cell.z)) return clock.toInstant(wallTimeOf(cell.v as number, from1904));
    return typeof cell?.v === "string" && WITH_OFFSET.test(cell.v) ? Date.parse(cell.v) : NaN;
  });
  if (time.includes(NaN) || body.some((cells) => cells.length > header.length)) return undefined;
  const columns = names.map((_, i) => columnOf(body.map((cells) => cells[i + 1])));
  return columns.every((column) => column !== undefined) ? { time, zone, names, columns } : undefined;
}
