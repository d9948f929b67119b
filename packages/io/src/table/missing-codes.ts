// Numbers that stand for no value.
import type { Cells } from "./cells.js";

/** Besides nines: sevens and eights, and the limits of the integer types. */
const OTHER_CODES = /^-([78])\1\1+(\.\d+)?$|^999+(\.9+)?$|^-?3276[78]$|^65535$|^-?214748364[78]$/;
/** A negative whole part that ends otherwise, or a smaller positive one, is none of those. */
const ENDINGS = new Set([77, 88, 67, 68, 47, 48, 35, 99]);
const HUGE = 1e20;
const MOST_CODES = 8;

/** Whether a number is shaped like a code: −99, −6999.9, 9999, 99.99, −777, 32767 or a huge float. */
export function isCode(value: number): boolean {
  const size = Math.abs(value);
  if (!(size >= 9.999 && size < Infinity)) return false;
  const ending = Math.floor(size) % 100;
  if (size >= HUGE || (value < 0 && ending === 99)) return true;
  // The margin is for a code that was stored as a 32-bit float.
  if (value > 0 && value / 10 ** Math.floor(Math.log10(value)) > 9.998999) return true;
  return ENDINGS.has(ending) && OTHER_CODES.test(String(value));
}

/** Whether the least or greatest value, though no usual code, behaves like one: frequent, and very far from the rest. */
function isOddCode(values: Float64Array, suspect: number, least: number, most: number): boolean {
  let [low, high, count] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === suspect) count++;
    else if ((value < low || value > high) && value >= least && value <= most) {
      low = Math.min(low, value);
      high = Math.max(high, value);
      // The rest only widens, so for measurements this ends within a few rows.
      if (Math.max(low - suspect, suspect - high) <= 100 * (high - low)) return false;
    }
  }
  return count >= Math.max(3, values.length / 100) && low < high;
}

/**
 * The values that seem to be codes, in ascending order. With all that are shaped like one set aside, they are those
 * that lie farther from the rest than the rest is wide, or all of them if nothing is left.
 */
export function farValues(values: Float64Array): number[] {
  const codes = new Set<number>();
  let [low, high, lastCode] = [Infinity, -Infinity, NaN];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    // A code among the ordinary values so far cannot be far from them all.
    if (!(value < low || value > high) || value === lastCode || !Number.isFinite(value)) continue;
    if (isCode(value)) {
      codes.add((lastCode = value));
      // So many are measurements: a level between −99 and −100 m, or a count of molecules.
      if (codes.size > 100 * MOST_CODES) return [];
    } else {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  const far = [...codes].filter((code) => low > high || Math.max(low - code, code - high) > high - low);
  const odd = [low, high].filter((end) => low < high && (end < 0 || end >= 1e9) && isOddCode(values, end, low, high));
  return [...(far.length > MOST_CODES ? [] : far), ...odd].sort((a, b) => a - b);
}

const DECLARING_WORD = /(?<![a-z])(missing|no[ _-]?data|undef|fill)/i;
const NUMBER_IN_TEXT = {
  ".": /(?<![\w.])-?\d+(\.\d+)?(e[+-]?\d+)?(?!\d)/gi,
  ",": /(?<![\w.])-?\d+([.,]\d+)?(e[+-]?\d+)?(?!\d)/gi,
};

/** The codes that the lines above `end` declare, as in "Missing values: -999". */
export function declaredCodes(cells: Cells, end: number, decimal: "." | "," = "."): number[] {
  const codes = new Set<number>();
  for (let row = 0; row < end; row++) {
    const line = cells.texts(row).join(" ").replaceAll("−", "-");
    if (!DECLARING_WORD.test(line)) continue;
    for (const text of line.match(NUMBER_IN_TEXT[decimal]) ?? []) codes.add(Number(text.replace(",", ".")));
  }
  return [...codes].filter(isCode);
}
