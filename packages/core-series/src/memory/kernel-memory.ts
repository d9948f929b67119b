// The memory that all packages' kernels share with the workspaces, so that a workspace's arrays need no copying.

declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

const PAGE = 2 ** 16;
/** The first part takes the copies of other arrays, and scratch space. */
export const SCRATCH_BYTES = 16 * 2 ** 20;
/** A slot for each of the first few workspaces follows. A page that is never touched costs nothing. */
export const SLOT_BYTES = 8 * 2 ** 20;
const SLOTS = 4;

/** A WebAssembly memory. It never grows: that would detach its buffer, after which V8 checks every typed array for that. */
export class KernelMemory {
  readonly memory: object;
  readonly buffer: ArrayBuffer;
  readonly floats: Float64Array;
  readonly ints: Int32Array;

  constructor(bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    this.memory = memory;
    this.buffer = memory.buffer;
    this.floats = new Float64Array(this.buffer);
    this.ints = new Int32Array(this.buffer);
  }
}

let shared: KernelMemory | undefined;
let slotsTaken = 0;

export const sharedMemory = (): KernelMemory => (shared ??= new KernelMemory(SCRATCH_BYTES + SLOTS * SLOT_BYTES));

/** The offset of a slot of the shared memory, which is the caller's for good; −1 if none is left. */
export function takeSlot(): number {
  return slotsTaken < SLOTS ? SCRATCH_BYTES + SLOT_BYTES * slotsTaken++ : -1;
}
