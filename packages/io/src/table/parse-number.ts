import { MINUS, PLUS, POINT, ZERO, isDigit } from "./ascii.js";

/** The powers of ten that a float64 holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(inity)?$/i;
const UNICODE_MINUS_LEAD = 0xe2;

/** What rounding took from the product a · b (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * (head · shift + tail) / divisor, correctly rounded, or NaN if it is too near a tie to tell.
 * Programs write floats with 17 digits, more than one float64 holds; this spares a string for each.
 */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift) + tail;
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  const doubt = quotient * 1e-24;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}

function parseAsText(bytes: Buffer, start: number, end: number, mark: number): number {
  let text = bytes.toString("utf8", start, end).replace("\u2212", "-");
  if (mark !== POINT) text = text.includes(".") ? "" : text.replace(",", ".");
  if (INFINITE.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return DECIMAL.test(text) ? Number(text) : NaN;
}

/** The float64 nearest to the decimal number in a range of bytes, or NaN if it is none. `mark` is the decimal mark. */
export function parseNumber(bytes: Buffer, start: number, end: number, mark = POINT): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  const first = sign < 0 || bytes[start] === PLUS ? start + 1 : start;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (!isDigit(byte)) {
      if (byte !== mark || markAt >= 0) break;
      markAt = at;
    } else if (head < 1e14) {
      head = head * 10 + (byte - ZERO);
    } else {
      tail = tail * 10 + (byte - ZERO);
      tailDigits++;
    }
  }
  if (at - first === (markAt < 0 ? 0 : 1)) {
    const mayBeSpelledOut = at < end && ((bytes[at] | 32) === 0x69 || bytes[at] === UNICODE_MINUS_LEAD);
    return mayBeSpelledOut ? parseAsText(bytes, start, end, mark) : NaN;
  }
  let decimals = markAt < 0 ? 0 : at - markAt - 1;
  if (at < end) decimals -= exponentOf(bytes, at, end);
  if (Number.isNaN(decimals)) return NaN;
  if (tailDigits === 0 && Math.abs(decimals) <= 22) {
    return sign * (decimals < 0 ? head * POWERS[-decimals] : head / POWERS[decimals]);
  }
  const inReach = tailDigits <= 5 && decimals >= 0 && decimals <= 22;
  const value = inReach ? longQuotient(head, POWERS[tailDigits], tail, POWERS[decimals]) : NaN;
  return Number.isNaN(value) ? parseAsText(bytes, start, end, mark) : sign * value;
}

/** The -3 of `e-03`, or NaN. */
function exponentOf(bytes: Buffer, at: number, end: number): number {
  if ((bytes[at++] | 32) !== 0x65) return NaN;
  const sign = bytes[at] === MINUS ? -1 : 1;
  if (sign < 0 || bytes[at] === PLUS) at++;
  let exponent = at < end ? 0 : NaN;
  for (; at < end; at++) exponent = isDigit(bytes[at]) ? exponent * 10 + bytes[at] - ZERO : NaN;
  return sign * exponent;
}
