// Every WebAssembly module is started through this file, so that a limit on the address space gives one clear error.
import { TesmoError } from "../errors.js";
import { addressLimit, addressesFor, addressesLeft, frugalFlags, hasGuardedMemories } from "./address-limit.js";

declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => object };

/** Something that has a WebAssembly memory of its own. */
export interface WasmUser {
  /** Completes "There is no room for …". */
  name: string;
  /** The size of its memory at the start, and the size to which that may grow. */
  bytes: readonly [least: number, most: number];
}

/** A thread's code, stack and heap, and the small memories below. */
const THREAD_BYTES = 2 ** 28;
/** Any point may need the kernels, and cephes, which has five. */
const MEMORIES_OF_ANY_THREAD = 6;

/** By name, the addresses that each reader of files holds on this thread. */
const libraries = new Map<string, number>();
let latest: TesmoError | undefined;

/** Whether this process has a limit on its address space, as `ulimit -v` and some batch systems set. */
export const hasAddressLimit = (): boolean => addressLimit() < Infinity;

/** The limit and the way out, for the end of a message. */
export function addressLimitAdvice(): string {
  const limit = `under the limit of ${Math.round(addressLimit() / 1024)} KiB on the address space (ulimit -v)`;
  if (!hasGuardedMemories()) return `${limit}. Raise the limit`;
  const reason = "where Node takes 10 GiB for each WebAssembly module";
  return `${limit}, ${reason}. Raise the limit, or start it as: node ${frugalFlags().join(" ")}`;
}

/** The error for something that does not fit under the limit. {@link latestShortage} remembers it. */
export function addressShortage(what: string, cause?: unknown): TesmoError {
  return (latest = new TesmoError("LIMIT_EXCEEDED", `There is no room for ${what} ${addressLimitAdvice()}`, { cause }));
}

/** This thread's last {@link addressShortage}. It tells a caller of one that was caught on the way. */
export const latestShortage = (): TesmoError | undefined => latest;

function explain({ name, bytes }: WasmUser, error: unknown): unknown {
  if (!hasAddressLimit() || error instanceof TesmoError) return error;
  return error instanceof RangeError || addressesLeft() < addressesFor(bytes[0]) ? addressShortage(name, error) : error;
}

/**
 * Runs `start`, which makes a WebAssembly memory.
 *
 * @throws {TesmoError} `LIMIT_EXCEEDED`, if a limit on the address space leaves no room for it.
 */
export function startingWasm<Result>(user: WasmUser, start: () => Result): Result {
  try {
    return start();
  } catch (error) {
    throw explain(user, error);
  }
}

/** {@link startingWasm} for a library that reads files. It makes its memory once on a thread, in the first call. */
export async function loadingWasm<Result>(user: WasmUser, load: () => Promise<Result>): Promise<Result> {
  if (!hasAddressLimit()) return load();
  const [least, most] = user.bytes;
  try {
    // Some libraries print or crash when they fail. Asking first also makes V8 free the memories that are not in use.
    if (!libraries.has(user.name) && addressesLeft() < addressesFor(least))
      new WebAssembly.Memory({ initial: least / 2 ** 16, maximum: least / 2 ** 16 });
    const result = await load();
    libraries.set(user.name, addressesFor(most));
    return result;
  } catch (error) {
    throw explain(user, error);
  }
}

/**
 * How many threads fit under the limit, if each reads the same files as this one has; `Infinity` without a limit. An
 * eighth of the limit is left for data. It is an estimate, so one thread is allowed wherever one can start at all.
 */
export function threadsThatFit(): number {
  if (!hasAddressLimit()) return Infinity;
  const left = addressesLeft();
  if (left < THREAD_BYTES) return 0;
  // Without a library so far, one is allowed for, since some files are opened only for their points.
  const readers = [...libraries.values()].reduce((total, bytes) => total + bytes, 0) || addressesFor(2 ** 31);
  const each = THREAD_BYTES + MEMORIES_OF_ANY_THREAD * addressesFor(0) + readers;
  return Math.max(1, Math.floor((left - addressLimit() / 8) / each));
}
