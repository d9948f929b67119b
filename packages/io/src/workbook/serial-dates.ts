// A date cell is a count of days, shown through a format. Plain arithmetic keeps the machine's zone out of it.
import { DAY } from "@tesmo/core-series";

const SERIAL_OF_1970 = 25569;
const DAYS_FROM_1900_TO_1904 = 1462;
/** 1 March 1900. Before it, Excel counts a 29 February that never was, and other programs do not. */
export const FIRST_SAFE_SERIAL = 61;
/** 1 January 10000. */
export const END_SERIAL = 2958466;

/** The wall time of a serial, to the nearest millisecond; NaN for 29 February 1900. */
export function wallTimeOf(serial: number, from1904: boolean): number {
  if (!from1904 && Math.floor(serial) === FIRST_SAFE_SERIAL - 1) return NaN;
  const shift = from1904 ? DAYS_FROM_1900_TO_1904 : Number(serial >= 1 && serial < FIRST_SAFE_SERIAL);
  return Math.round(serial * DAY) + (shift - SERIAL_OF_1970) * DAY;
}

export const serialOf = (wall: number): number => (wall + SERIAL_OF_1970 * DAY) / DAY;

/** What a number format shows: a date, only a time of day, or a number. */
export function formatKind(format: string): "date" | "clock" | "number" {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard|AM\/PM/gi, "");
  if (/[yd]/i.test(codes)) return "date";
  if (/[hs]/i.test(codes)) return "clock";
  return /m/i.test(codes) && !/[0#]/.test(codes) ? "date" : "number";
}
