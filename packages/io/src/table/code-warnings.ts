import { extent, show, warn } from "@tesmo/core-series";
import type { Columns } from "./columns.js";
import { looksNumeric } from "./spelling.js";

/** Missing-value codes are nines, sevens or eights, a limit of an integer type, or a huge float. */
const CODE_SHAPE = /^-(99|([789])\2\2+)(\.\d+)?$|^999+(\.9+)?$|^-?3276[78]$|^65535$|^-?214748364[78]$|e\+/;
const MOST_CODES = 3;
/** `(3.5)` may be negative or an estimate, and `<0.1` is a bound. */
const MARKED_NUMBER = /^(\(\d[\d.,]*\)|\d[\d.,]*[-*]|[<>] ?\d[\d.,]*)$/;

/** The texts that keep a column from being numbers, if it is mostly numbers or has one such text only. */
function textCodes(texts: readonly string[]): string[] {
  const codes = new Set<string>();
  let [numbers, others] = [0, 0];
  for (const text of texts) {
    if (text === "") continue;
    if (!codes.has(text) && looksNumeric(text)) {
      numbers++;
      continue;
    }
    if (codes.size <= MOST_CODES) codes.add(text);
    if (++others > texts.length / 2) return [];
  }
  return numbers >= 9 * others || (codes.size === 1 && numbers > others) ? [...codes] : [];
}

/**
 * The least and greatest value, if they look like codes. One shaped like a code must be further from the rest than
 * the rest is wide; any other must be negative or huge, frequent, and a hundred times as far.
 */
export function farValues(values: Float64Array): number[] {
  const [least, most] = extent(values);
  if (!(least < most)) return [];
  let [low, high, atLeast, atMost] = [Infinity, -Infinity, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === least) atLeast++;
    else if (value === most) atMost++;
    else {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  const isCode = (value: number, count: number, other: number): boolean => {
    // The opposite extreme counts among the ordinary values, unless it looks like a code too.
    const ends = low > high || !CODE_SHAPE.test(String(other)) ? [other] : [];
    const [from, to] = [Math.min(low, ...ends), Math.max(high, ...ends)];
    const gap = Math.max(from - value, value - to);
    if (CODE_SHAPE.test(String(value))) return Number.isFinite(value) && gap > Math.max(to - from, Math.abs(value) / 2);
    const isFrequent = count >= Math.max(3, values.length / 100);
    return isFrequent && (value < 0 || value >= 1e9) && from < to && gap > 100 * (to - from);
  };
  return [...(isCode(least, atLeast, most) ? [least] : []), ...(isCode(most, atMost, least) ? [most] : [])];
}

/** Why a column of text is not numbers, if all its cells look like them. */
function obstacleIn(texts: readonly string[]): string | undefined {
  if (!texts.every((text) => text === "" || MARKED_NUMBER.test(text) || looksNumeric(text))) return undefined;
  const marked = texts.find((text) => MARKED_NUMBER.test(text));
  if (marked) return `${show(marked)} is no plain number`;
  const hasFraction = texts.some((text) => /^[+-]?\d+[.,]\d+$/.test(text));
  return hasFraction ? "its decimal mark is not the table's; set decimal" : undefined;
}

/** Warns of columns that seem to hold a code for missing values, as text or as a number. Changes nothing. */
export function warnOfCodes(source: string, { names, columns }: Columns): void {
  const found = new Map<string, string[]>();
  columns.forEach((column, i) => {
    const isText = Array.isArray(column);
    const codes = isText ? textCodes(column) : farValues(column);
    const obstacle = isText && codes.length === 0 ? obstacleIn(column) : undefined;
    if (obstacle) warn(`${source}: the column ${show(names[i])} was read as text, as ${obstacle}`);
    if (codes.length === 0) return;
    const listed = codes
      .slice(0, MOST_CODES)
      .map((code) => show(code))
      .join(", ");
    const what = isText
      ? `${listed}${codes.length > MOST_CODES ? " and more" : ""} among numbers, so it was read as text`
      : `${listed}, far from its other values`;
    const advice = `${what}. If that means no value, set missing: [${listed}]`;
    found.set(advice, [...(found.get(advice) ?? []), show(names[i])]);
  });
  for (const [advice, [first, ...others]] of found) {
    const also = others.length > 0 ? ` (like ${others.length > 3 ? `${others.length} more` : others.join(", ")})` : "";
    warn(`${source}: the column ${first}${also} has ${advice}`);
  }
}
