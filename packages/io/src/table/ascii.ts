export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
export const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;
export const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

/** The first CR or LF from `at` on, or the length. */
export function endOfLine(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && !isLineEnd(bytes[at])) at++;
  return at;
}

/** The start of the line after the one that ends at `end`. CRLF is one line end. */
export function nextLine(bytes: Uint8Array, end: number): number {
  return bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
}

/** The start of the line that runs up to `end`. */
export function startOfLine(bytes: Uint8Array, end: number): number {
  while (end > 0 && !isLineEnd(bytes[end - 1])) end--;
  return end;
}

/** The number, from 1, of the line with byte `offset`. It counts from the top, so it is for messages only. */
export function lineNumberAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let end = endOfLine(bytes, 0); end < offset; end = endOfLine(bytes, nextLine(bytes, end))) line++;
  return line;
}

/** The same bytes, with Node's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
