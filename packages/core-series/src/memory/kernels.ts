import { TesmoError } from "../errors.js";
import { hasAddressLimit } from "./address-space.js";
import { KernelMemory, SCRATCH_BYTES, sharedMemory } from "./kernel-memory.js";

type TypedArray = Float64Array | Int32Array;

/**
 * An argument of a kernel. An array is only read. An object stands for an array that starts with the values of `from`,
 * if given, and ends up in `to`; or for `bytes` of scratch space.
 */
export type KernelArgument = number | boolean | TypedArray | { from?: TypedArray; to: TypedArray } | { bytes: number };

type Functions = Record<string, (...args: number[]) => number>;

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Functions };
};

const MOST_BYTES = 2 ** 31;
/** Address 0 is left out, and each array starts on a cache line. */
const LINE = 64;

/** The memory of the calls whose arguments do not fit in the shared one. The garbage collector may take it back. */
let large: WeakRef<KernelMemory> | undefined;

/** Memory is used again, since the first touch of a page costs more than most kernels spend on it. */
function largeMemory(bytes: number): KernelMemory {
  if (bytes > MOST_BYTES)
    throw new TesmoError("LIMIT_EXCEEDED", "One series can have at most 50 million rows; split it");
  const kept = large?.deref();
  if (kept && bytes <= kept.buffer.byteLength) return kept;
  const memory = new KernelMemory(hasAddressLimit() ? bytes : Math.min(2 * bytes, MOST_BYTES));
  large = new WeakRef(memory);
  return memory;
}

/** Fills `values` with each argument's number or address, and gives the end of the space that they need in `buffer`. */
function layOut(args: readonly KernelArgument[], values: number[], buffer?: ArrayBuffer): number {
  let end = LINE;
  for (let i = 0; i < args.length; i++) {
    const argument = args[i];
    if (typeof argument !== "object") {
      values[i] = +argument;
      continue;
    }
    const array = ArrayBuffer.isView(argument) ? argument : (argument as { to?: TypedArray }).to;
    if (array && array.buffer === buffer) values[i] = array.byteOffset;
    else {
      values[i] = end;
      end += LINE * Math.ceil((array?.byteLength ?? (argument as { bytes: number }).bytes) / LINE);
    }
  }
  return end;
}

const viewFor = (array: TypedArray, { floats, ints }: KernelMemory): TypedArray =>
  array.BYTES_PER_ELEMENT === 8 ? floats : ints;

/**
 * A package's WebAssembly functions, compiled from its `assembly/` folder. Loops that scatter or count run about five
 * times as fast there, for want of bounds checks, and need no warming up. A workspace's arrays are used where they lie,
 * and others are copied in and out. No state is left between calls.
 */
export class Kernels<Name extends string> {
  private module?: object;
  private readonly instances = new WeakMap<KernelMemory, Functions>();

  constructor(private readonly base64: string) {}

  call(name: Name, ...args: KernelArgument[]): number {
    const values: number[] = [];
    let memory = sharedMemory();
    if (layOut(args, values, memory.buffer) > SCRATCH_BYTES) memory = largeMemory(layOut(args, values));
    const kernel = this.functionsIn(memory)[name];
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      if (typeof argument !== "object") continue;
      const isPlain = ArrayBuffer.isView(argument);
      const input = isPlain ? argument : (argument as { from?: TypedArray }).from;
      if (!input || (isPlain && input.buffer === memory.buffer)) continue;
      viewFor(input, memory).set(input, values[i] / input.BYTES_PER_ELEMENT);
    }
    const result = kernel(...values);
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      const to = typeof argument === "object" && !ArrayBuffer.isView(argument) && (argument as { to?: TypedArray }).to;
      if (!to || to.buffer === memory.buffer) continue;
      const start = values[i] / to.BYTES_PER_ELEMENT;
      to.set(viewFor(to, memory).subarray(start, start + to.length));
    }
    return result;
  }

  private functionsIn(memory: KernelMemory): Functions {
    let functions = this.instances.get(memory);
    if (!functions) {
      this.module ??= new WebAssembly.Module(Buffer.from(this.base64, "base64"));
      functions = new WebAssembly.Instance(this.module, { env: { memory: memory.memory } }).exports;
      this.instances.set(memory, functions);
    }
    return functions;
  }
}
