// Between the numbers that a raster stores and the values that they stand for.
import { TesmoError } from "@tesmo/core-series";

/** How a raster stores its numbers. */
export type DataType = "uint8" | "int8" | "uint16" | "int16" | "uint32" | "int32" | "float32" | "float64";

/** Pixels in their stored type, row by row. */
export type StoredArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

interface Storage {
  Array: { new (length: number): StoredArray; BYTES_PER_ELEMENT: number };
  gdalName: string;
  /** The least and greatest value of an integer type. */
  range?: readonly [number, number];
}

export const DATA_TYPES: Record<DataType, Storage> = {
  uint8: { Array: Uint8Array, gdalName: "Byte", range: [0, 255] },
  int8: { Array: Int8Array, gdalName: "Int8", range: [-128, 127] },
  uint16: { Array: Uint16Array, gdalName: "UInt16", range: [0, 65535] },
  int16: { Array: Int16Array, gdalName: "Int16", range: [-32768, 32767] },
  uint32: { Array: Uint32Array, gdalName: "UInt32", range: [0, 2 ** 32 - 1] },
  int32: { Array: Int32Array, gdalName: "Int32", range: [-(2 ** 31), 2 ** 31 - 1] },
  float32: { Array: Float32Array, gdalName: "Float32" },
  float64: { Array: Float64Array, gdalName: "Float64" },
};

/** A value is stored × scale + offset, or missing if the stored number is NaN or lies from `low` to `high`. */
export interface Packing {
  /** What is stored for a missing value. */
  nodata: number | null;
  low: number;
  high: number;
  scale: number;
  offset: number;
}

/** The packing under which each number stands for itself. */
export const AS_STORED: Packing = { nodata: null, low: NaN, high: NaN, scale: 1, offset: 0 };

export const bytesOf = (stored: StoredArray): Uint8Array =>
  new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength);

/** Whether the type has room for the number; `float32` may round it. */
export function fits(value: number, dataType: DataType): boolean {
  const { range } = DATA_TYPES[dataType];
  if (range) return Number.isInteger(value) && value >= range[0] && value <= range[1];
  return dataType === "float64" || !Number.isFinite(value) || Number.isFinite(Math.fround(value));
}

export const roundedNodata = (nodata: number | null, dataType: DataType): number | null =>
  nodata !== null && dataType === "float32" ? Math.fround(nodata) : nodata;

/** The values of stored numbers, in a new array. They are also missing where `mask` is 0. */
export function unpack(stored: StoredArray, { low, high, scale, offset }: Packing, mask?: StoredArray): Float64Array {
  const values = new Float64Array(stored);
  if (mask) for (let i = 0; i < values.length; i++) if (mask[i] === 0) values[i] = NaN;
  if (Number.isNaN(low) && scale === 1 && offset === 0) return values;
  for (let i = 0; i < values.length; i++) {
    const number = values[i];
    values[i] = number <= high && number >= low ? NaN : number * scale + offset;
  }
  return values;
}

/** The inverse of {@link unpack}. Integers round half away from zero. `placeOf` names the value that does not fit. */
export function pack(
  values: Float64Array,
  dataType: DataType,
  { nodata, scale, offset }: Packing,
  placeOf: (position: number) => string,
): StoredArray {
  const { Array, range } = DATA_TYPES[dataType];
  const stored = new Array(values.length);
  const missing = nodata ?? NaN;
  for (let i = 0; i < values.length; i++) {
    let number = (values[i] - offset) / scale;
    if (Number.isNaN(number)) number = missing;
    else if (range) number = number < 0 ? -Math.round(-number) : Math.round(number);
    stored[i] = number;
    if (stored[i] === number || fits(number, dataType)) continue;
    const problem = Number.isNaN(values[i])
      ? `is NaN, which ${dataType} can only store as a nodata value of its range; call setNodata first`
      : `is ${values[i]}, and ${dataType} cannot store ${number}`;
    throw new TesmoError("INVALID_DATA", `${placeOf(i)} ${problem}`);
  }
  return stored;
}
