// The functions of C that the plugins call and h5wasm lacks. Without one, a call would abort in the middle of HDF5.
import { inflateSync } from "node:zlib";
import type { Hdf5 } from "./hdf5-library.js";

const [Z_OK, Z_DATA_ERROR] = [0, -3];

/** Gives the plugins these functions, through the hook that scripts/build-hdf5.js adds to h5wasm. */
export function supplyPluginImports({ Module }: Hdf5): void {
  const bytesAt = (address: number, length: number) => Buffer.from(Module.HEAPU8.buffer, address >>> 0, length >>> 0);

  /** zlib's function of this name, for blosc. At `room` is the size of the target, and afterwards that of the result. */
  function uncompress(target: number, room: number, source: number, length: number): number {
    try {
      const unpacked = inflateSync(bytesAt(source, length), { maxOutputLength: bytesAt(room, 4).readUInt32LE() });
      bytesAt(target, unpacked.length).set(unpacked);
      bytesAt(room, 4).writeUInt32LE(unpacked.length);
      return Z_OK;
    } catch {
      return Z_DATA_ERROR;
    }
  }

  const memcmp = (a: number, b: number, length: number) => Buffer.compare(bytesAt(a, length), bytesAt(b, length));
  // A plugin prints only before it fails, and HDF5 then reports that failure.
  const printers = ["fwrite", "fputc", "puts", "fiprintf", "__small_fprintf"].map((name) => [name, () => 0] as const);
  Object.assign(Module, { pluginImports: { uncompress, memcmp, ...Object.fromEntries(printers) } });
}
