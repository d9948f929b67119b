import { isUtf8 } from "node:buffer";
import { NUMBER_TYPES, type NumberArray, type NumberType } from "./container.js";

/** netCDF marks its text as ASCII whatever it holds, so the mark is ignored. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, end < 0 ? bytes.length : end);
  return text.toString(isUtf8(text) ? "utf8" : "latin1");
}

/** Turns 64-bit integers into floats in place, without a `BigInt` each. */
function widen(buffer: ArrayBuffer, signed: boolean): Float64Array {
  const low = new Uint32Array(buffer);
  const high = signed ? new Int32Array(buffer) : low;
  const numbers = new Float64Array(buffer);
  for (let i = 0; i < numbers.length; i++) numbers[i] = high[2 * i + 1] * 2 ** 32 + low[2 * i];
  return numbers;
}

/** The values in a little-endian buffer, which they take over. */
export function fromLittleEndian(buffer: ArrayBuffer, type: NumberType | "char"): NumberArray {
  if (type === "int64" || type === "uint64") return widen(buffer, type === "int64");
  return new NUMBER_TYPES[type === "char" ? "uint8" : type].array(buffer);
}

/** The values in a big-endian buffer, which they take over. */
export function fromBigEndian(buffer: ArrayBuffer, type: NumberType | "char"): NumberArray {
  const width = type === "char" ? 1 : NUMBER_TYPES[type].bytes;
  if (width !== 1) Buffer.from(buffer)[({ 2: "swap16", 4: "swap32", 8: "swap64" } as const)[width]]();
  return fromLittleEndian(buffer, type);
}
