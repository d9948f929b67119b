// What Linux tells of a limit on the address space (`ulimit -v`).
// eslint-disable-next-line no-restricted-imports -- /proc describes this process, and is no file of the user's.
import { readFileSync } from "node:fs";

const WASM_PAGE = 2 ** 16;
/** GDAL starts with this much. */
const SMALLEST_CAP = 2 ** 29;
/** No WebAssembly memory is larger. */
const LARGEST_MEMORY = 2 ** 32;
/** By default V8 surrounds each WebAssembly memory with unused addresses, which spares it the bounds checks. */
const GUARDED_MEMORY = 10 * 2 ** 30;
const NO_GUARDS = "--disable-wasm-trap-handler";

function ownFile(name: string): string {
  try {
    return readFileSync(`/proc/self/${name}`, "latin1");
  } catch {
    return "";
  }
}

let limit: number | undefined;

/** The limit on this process's address space, in bytes; `Infinity` if there is none, or the system does not tell. */
export function addressLimit(): number {
  return (limit ??= Number(/^Max address space +(\d+)/m.exec(ownFile("limits"))?.[1] ?? Infinity));
}

/** The bytes of address space that this process may still take. */
export function addressesLeft(): number {
  return addressLimit() - 1024 * Number(/^VmSize:\s+(\d+)/m.exec(ownFile("status"))?.[1] ?? 0);
}

// A thread's own `execArgv` does not show how the process was started.
const startFlags = (): string => `${ownFile("cmdline")} ${process.env.NODE_OPTIONS ?? ""}`.replaceAll("_", "-");

/** Whether Node was started so that each WebAssembly memory takes 10 GiB of addresses, however small it is. */
export const hasGuardedMemories = (): boolean => !startFlags().includes(NO_GUARDS);

/** The addresses that a WebAssembly memory takes if it may grow to `mostBytes`. V8 reserves them all at its start. */
export function addressesFor(mostBytes: number): number {
  if (hasGuardedMemories()) return GUARDED_MEMORY;
  const pages = /--wasm-max-mem-pages=(\d+)/.exec(startFlags())?.[1];
  return Math.min(mostBytes, pages ? Number(pages) * WASM_PAGE : LARGEST_MEMORY);
}

/** The flags of Node with which WebAssembly fits under the limit: no guards, and an eighth of it for each memory. */
export function frugalFlags(): string[] {
  const cap = Math.min(LARGEST_MEMORY, Math.max(SMALLEST_CAP, addressLimit() / 8));
  return [NO_GUARDS, `--wasm-max-mem-pages=${Math.floor(cap / WASM_PAGE)}`];
}
