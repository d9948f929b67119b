import type { Metadata } from "h5wasm/node";
import { NUMBER_TYPES, type Slab, type Stored, type StoredType, sizeOf } from "./container.js";
import { type Hdf5, checked, withMemory } from "./hdf5-library.js";
import { decodeText, fromLittleEndian } from "./stored-bytes.js";

const [INTEGER, FLOAT, STRING, ENUM] = [0, 1, 3, 8];

/** The netCDF type of an HDF5 type. Compound and other user-defined types have none. */
export function storedType({ type, size, signed, vlen }: Metadata): StoredType | undefined {
  if (type === STRING) return size === 1 && !vlen ? "char" : "string";
  if (type !== INTEGER && type !== ENUM && type !== FLOAT) return undefined;
  const name = `${type === FLOAT ? "float" : signed ? "int" : "uint"}${8 * size}`;
  return name in NUMBER_TYPES ? (name as StoredType) : undefined;
}

/** Copies `length` values out of the library's memory. */
function copyOut({ Module }: Hdf5, address: number, length: number, metadata: Metadata, type: StoredType): Stored {
  const { size, vlen } = metadata;
  const bytes = Module.HEAPU8.slice(address, address + length * size);
  if (type !== "string") return fromLittleEndian(bytes.buffer, type);
  if (!vlen) return Array.from({ length }, (_, i) => decodeText(bytes.subarray(i * size, (i + 1) * size)));
  return Array.from(new Uint32Array(bytes.buffer), (pointer) => Module.UTF8ToString(pointer));
}

/** An attribute of the object at `path`. Several strings are joined by commas. One of a user-defined type is left out. */
export function readAttribute(
  hdf5: Hdf5,
  file: bigint,
  path: string,
  name: string,
): { type: StoredType; value: string | number[] } | undefined {
  const { Module } = hdf5;
  const metadata = checked(hdf5, () => Module.get_attribute_metadata(file, path, name));
  const type = storedType(metadata);
  if (!type || !metadata.shape) return type === "char" ? { type, value: "" } : undefined;
  return withMemory(hdf5, metadata.size * metadata.total_size, (address) => {
    checked(hdf5, () => Module.get_attribute_data(file, path, name, BigInt(address)));
    const values = copyOut(hdf5, address, metadata.total_size, metadata, type);
    if (metadata.vlen) Module.reclaim_vlen_memory(file, path, name, BigInt(address));
    if (Array.isArray(values)) return { type, value: values.join(", ") };
    return { type, value: type === "char" ? decodeText(values as Uint8Array) : Array.from(values) };
  });
}

/** A slab in the form that the library takes: count, start and stride. A scalar has none. */
export function hyperslab({ start, count }: Slab): [bigint[], bigint[], bigint[]] | [null, null, null] {
  return count.length === 0 ? [null, null, null] : [count.map(BigInt), start.map(BigInt), count.map(() => 1n)];
}

/** A slab that lies within the dataset at `path`. With the type `char`, it is given as its bytes. */
export function readSlab(
  hdf5: Hdf5,
  file: bigint,
  path: string,
  metadata: Metadata,
  slab: Slab,
  type = storedType(metadata)!,
): Stored {
  const { Module } = hdf5;
  const length = sizeOf(slab.count);
  const [count, start, stride] = hyperslab(slab);
  return withMemory(hdf5, length * metadata.size, (address) => {
    const status = checked(hdf5, () => Module.get_dataset_data(file, path, count, start, stride, BigInt(address)));
    // Once a plugin has crashed, HDF5 prints no more traces, and the memory would still hold an earlier read.
    if (status < 0) throw new Error(`HDF5 failed to read the values of ${path}`);
    const values = copyOut(hdf5, address, length, metadata, type);
    if (metadata.vlen) Module.reclaim_vlen_memory_count(file, path, "", BigInt(address), count ?? [1n]);
    return values;
  });
}
