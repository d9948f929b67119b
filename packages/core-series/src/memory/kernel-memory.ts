// The memory that all packages' kernels share with the workspaces, so that a workspace's arrays need no copying.
import { startingWasm } from "./address-space.js";

declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer } };

const PAGE = 2 ** 16;
/** The first part of the memory holds the kernels' scratch space, and copies of the arguments that lie elsewhere. */
export const SCRATCH_BYTES = 16 * 2 ** 20;
/** After it, each of the first few workspaces has a region of this size. A page that is never touched costs nothing. */
export const REGION_BYTES = 8 * 2 ** 20;
const REGIONS = 4;

/** A WebAssembly memory. It never grows: that would detach its buffer, after which V8 checks every typed array for that. */
export class KernelMemory {
  readonly memory: object;
  readonly buffer: ArrayBuffer;
  readonly floats: Float64Array;
  readonly ints: Int32Array;

  constructor(bytes: number) {
    const pages = Math.ceil(bytes / PAGE);
    const user = { name: `the kernels' memory of ${Math.ceil(bytes / 2 ** 20)} MiB`, bytes: [bytes, bytes] } as const;
    // Without a maximum, V8 would reserve addresses for growth.
    const memory = startingWasm(user, () => new WebAssembly.Memory({ initial: pages, maximum: pages }));
    this.memory = memory;
    this.buffer = memory.buffer;
    this.floats = new Float64Array(this.buffer);
    this.ints = new Int32Array(this.buffer);
  }
}

let shared: KernelMemory | undefined;
let regionsTaken = 0;

export const sharedMemory = (): KernelMemory => (shared ??= new KernelMemory(SCRATCH_BYTES + REGIONS * REGION_BYTES));

/** The offset of a region of the shared memory, which the caller never gives back; −1 if all are taken. */
export function takeRegion(): number {
  return regionsTaken < REGIONS ? SCRATCH_BYTES + REGION_BYTES * regionsTaken++ : -1;
}
