import { DAY, TesmoError, show } from "@tesmo/core-series";
import { COMMA, POINT, isDigit } from "./ascii.js";
import { parseNumber } from "./parse-number.js";

/** What each token of a format reads. */
export const TOKENS = { YYYY: -1, MM: -2, DD: -3, HH: -4, mm: -5, ss: -6, YY: -7, "19YY": -8, MMM: -9, DDD: -10 };
const ALIASES: Record<string, number> = { ...TOKENS, MMMM: TOKENS.MMM, hh: TOKENS.HH };

/** A format as steps: a byte to match, or one of `TOKENS`. */
export function compileFormat(format: string): number[] {
  // A fraction, AM or PM and an offset are read after any time of day, so their usual tokens add nothing.
  const parts = format.replace(/(?<=mm|ss|hh)(\.S+)? ?[Aa]?Z?$/, "").split(/(YYYY|19YY|YY|M{2,4}|DDD?|HH|hh|mm|ss)/);
  const kinds = parts.filter((_, i) => i % 2 === 1).map((token) => token.slice(-1).replace("h", "H"));
  if (!kinds.includes("Y") || new Set(kinds).size < kinds.length) {
    const rule = `needs YYYY or YY, and may have each of MM (month), DD, HH, mm (minute) and ss once, as in "DD/MM/YYYY HH:mm"`;
    const others = `For numbers there are ${Object.keys(COUNTS).join(", ")}`;
    throw new TesmoError("INVALID_OPTION", `The timeFormat ${show(format)} ${rule}. ${others}`);
  }
  return parts.flatMap((part, i) => (i % 2 === 1 ? [ALIASES[part]] : [...Buffer.from(part)]));
}

/** A time that is a bare number: milliseconds a unit, and the time of 0. */
export interface Count {
  unit: number;
  origin: number;
}

const COUNTS: Record<string, Count> = {
  serial: { unit: DAY, origin: Date.UTC(1899, 11, 30) },
  serial1904: { unit: DAY, origin: Date.UTC(1904, 0, 1) },
  epochSeconds: { unit: 1000, origin: 0 },
  epochMilliseconds: { unit: 1, origin: 0 },
};
const [EARLIEST, LATEST] = [Date.parse("0001-01-01"), Date.parse("9999-12-31")];

export const countOf = (format = ""): Count | undefined => (Object.hasOwn(COUNTS, format) ? COUNTS[format] : undefined);

/** The time of a number, or NaN. A day's fraction becomes the whole minute or second that it was rounded from. */
export function parseCount(bytes: Buffer, start: number, end: number, { unit, origin }: Count): number {
  let mark = end - 1;
  while (mark > start && isDigit(bytes[mark])) mark--;
  const time = origin + unit * parseNumber(bytes, start, end, bytes[mark] === COMMA ? COMMA : POINT);
  if (!(time >= EARLIEST && time <= LATEST)) return NaN;
  if (unit === DAY && (bytes[mark] === COMMA || bytes[mark] === POINT)) {
    const slack = DAY / 2 / 10 ** (end - mark - 1);
    const minute = Math.round(time / 60_000) * 60_000;
    if (Math.abs(minute - time) <= slack) return minute;
    const second = Math.round(time / 1000) * 1000;
    if (Math.abs(second - time) <= slack) return second;
  }
  return Math.round(time);
}

/** The readings of a bare number as a time, each with its option; none if it is no number. */
export function countAdvice(text: string): string | undefined {
  const bytes = Buffer.from(text);
  const readings = Object.entries(COUNTS).flatMap(([name, count]) => {
    const time = parseCount(bytes, 0, bytes.length, count);
    return Number.isNaN(time) ? [] : [`"${name}" for ${new Date(time).toISOString().slice(0, 16)}`];
  });
  if (/^[12]\d{3}$/.test(text)) readings.unshift(`"YYYY" for the year`);
  if (/^[12]\d{3}(0[1-9]|1[0-2])$/.test(text)) readings.unshift(`"YYYYMM" for a month`);
  if (/^\d\d(0[1-9]|1[0-2])[0-3]\d$/.test(text)) readings.unshift(`"YYMMDD" for a date`);
  if (readings.length === 0) return undefined;
  return `A bare number may be a spreadsheet's day serial or an epoch time: set timeFormat to ${readings.join(", or ")}`;
}
