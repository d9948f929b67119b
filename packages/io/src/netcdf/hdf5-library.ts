import { loadingWasm } from "@tesmo/core-series";
import type * as H5wasm from "h5wasm/node";

export type Hdf5 = typeof H5wasm;

let loading: Promise<Hdf5> | undefined;

/** The HDF5 library, started on first use. */
export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= loadingWasm({ name: "the HDF5 library", bytes: [2 ** 25, 2 ** 31] }, async () => {
    const library = await import("h5wasm/node");
    await library.ready;
    return library;
  }));
}

type Write = (stream: { fd: number }, heap: Int8Array, offset: number, length: number, ...rest: unknown[]) => number;

/**
 * Runs calls to HDF5, and throws an `Error` with the deepest cause if one of them failed.
 *
 * HDF5 tells of a failure by printing a trace, which is caught here on its way to stderr. h5wasm's own throwing
 * handler jumps over the library's clean-up, and so leaks a file descriptor with each error.
 */
export function checked<Result>({ Module }: Hdf5, calls: () => Result): Result {
  const system = Module.FS as unknown as { write: Write };
  const { write } = system;
  let trace = "";
  system.write = (stream, heap, offset, length, ...rest) => {
    if (stream.fd !== 2) return write(stream, heap, offset, length, ...rest);
    trace += Buffer.from(heap.buffer, offset, length).toString();
    return length;
  };
  try {
    const result = calls();
    if (trace === "") return result;
  } catch (error) {
    if (trace === "") throw error;
  } finally {
    system.write = write;
  }
  const firstFailure = trace.split("HDF5-DIAG").find((part) => part.includes("(): ")) ?? "";
  throw new Error([...firstFailure.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? trace.trim());
}

/** Lends `bytes` of the library's memory to `use`. */
export function withMemory<Result>({ Module }: Hdf5, bytes: number, use: (address: number) => Result): Result {
  const address = bytes < Module.MAXIMUM_MEMORY ? Module._malloc(Math.max(bytes, 1)) >>> 0 : 0;
  if (address === 0) throw new Error(`${bytes} bytes at once do not fit in the memory of the HDF5 library`);
  try {
    return use(address);
  } finally {
    Module._free(address);
  }
}
