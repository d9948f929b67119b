import { createRequire } from "node:module";
import type * as Xlsx from "@e965/xlsx";

/** Loads the library on first use. Only its CommonJS build brings the code pages of older `.xls` files. */
export const sheetLibrary = (): typeof Xlsx => createRequire(import.meta.url)("@e965/xlsx") as typeof Xlsx;

/** The custom property that holds the zone of a workbook's date cells, which have none of their own. */
export const ZONE_PROPERTY = "tesmo.zone";

/** Whether a cell can hold a number exactly. The others are written as text. */
export function fitsCell(value: number, type: "xlsx" | "xls"): boolean {
  const size = Math.abs(value);
  if (size === 0) return true;
  if (type === "xlsx") return size >= 2 ** -1022 && size < Infinity;
  // For .xls, the library finds a number's exponent by this formula. Where it is off by one, as for 7.999999999999999,
  // the library writes a wrong number.
  const exponent = Math.floor(Math.log(size) / Math.LN2);
  return exponent > -970 && size >= 2 ** exponent && size < 2 ** (exponent + 1);
}
