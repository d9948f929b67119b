import { TesmoError } from "../errors.js";

type TypedArray = Float64Array | Int32Array;

/**
 * An argument of a kernel. An array is copied in. An object stands for an array that starts with the values of `from`,
 * if given, and is copied out to `to`; or for `bytes` of scratch space.
 */
export type KernelArgument = number | boolean | TypedArray | { from?: TypedArray; to: TypedArray } | { bytes: number };

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Record<string, (...args: number[]) => number> };
};

const PAGE = 2 ** 16;
const MOST_BYTES = 2 ** 31;
/** The garbage collector may take back a memory larger than this. */
const KEPT_BYTES = 64 * 2 ** 20;

/** A module's functions, and the memory that they work in. */
interface Instance {
  functions: Record<string, (...args: number[]) => number>;
  memory: Uint8Array;
}

function sizeOf(argument: KernelArgument): number {
  if (typeof argument !== "object") return 0;
  const bytes = ArrayBuffer.isView(argument)
    ? argument.byteLength
    : "to" in argument
      ? argument.to.byteLength
      : argument.bytes;
  return 64 * Math.ceil(bytes / 64);
}

const bytesOf = ({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/**
 * A package's WebAssembly functions, compiled from its `assembly/` folder. Loops that scatter or count run about five
 * times as fast there, for want of bounds checks. Arguments are copied in and out, which costs far less than that and
 * leaves no state between calls.
 */
export class Kernels<Name extends string> {
  private module?: object;
  private kept?: Instance;
  private large?: WeakRef<Instance>;

  constructor(private readonly base64: string) {}

  call(name: Name, ...args: KernelArgument[]): number {
    let end = 64;
    const values = args.map((argument) =>
      typeof argument === "object" ? (end += sizeOf(argument)) - sizeOf(argument) : +argument,
    );
    const { functions, memory } = this.instanceFor(end);
    args.forEach((argument, i) => {
      const input = ArrayBuffer.isView(argument) ? argument : (argument as { from?: TypedArray }).from;
      if (input) memory.set(bytesOf(input), values[i]);
    });
    const result = functions[name](...values);
    args.forEach((argument, i) => {
      const { to } = argument as { to?: TypedArray };
      if (to) bytesOf(to).set(memory.subarray(values[i], values[i] + to.byteLength));
    });
    return result;
  }

  /** Memory is used again, since the first touch of a page costs more than most kernels spend on it. */
  private instanceFor(bytes: number): Instance {
    if (this.kept && bytes <= this.kept.memory.length) return this.kept;
    const large = this.large?.deref();
    if (large && bytes <= large.memory.length) return large;
    const instance = this.instantiate(bytes);
    if (instance.memory.length <= KEPT_BYTES) this.kept = instance;
    else this.large = new WeakRef(instance);
    return instance;
  }

  /** A new memory, since growing one would detach its buffer, after which V8 checks every typed array for that. */
  private instantiate(bytes: number): Instance {
    if (bytes > MOST_BYTES)
      throw new TesmoError("LIMIT_EXCEEDED", "One series can have at most 50 million rows; split it");
    const memory = new WebAssembly.Memory({ initial: Math.ceil(Math.min(2 * bytes, MOST_BYTES) / PAGE) });
    this.module ??= new WebAssembly.Module(Buffer.from(this.base64, "base64"));
    const functions = new WebAssembly.Instance(this.module, { env: { memory } }).exports;
    return { functions, memory: new Uint8Array(memory.buffer) };
  }
}
