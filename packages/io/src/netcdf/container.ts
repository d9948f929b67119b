import { TesmoError } from "@tesmo/core-series";

/** The numeric types. `fill` is what an element holds that was never written. */
export const NUMBER_TYPES = {
  int8: { bytes: 1, fill: -127, array: Int8Array },
  uint8: { bytes: 1, fill: 255, array: Uint8Array },
  int16: { bytes: 2, fill: -32767, array: Int16Array },
  uint16: { bytes: 2, fill: 65535, array: Uint16Array },
  int32: { bytes: 4, fill: -2147483647, array: Int32Array },
  uint32: { bytes: 4, fill: 4294967295, array: Uint32Array },
  int64: { bytes: 8, fill: Number(-9223372036854775806n), array: Float64Array },
  uint64: { bytes: 8, fill: Number(18446744073709551614n), array: Float64Array },
  float32: { bytes: 4, fill: 9.969209968386869e36, array: Float32Array },
  float64: { bytes: 8, fill: 9.969209968386869e36, array: Float64Array },
} as const;

export type NumberType = keyof typeof NUMBER_TYPES;
export type StoredType = NumberType | "char" | "string";

export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** Values as the file holds them, the last dimension running fastest. 64-bit integers are floats, and chars bytes. */
export type Stored = NumberArray | string[];

/** A box within a variable: the first position and the length along each of its dimensions. */
export interface Slab {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

export interface HasAttributes {
  /** Text, or a list of numbers. */
  attribute(name: string): string | readonly number[] | undefined;
  /** The type in which an attribute is stored. */
  attributeType?(name: string): StoredType | undefined;
  /** Tells the user of a doubt about the file. The same words are said once for a reader, however many files it has. */
  warn?(doubt: string): void;
}

export interface Variable extends HasAttributes {
  readonly name: string;
  readonly type: StoredType;
  readonly dimensions: readonly string[];
  /** The shape of the pieces in which it is stored, if it is. */
  readonly chunks?: readonly number[];
  /** All values, or those of a slab. */
  read(slab?: Slab): Stored;
  /** The little-endian bytes of all written values of a 64-bit integer type, which `read` rounds beyond 2⁵³. */
  readIntegers?(): ArrayBufferLike;
}

/** What a netCDF file holds, whatever its binary format. It keeps no file open, so it needs no closing. */
export interface Container extends HasAttributes {
  readonly path: string;
  readonly format: "classic" | "64-bit offset" | "64-bit data" | "netCDF-4";
  /** The length of each dimension. */
  readonly dimensions: ReadonlyMap<string, number>;
  /** In the order of the file. */
  readonly variables: ReadonlyMap<string, Variable>;
}

export function isNumeric<Typed extends { type: StoredType }>(typed: Typed): typed is Typed & { type: NumberType } {
  return typed.type in NUMBER_TYPES;
}

/** The bytes that a value takes in memory. A string counts as 32. */
export const widthOf = (type: StoredType): number =>
  type === "string" ? 32 : type === "char" ? 1 : NUMBER_TYPES[type].bytes;

/** A text attribute without the blanks around it. */
export function textAttribute(owner: HasAttributes, name: string): string | undefined {
  const value = owner.attribute(name);
  return typeof value === "string" ? value.trim() : undefined;
}

/** What CDL and C write after a number to give its type, as in `-9999.f` and `1UB`. */
const TYPE_SUFFIX = /(?<=[\d.])(f|d|u?(b|s|ll?)|u)$/i;

/** The numbers in a text, between blanks or commas. It has none if any of its words is no number. */
export function numbersIn(text: string): number[] {
  const numbers = [];
  for (const word of text.match(/[^\s,]+/g) ?? []) {
    const number = Number.isNaN(Number(word)) ? Number(word.replace(TYPE_SUFFIX, "")) : Number(word);
    if (Number.isNaN(number) && !/^[+-]?nanf?$/i.test(word)) return [];
    numbers.push(number);
  }
  return numbers;
}

/** A numeric attribute, also if it was written as text; empty if there is none. */
export function numberAttribute(owner: HasAttributes, name: string): readonly number[] {
  const value = owner.attribute(name) ?? [];
  return typeof value === "string" ? numbersIn(value) : value;
}

/** `length` elements of a variable that were never written. */
export function unwritten(variable: HasAttributes & { type: StoredType }, length: number): Stored {
  if (!isNumeric(variable)) return variable.type === "char" ? new Uint8Array(length) : Array<string>(length).fill("");
  const { array, fill } = NUMBER_TYPES[variable.type];
  return new array(length).fill(numberAttribute(variable, "_FillValue")[0] ?? fill);
}

/** The number of values in a box of this shape. */
export const sizeOf = (shape: readonly number[]): number => shape.reduce((size, length) => size * length, 1);

export function unreadable(path: string, problem: string, cause?: unknown): TesmoError {
  return new TesmoError("FILE_UNREADABLE", `Cannot read ${path}: ${problem}`, cause === undefined ? {} : { cause });
}
