import type { Dataset, File } from "h5wasm/node";
import type { NumberType } from "./container.js";
import { BARE_DIMENSION } from "./hdf5-container.js";
import { type Hdf5, checked, loadHdf5 } from "./hdf5-library.js";

/** Text, float64 numbers, or numbers of a given type. A `_FillValue` takes its variable's type by itself. */
export type AttributeValue = string | number | readonly number[] | { type: NumberType; values: readonly number[] };
export type Attributes = Readonly<Record<string, AttributeValue>>;

/** A variable's values, the last dimension running fastest. */
export type Values = ArrayLike<number> | readonly string[];

export interface VariableDefinition {
  readonly type: NumberType | "string";
  readonly dimensions: readonly string[];
  readonly values: Values;
  readonly attributes?: Attributes;
}

export interface FileDefinition {
  /** Only a variable's first dimension can be appended to. netCDF takes one of length 0 for unlimited. */
  readonly dimensions: Readonly<Record<string, { length: number; unlimited?: boolean }>>;
  /** In the order to write them. One that is named like its only dimension is that dimension's coordinate. */
  readonly variables: ReadonlyMap<string, VariableDefinition>;
  readonly attributes?: Attributes;
  /** The level of compression for numbers, from 0 (none) to 9. Default 4. */
  readonly deflate?: number;
}

const DTYPES = {
  int8: "<b",
  uint8: "<B",
  int16: "<h",
  uint16: "<H",
  int32: "<i",
  uint32: "<I",
  int64: "<q",
  uint64: "<Q",
  float32: "<f",
  float64: "<d",
  string: "S",
} as const;

const CHUNK_VALUES = 2 ** 16;
const LEAST_GROWING_CHUNK = 1024;

/** Whether netCDF allows this name for a variable, dimension or attribute. */
export function isNetcdfName(name: string): boolean {
  return /^[\w\P{ASCII}][^/\p{Cc}\p{Cs}]*(?<! )$/u.test(name) && Buffer.byteLength(name) <= 255;
}

/** A name that netCDF allows and that is not yet `taken`, as near to `name` as can be. It is then taken. */
export function claimName(name: string, taken: Set<string>): string {
  // Sixty characters of any kind leave room for a number within netCDF's 255 bytes.
  const allowed = isNetcdfName(name) ? name : name.slice(0, 60).replace(/^[^\w\P{ASCII}]|[/\p{Cc}\p{Cs}]| $|^$/gu, "_");
  let free = allowed;
  for (let n = 2; taken.has(free); n++) free = `${allowed}_${n}`;
  taken.add(free);
  return free;
}

/**
 * Values as h5wasm takes them. netCDF's 64-bit fill values have no exact float64, so −2⁶³ and 2⁶⁴ stand for them, and
 * are turned back here.
 */
export function dataOf(type: VariableDefinition["type"], values: Values): number[] | BigInt64Array | BigUint64Array {
  if (type !== "int64" && type !== "uint64") return values as number[];
  const exact = (value: number) => BigInt(value) + (value === -(2 ** 63) ? 2n : value === 2 ** 64 ? -2n : 0n);
  const integers = Array.from(values as ArrayLike<number>, exact);
  return type === "int64" ? BigInt64Array.from(integers) : BigUint64Array.from(integers);
}

function writeAttributes(owner: File | Dataset, attributes: Attributes = {}, fillType: NumberType = "float64"): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") {
      // Only a scalar of fixed length is netCDF's classic text.
      owner.create_attribute(name, value, [], `S${Math.max(1, Buffer.byteLength(value))}`);
      continue;
    }
    const { type, values } =
      typeof value === "object" && "type" in value
        ? value
        : { type: name === "_FillValue" ? fillType : "float64", values: [value].flat() };
    owner.create_attribute(name, dataOf(type, values), [values.length], DTYPES[type]);
  }
}

/** Chunks that keep the last dimensions whole as far as they fit. */
function chunksOf(shape: readonly number[], unlimited: readonly boolean[]): number[] {
  const chunks = shape.map((length, axis) => (unlimited[axis] ? Math.max(length, LEAST_GROWING_CHUNK) : length));
  for (let axis = shape.length - 1, room = CHUNK_VALUES; axis >= 0; axis--) {
    chunks[axis] = Math.min(chunks[axis], room);
    room = Math.floor(room / chunks[axis]);
  }
  return chunks;
}

function createDataset(
  file: File,
  dimensions: FileDefinition["dimensions"],
  name: string,
  { type, values, dimensions: names }: VariableDefinition,
  level: number,
): Dataset {
  const shape = names.map((dimension) => dimensions[dimension].length);
  const unlimited = names.map((dimension, axis) => dimensions[dimension].unlimited === true || shape[axis] === 0);
  const compressed = level > 0 && type !== "string" && shape.length > 0;
  return file.create_dataset({
    name,
    data: dataOf(type, values),
    dtype: DTYPES[type],
    shape,
    maxshape: shape.map((length, axis) => (unlimited[axis] ? null : length)),
    chunks: compressed || unlimited.includes(true) ? chunksOf(shape, unlimited) : null,
    compression: compressed ? level : undefined,
    // Without it, the netCDF library cannot open the file for appending.
    track_order: true,
  });
}

/** Adds variables to a file that has their dimensions, or gets them from these variables. */
export function writeVariables(file: File, { dimensions, variables, deflate = 4 }: FileDefinition): void {
  const datasets = [...variables].map(([name, variable]) => {
    const dataset = createDataset(file, dimensions, name, variable, deflate);
    if (Object.hasOwn(dimensions, name)) dataset.make_scale(name);
    writeAttributes(dataset, variable.attributes, variable.type === "string" ? undefined : variable.type);
    return { dataset, axes: Object.hasOwn(dimensions, name) ? [] : variable.dimensions };
  });
  for (const { dataset, axes } of datasets) axes.forEach((name, axis) => dataset.attach_scale(axis, `/${name}`));
}

function writeContent(file: File, definition: FileDefinition): void {
  const { dimensions, variables, attributes } = definition;
  writeAttributes(file, attributes);
  for (const [name, { length }] of Object.entries(dimensions)) {
    if (variables.has(name)) continue;
    const values = new Int8Array(length);
    const bare = createDataset(file, dimensions, name, { type: "int8", dimensions: [name], values }, 1);
    bare.make_scale(BARE_DIMENSION + String(length).padStart(10));
  }
  writeVariables(file, definition);
}

export function withOpenFile(hdf5: Hdf5, path: string, mode: "w" | "a", write: (file: File) => void): void {
  const file = checked(hdf5, () => new hdf5.File(path, mode, { track_order: true }));
  try {
    checked(hdf5, () => write(file));
  } finally {
    checked(hdf5, () => file.close());
  }
}

/** Writes a netCDF-4 file in place. Call it within `writeAtomically`, which also names the path in its errors. */
export async function createNetcdf4(path: string, definition: FileDefinition): Promise<void> {
  withOpenFile(await loadHdf5(), path, "w", (file) => writeContent(file, definition));
}
